package verify

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"whilec/internal/check/observe"
	"whilec/internal/check/prove"
	"whilec/internal/check/trial"
	"whilec/internal/view/table"
	"whilec/ir"
)

// question asks whether a program does all that the previous one did, on any values.
func (v *verifier) question(p *ir.Program, confirm func(trial.Trial, bool) bool) prove.Question {
	return prove.Question{
		Before: v.previous, After: p, Strict: true, TrustBefore: v.trusted,
		Given:   trial.Trial{Settings: trial.Defaults(v.previous), MaxSteps: v.runs.Given.MaxSteps},
		Varies:  func(trial.Setting) bool { return true },
		Confirm: confirm,
	}
}

// proveOwnPromises decides whether the passes may rely on the promises in their input.
// Those that a pass adds are proved with that pass, and those of IR text here.
func (v *verifier) proveOwnPromises() (err error) {
	v.trusted = !makesPromises(v.previous) || v.options.Prover.Compare(v.ctx, v.question(v.previous, func(t trial.Trial, _ bool) bool {
		err = (&record{Trial: t}).start(v.ctx, v.previous)
		return err != nil
	})).Proof == prove.Proved
	return err
}

func makesPromises(p *ir.Program) bool {
	promises := func(in ir.Instr) bool { return in.Flags&(ir.NonZero|ir.NoOverflow|ir.InBounds) != 0 }
	for body := range p.Bodies() {
		if slices.ContainsFunc(body.Blocks, func(b ir.Block) bool { return slices.ContainsFunc(b.Instrs, promises) }) {
			return true
		}
	}
	return false
}

// provePass asks the solver about the last pass. A run that it finds becomes the change, shrunk.
func (v *verifier) provePass() *prove.Result {
	changeOn := func(t trial.Trial, endless bool) *Change {
		r := record{Trial: t}
		if r.start(v.ctx, v.previous) != nil {
			return nil
		}
		r.endless = endless && r.known.Ending == observe.OutOfSteps
		change, _ := r.recheck(v.ctx, v.program) // fails only if the work is cancelled
		return change
	}
	result := v.options.Prover.Compare(v.ctx, v.question(v.program, func(t trial.Trial, endless bool) bool {
		v.change = changeOn(t, endless)
		return v.change != nil
	}))
	if first := v.change; first != nil {
		first.trial.Shrink(v.ctx, func(t trial.Trial) bool {
			smaller := changeOn(t, false)
			same := smaller != nil && smaller.Aspect == first.Aspect
			if same {
				v.change = smaller
			}
			return same
		}, first.before, first.after)
	}
	return &result
}

// unprovedText has a line for each run of a pass that the solver did not settle.
func (r Result) unprovedText() (text string) {
	for _, run := range r.Changed {
		if run.Proof != nil && (run.Proof.Proof == prove.Bounded || run.Proof.Proof == prove.Unknown) {
			text += fmt.Sprintf("  %s (pass %d) is %s\n", table.Printable(run.Name), run.Number, table.Printable(run.Proof.Text()))
		}
	}
	return text
}

// tally counts the proofs of runs of passes.
type tally map[prove.Proof]int

func (t tally) String() string {
	return fmt.Sprintf("%d proved, %d bounded, %d unknown", t[prove.Proved], t[prove.Bounded], t[prove.Unknown])
}

// proofsText counts the proofs, for each pass too if there are several results. It is "" if there are none.
func proofsText(results ...Result) (text string) {
	all, byPass, width := tally{}, map[string]tally{}, 0
	for _, result := range results {
		for _, run := range result.Changed {
			if run.Proof == nil {
				continue
			}
			name := table.Printable(run.Name)
			if byPass[name] == nil {
				byPass[name], width = tally{}, max(width, table.Width(name))
			}
			byPass[name][run.Proof.Proof]++
			all[run.Proof.Proof]++
		}
	}
	if len(all) == 0 {
		return ""
	}
	text = fmt.Sprintf("proofs of the passes that changed a program: %v\n", all)
	if len(results) > 1 {
		for _, name := range slices.Sorted(maps.Keys(byPass)) {
			text += fmt.Sprintf("  %s%s  %v\n", name, strings.Repeat(" ", width-table.Width(name)), byPass[name])
		}
	}
	return text
}
