package resolve

import (
	"strconv"
	"strings"

	"whilec/frontend/internal/report"
	"whilec/frontend/internal/tree"
	"whilec/internal/text/suggest"
)

// scopedName is a name in one body. Each has labels and locals of its own.
type scopedName struct {
	body tree.ProcID
	name string
}

// bindJumps gives every goto its target.
func (r *resolver) bindJumps() {
	if len(r.Labels)+len(r.Jumps) == 0 {
		return
	}
	targets := r.jumpTargets()
	used, afterLast := map[scopedName]bool{}, map[tree.ProcID]int32{}
	for key, label := range targets {
		afterLast[key.body] = max(afterLast[key.body], label.Number+1)
	}
	for _, j := range r.Jumps {
		key := scopedName{j.To.Body, j.To.Name}
		used[key] = true
		target, found := targets[key]
		switch {
		case found:
			r.aim(j, target)
		case strings.EqualFold(j.To.Name, "exit") || j.To.Number == afterLast[j.To.Body] && j.To.Number > 0:
			r.aimAtEnd(j)
		default:
			r.unknownLabel(j.To)
		}
	}
	for _, label := range r.Labels {
		if label.Otherwise != "" && !used[scopedName{label.Body, label.Name}] {
			r.Refuse(report.Ambiguous, label.Pos, "%s is ambiguous: it could be a label, which no goto names, or %s", report.Quote(label.Name+":"), label.Otherwise)
		}
	}
}

// jumpTargets collects the labels of lines, and the numbers of [S]^1.
func (r *resolver) jumpTargets() map[scopedName]tree.LineLabel {
	f := r.File
	f.Names = map[tree.StmtID][]string{}
	targets := make(map[scopedName]tree.LineLabel, len(r.Labels))
	for _, label := range r.Labels {
		key := scopedName{label.Body, label.Name}
		first, taken := targets[key]
		if taken && label.Number == tree.NotNumbered {
			r.Refuse(report.Label, label.Pos, "duplicate label %s", report.Quote(label.Name)).Note(first.Pos, "it is first used here")
		} else if taken && !f.Stmts[first.Block].Has(tree.NumberedLine) {
			r.Refuse(report.Label, label.Pos, "duplicate label %d", label.Number).Note(first.Pos, "it is first used here")
		}
		targets[key] = label
		if label.Number == tree.NotNumbered && f.Stmts[label.Block].Kind != tree.Entry {
			f.Names[label.Block] = append(f.Names[label.Block], label.Name)
		}
	}
	for id, number := range f.Labels {
		key := scopedName{f.ProcedureOf(tree.StmtID(id)), strconv.Itoa(int(number))}
		if _, taken := targets[key]; !taken && f.Stmts[id].Has(tree.Labelled) {
			targets[key] = tree.LineLabel{Name: key.name, Number: number, Block: tree.StmtID(id)}
		}
	}
	return targets
}

func (r *resolver) aim(j tree.Jump, target tree.LineLabel) {
	f := r.File
	to := &f.Stmts[target.Block]
	if to.Kind == tree.Entry || to.Kind == tree.Exit || to.Kind == tree.AfterCall {
		r.Refuse(report.Jump, j.To.Pos, "a goto cannot go to the entry or exit of a procedure, or into the middle of a call")
		return
	}
	to.Flags |= tree.JumpedTo
	r.setTarget(j, target.Block)
}

func (r *resolver) setTarget(j tree.Jump, target tree.StmtID) {
	if n := &r.File.Stmts[j.To.Block]; j.IsElse {
		n.Aux = int32(target)
	} else {
		n.Arg = int32(target)
	}
}

// aimAtEnd deals with the goto exit of a fragment.
func (r *resolver) aimAtEnd(j tree.Jump) {
	end := r.File.Body().End
	r.setTarget(j, end)
	if r.File.Names[end] == nil || !r.MayBeFragment {
		r.File.Names[end] = []string{j.To.Name}
		r.fragment(report.Jump, j.To.Pos, "there is no label "+report.Quote(j.To.Name), "the jump is taken to go to the end").
			Help(labelTheEnd, report.Quote(j.To.Name+":"))
	}
}

const labelTheEnd = "to jump to the end, put %s on a last line"

func (r *resolver) unknownLabel(to tree.LineLabel) {
	d := r.Refuse(report.Jump, to.Pos, "there is no label %s", report.Quote(to.Name))
	if d == nil {
		return
	}
	var names []string
	for _, label := range r.Labels {
		if label.Name == to.Name {
			d.Note(label.Pos, "this one is out of reach").Help("a goto stays within its procedure")
			return
		}
		if label.Body == to.Body && label.Number == tree.NotNumbered {
			names = append(names, label.Name)
		}
	}
	if closest, found := suggest.Closest(to.Name, names); found {
		d.Help("did you mean %s?", report.Quote(closest))
	}
	d.Help(labelTheEnd, report.Quote(to.Name+":"))
}
