// Package passes is the optimiser: a table of passes, and a driver that runs them.
//
// Each pass is sound alone and in any order: it keeps the output, the exit status,
// the run-time error, the input consumed and non-termination.
//
// To see how one works, read internal/classic/dce.go and then cse.go beside it. The
// other families of passes are in internal/scalar, checks, loop and calls, and
// internal/edit is what they all work with.
package passes

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whilec/passes/internal/calls"
	"whilec/passes/internal/checks"
	"whilec/passes/internal/classic"
	"whilec/passes/internal/edit"
	"whilec/passes/internal/gvn"
	"whilec/passes/internal/loop"
	"whilec/passes/internal/scalar"
)

// Pass is one transformation of a program.
type Pass struct {
	definition
	occasion edit.Occasion
}

type definition struct {
	name, analysis, summary string
	run                     func(*edit.Module) error
}

var table = []definition{
	{"cse", "available", "reuse expressions that are already computed", edit.EachBody(classic.EliminateCommonSubexpressions)},
	{"gvn", "value numbers", "reuse values under any name, and simplify them", edit.EachBody(gvn.NumberValues)},
	{"copyprop", "available copies", "read the original in place of its copy", edit.EachBody(classic.PropagateCopies)},
	{"dce", "strongly-live", "remove assignments that nothing needs", edit.EachBody(classic.EliminateDeadCode)},
	{"dse", "live memory", "remove stores that nothing reads", edit.EachBody(scalar.EliminateDeadStores)},
	{"promote", "call summaries", "keep globals in variables where no call can see them", edit.EachBody(loop.PromoteGlobals)},
	{"constprop", "constants", "fold constants and the tests they decide", edit.EachBody(classic.PropagateConstants)},
	{"ranges", "intervals", "remove decided tests and division guards, cheapen division", edit.EachBody(checks.UseRanges)},
	{"bounds", "relations", "remove the bounds checks, guards and tests that are proved to pass", edit.EachBody(checks.RemoveChecks)},
	{"version", "relations", "test before a loop, and run it without checks", edit.EachBody(checks.VersionLoops)},
	{"simplify", "value numbers", "apply the laws of arithmetic", edit.EachBody(gvn.Simplify)},
	{"reassociate", "reaching", "regroup sums and products, invariant parts first", edit.EachBody(scalar.Reassociate)},
	{"simplifycfg", "reachability", "remove empty blocks and idle tests, join straight runs", edit.EachBody(scalar.SimplifyCFG)},
	{"thread", "facts on paths", "jump past a test that the path decides", edit.EachBody(scalar.ThreadJumps)},
	{"rotate", "natural loops", "move a loop's test to its end", edit.EachBody(loop.RotateLoops)},
	{"licm", "reaching", "move invariant computations out of loops", edit.EachBody(loop.HoistInvariants)},
	{"hoistif", "loop invariants", "move invariant if statements out of loops", edit.EachBody(loop.HoistBranches)},
	{"unswitch", "loop invariants", "copy a loop for each outcome of an invariant test", edit.EachBody(loop.UnswitchLoops)},
	{"pre", "busy, available", "remove partial redundancy by lazy code motion", edit.EachBody(classic.EliminatePartialRedundancy)},
	{"strength", "induction variables", "step what is linear in a counter, in place of multiplying", edit.EachBody(loop.ReduceStrength)},
	{"carry", "available elements", "keep array elements in variables from trip to trip", edit.EachBody(loop.CarryElements)},
	{"closedform", "induction variables", "skip to the end of a loop that only sums polynomials", edit.EachBody(loop.CloseLoops)},
	{"counters", "induction variables", "let one counter do the work of another", edit.EachBody(loop.MergeCounters)},
	{"peel", "induction variables", "unroll a loop of a few known trips fully", edit.EachBody(loop.PeelLoops)},
	{"unroll", "induction variables", "peel, and make four trips for one test in short loops over arrays", edit.EachBody(loop.UnrollLoops)},
	{"zeros", "blank arrays", "remove stores of 0 to an array that holds only zeros", edit.EachBody(loop.RemoveZeroStores)},
	{"select", "global variables", "replace short, erratic branches by straight code", edit.EachBody(scalar.ConvertToSelects)},
	{"tailcall", "call graph", "turn tail calls and accumulating recursion into loops", edit.EachBody(calls.EliminateTailCalls)},
	{"inline", "call graph", "put a copy of a procedure in place of its call", edit.AcrossCalls(calls.InlineCalls)},
	{"unfold", "call graph", "inline a small recursive procedure into itself", edit.AcrossCalls(calls.UnfoldRecursion)},
	{"ipconst", "constants across calls", "use what is the same number in every call", edit.AcrossCalls(calls.PropagateAcrossCalls)},
	{"deadarg", "uses of parameters", "remove unused parameters and results", edit.AcrossCalls(calls.RemoveDeadArguments)},
	{"deadproc", "call graph", "remove procedures that nothing calls", edit.AcrossCalls(calls.RemoveDeadProcedures)},
}

// Name returns what Parse calls the pass.
func (p Pass) Name() string { return p.name }

// Analysis names the analysis that drives the pass.
func (p Pass) Analysis() string { return p.analysis }

// Summary says in a few words what the pass does.
func (p Pass) Summary() string { return p.summary }

// All returns each built-in pass once.
func All() []Pass {
	all := make([]Pass, len(table))
	for i := range table {
		all[i].definition = table[i]
	}
	return all
}

// Parse returns the pipeline for a list of names such as "cse,dce". The names
// O0, O1 and O2 stand for the passes of those levels.
func Parse(list string) ([]Pass, error) {
	if strings.TrimSpace(list) == "" {
		return nil, nil
	}
	var pipeline []Pass
	for name := range strings.SplitSeq(list, ",") {
		named, err := lookup(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		pipeline = append(pipeline, named...)
	}
	return pipeline, nil
}

// lookup returns the passes that one name stands for.
func lookup(name string) ([]Pass, error) {
	for level := range levels {
		if strings.TrimPrefix(name, "-") == "O"+strconv.Itoa(level) {
			return Level(level), nil
		}
	}
	if pass, found := find(name); found {
		return []Pass{pass}, nil
	}
	return nil, fmt.Errorf("unknown pass %q; the passes are %s", name, passNames())
}

func find(name string) (pass Pass, found bool) {
	i := slices.IndexFunc(table, func(d definition) bool { return d.name == name })
	if i < 0 {
		return pass, false
	}
	return Pass{definition: table[i]}, true
}

func passNames() string {
	names := make([]string, len(table))
	for i, pass := range table {
		names[i] = pass.name
	}
	return strings.Join(names, ", ")
}
