package frontend

import (
	"strconv"

	"whilec/internal/text/suggest"
)

// scopedName is a name in one body. Each has labels and locals of its own.
type scopedName struct {
	body ProcID
	name string
}

// bindJumps gives every goto its target.
func (r *resolver) bindJumps() {
	if len(r.labels)+len(r.jumps) == 0 {
		return
	}
	targets := r.jumpTargets()
	used := map[scopedName]bool{}
	for _, j := range r.jumps {
		key := scopedName{j.to.body, j.to.name}
		used[key] = true
		target, found := targets[key]
		if !found {
			r.unknownLabel(j.to)
			continue
		}
		r.aim(j, target)
	}
	for _, label := range r.labels {
		if label.otherwise != "" && !used[scopedName{label.body, label.name}] {
			r.refuse(codeAmbiguous, label.pos, "%s is ambiguous: it could be a label, which no goto names, or %s", quote(label.name+":"), label.otherwise)
		}
	}
}

// jumpTargets collects the labels of lines, and the numbers of [S]^1.
func (r *resolver) jumpTargets() map[scopedName]lineLabel {
	f := r.file
	f.labelNames = map[StmtID]string{}
	targets := make(map[scopedName]lineLabel, len(r.labels))
	for _, label := range r.labels {
		key := scopedName{label.body, label.name}
		first, taken := targets[key]
		if taken && label.number == notNumbered {
			r.refuse(codeLabel, label.pos, "duplicate label %s", quote(label.name)).note(first.pos, "it is first used here")
		} else if taken && !f.stmts[first.block].has(numberedLine) {
			r.refuse(codeLabel, label.pos, "duplicate label %d", label.number).note(first.pos, "it is first used here")
		}
		targets[key] = label
		if label.number == notNumbered && f.labelNames[label.block] == "" && f.stmts[label.block].kind != Entry {
			f.labelNames[label.block] = label.name
		}
	}
	for id, number := range f.labels {
		key := scopedName{f.ProcedureOf(StmtID(id)), strconv.Itoa(int(number))}
		if _, taken := targets[key]; !taken && f.stmts[id].has(labelled) {
			targets[key] = lineLabel{name: key.name, number: number, block: StmtID(id)}
		}
	}
	return targets
}

func (r *resolver) aim(j jump, target lineLabel) {
	f := r.file
	to := &f.stmts[target.block]
	if to.kind == Entry || to.kind == Exit || to.kind == AfterCall {
		r.refuse(codeJump, j.to.pos, "a goto cannot go to the entry or exit of a procedure, or into the middle of a call")
		return
	}
	to.flags |= jumpedTo
	if j.isElse {
		f.stmts[j.to.block].aux = int32(target.block)
	} else {
		f.stmts[j.to.block].arg = int32(target.block)
	}
}

func (r *resolver) unknownLabel(to lineLabel) {
	d := r.refuse(codeJump, to.pos, "there is no label %s", quote(to.name))
	if d == nil {
		return
	}
	var names []string
	for _, label := range r.labels {
		if label.name == to.name {
			d.note(label.pos, "this one is out of reach").help("a goto stays within its procedure")
			return
		}
		if label.body == to.body && label.number == notNumbered {
			names = append(names, label.name)
		}
	}
	if closest, found := suggest.Closest(to.name, names); found {
		d.help("did you mean %s?", quote(closest))
	}
	d.help("to jump to the end, put %s on a last line", quote(to.name+":"))
}
