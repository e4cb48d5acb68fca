// Package passes is the optimiser: a table of passes, and a driver that runs them.
//
// Each pass is one file, driven by one analysis. Each is sound alone and in any
// order: it keeps the output, the exit status, the run-time error, the input
// consumed and non-termination.
package passes

import (
	"fmt"
	"slices"
	"strings"

	"whilec/ir"
)

// Pass is one transformation of a program.
type Pass struct {
	name, analysis, summary string
	run                     func(*unit)
}

var table = []Pass{
	{"cse", "available", "reuse expressions that are already computed", eliminateCommonSubexpressions},
	{"copyprop", "available copies", "read the original in place of its copy", propagateCopies},
	{"dce", "strongly-live", "remove assignments that nothing needs", eliminateDeadCode},
	{"constprop", "constants", "fold constants and the tests they decide", propagateConstants},
	{"ranges", "intervals", "remove decided tests and division guards, cheapen division", useRanges},
	{"simplify", "local definitions", "apply the laws of arithmetic", simplify},
	{"reassociate", "reaching", "regroup sums and products, invariant parts first", reassociate},
	{"simplifycfg", "reachability", "remove empty blocks and idle tests, join straight runs", simplifyCFG},
	{"thread", "constants on paths", "jump past a test that the path decides", threadJumps},
	{"rotate", "natural loops", "move a loop's test to its end", rotateLoops},
	{"licm", "reaching", "move invariant computations out of loops", hoistInvariants},
	{"hoistif", "loop invariants", "move invariant if statements out of loops", hoistBranches},
	{"unswitch", "loop invariants", "copy a loop for each outcome of an invariant test", unswitchLoops},
	{"pre", "busy, available", "remove partial redundancy by lazy code motion", eliminatePartialRedundancy},
	{"strength", "induction variables", "step what is linear in a counter, in place of multiplying", reduceStrength},
	{"closedform", "induction variables", "skip to the end of a loop that only sums polynomials", closeLoops},
	{"select", "global variables", "replace short, erratic branches by straight code", convertToSelects},
}

// The pipelines, by optimisation level.
var levels = [...]string{
	"",
	"cse, copyprop, dce",
	// Clean up what the source says.
	"dce, constprop, simplify, cse, copyprop, " +
		// Reshape the loops, and learn what their tests say.
		"rotate, thread, ranges, simplify, dce, simplifycfg, " +
		// Move work out of them.
		"reassociate, licm, hoistif, unswitch, select, closedform, strength, " +
		// Tidy what is left.
		"pre, copyprop, dce, simplifycfg",
}

// Name returns what Parse calls the pass.
func (p Pass) Name() string { return p.name }

// Analysis names the analysis that drives the pass.
func (p Pass) Analysis() string { return p.analysis }

// Summary says in a few words what the pass does.
func (p Pass) Summary() string { return p.summary }

// New makes a pass of a function, which must leave the program well formed.
func New(name string, rewrite func(*ir.Program)) Pass {
	return Pass{name: name, run: func(u *unit) {
		rewrite(u.Program)
		u.changed, u.edgesChanged = true, true
	}}
}

// All returns each built-in pass once.
func All() []Pass { return slices.Clone(table) }

// Level returns the pipeline of -O0, -O1 or -O2; any other level gets the nearest.
func Level(level int) []Pass {
	pipeline, err := Parse(levels[min(max(level, 0), len(levels)-1)])
	if err != nil {
		panic(err) // a misspelling in levels
	}
	return pipeline
}

// Parse returns the pipeline for a list of names such as "cse,dce".
func Parse(list string) ([]Pass, error) {
	if strings.TrimSpace(list) == "" {
		return nil, nil
	}
	var pipeline []Pass
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		i := slices.IndexFunc(table, func(p Pass) bool { return p.name == name })
		if i < 0 {
			return nil, fmt.Errorf("unknown pass %q; the passes are %s", name, passNames())
		}
		pipeline = append(pipeline, table[i])
	}
	return pipeline, nil
}

func passNames() string {
	names := make([]string, len(table))
	for i, pass := range table {
		names[i] = pass.name
	}
	return strings.Join(names, ", ")
}
