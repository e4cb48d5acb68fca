package worksheet

import "whilec/passes/analysis"

// wording puts the cases of an analysis.Reason into words. In each text, FACT
// stands for the fact, VAR for its variable and BLOCKS for the labels of Reason.Blocks.
type wording struct {
	what, plural string
	holds, fails string
	// With a witness path, which ends at a block or at the boundary of the program.
	pathToBlock, pathToBoundary string
	// Without one, all paths meet blocks, or blocks or the boundary, or neither.
	blocks, blocksOrBoundary, boundary, nothing string
	generates, kills                            string
	// What other books call gen and kill.
	genAliases, killAliases []string
}

var (
	liveWording = wording{
		what: "variable", plural: "variables", holds: "is live at", fails: "is not live at",
		pathToBlock:      "this path leads to a use at BLOCKS with no assignment to FACT before it",
		pathToBoundary:   "this path leads to the end, where it is live, with no assignment to FACT",
		blocks:           "no path uses it before it is assigned, at BLOCKS",
		blocksOrBoundary: "no path uses it before it is assigned, at BLOCKS, or the program ends",
		boundary:         "no path uses it before the program ends, and it is not live at the end",
		nothing:          "no path from there uses it, and none ends",
		generates:        "uses FACT", kills: "assigns FACT",
		genAliases: []string{"use", "uses", "UEVar"}, killAliases: []string{"def", "defs", "VarKill"},
	}
	reachingWording = wording{
		what: "definition", plural: "definitions", holds: "reaches", fails: "does not reach",
		pathToBlock:      "this path leads there from the definition with no other definition of VAR",
		pathToBoundary:   "this path leads there from the start with no definition of VAR",
		blocks:           "every path that leads there from it defines VAR again, at BLOCKS",
		blocksOrBoundary: "every path that leads there from it defines VAR again, at BLOCKS",
		boundary:         "no path leads there from it",
		nothing:          "no path leads there from it",
		generates:        "defines VAR", kills: "overwrites VAR",
	}
	availableWording = wording{
		what: "expression", plural: "expressions", holds: "is available at", fails: "is not available at",
		pathToBlock:    "on this path BLOCKS kills it, and nothing computes it afterwards",
		pathToBoundary: "on this path from the start nothing computes it",
		blocks:         "every path computes it, at BLOCKS, and nothing kills it afterwards",
		nothing:        "no path leads there from the start, so none lacks it",
		generates:      "computes FACT", kills: "kills FACT",
		genAliases: []string{"e_gen", "DEExpr"}, killAliases: []string{"e_kill", "ExprKill"},
	}
	busyWording = wording{
		what: "expression", plural: "expressions", holds: "is very busy at", fails: "is not very busy at",
		pathToBlock:    "on this path BLOCKS kills it before anything computes it",
		pathToBoundary: "on this path to the end nothing computes it",
		blocks:         "no path kills it or ends before it is computed, at BLOCKS",
		nothing:        "no path from there kills it or ends",
		generates:      "computes FACT", kills: "kills FACT",
		genAliases: []string{"e_use", "use", "UEExpr"}, killAliases: []string{"e_kill", "ExprKill"},
	}
	stronglyLiveWording = wording{
		what: "variable", plural: "variables", holds: "is strongly live at", fails: "is not strongly live at",
		pathToBlock:      "on this path its value, or one that is worked out from it, is needed at BLOCKS",
		pathToBoundary:   "on this path its value, or one that is worked out from it, is live at the end",
		blocks:           "no test, output or check needs its value, or one worked out from it, before that is overwritten at BLOCKS",
		blocksOrBoundary: "no test, output or check needs its value, or one worked out from it, before that is overwritten at BLOCKS or the program ends",
		boundary:         "nothing needs its value before the program ends, and it is not live at the end",
		nothing:          "no path from there needs its value, and none ends",
		generates:        "needs the value", kills: "overwrites the value",
	}
	copiesWording = wording{
		what: "copy", plural: "copies", holds: "is available at", fails: "is not available at",
		pathToBlock:    "on this path BLOCKS changes one of its variables, and nothing makes the copy afterwards",
		pathToBoundary: "on this path from the start nothing makes the copy",
		blocks:         "every path makes the copy, at BLOCKS, and nothing changes its variables afterwards",
		nothing:        "no path leads there from the start, so none lacks it",
		generates:      "makes the copy", kills: "kills FACT",
	}
	dominatorsWording = wording{
		what: "label", plural: "labels", holds: "dominates", fails: "does not dominate",
		pathToBoundary: "this path leads there from the start without passing through FACT",
		blocks:         "every path that leads there from the start has passed through FACT",
		nothing:        "no path leads there from the start, so none avoids it",
		generates:      "lies on every path",
	}
	postdominatorsWording = wording{
		what: "label", plural: "labels", holds: "postdominates", fails: "does not postdominate",
		pathToBoundary: "this path leads from there to the end without passing through FACT",
		blocks:         "every path that leads from there to the end passes through FACT",
		nothing:        "no path leads from there to the end, so none avoids it",
		generates:      "lies on every path",
	}
)

// The passes of lazy code motion.
var (
	anticipatedWording      = busyWording.saying("is anticipated at", "is not anticipated at")
	couldBeAvailableWording = wording{
		what: "expression", plural: "expressions", holds: "is available at", fails: "is not available at",
		pathToBlock:    "on this path BLOCKS kills it, and nothing anticipates it afterwards",
		pathToBoundary: "on this path from the start no earlier block anticipates it",
		blocks:         "every path has anticipated it, at BLOCKS, and nothing kills it afterwards",
		nothing:        "no path leads there from the start, so none lacks it",
		generates:      "anticipates FACT", kills: "kills FACT",
	}
	postponableWording = wording{
		what: "expression", plural: "expressions", holds: "is postponable to", fails: "is not postponable to",
		pathToBlock:    "on this path BLOCKS uses it, and it is not earliest afterwards",
		pathToBoundary: "on this path from the start it is earliest at no earlier block",
		blocks:         "on every path it is earliest, at BLOCKS, and nothing uses it afterwards",
		nothing:        "no path leads there from the start, so none needs it sooner",
		generates:      "is the earliest place for FACT", kills: "uses FACT",
	}
	usedWording = wording{
		what: "expression", plural: "expressions", holds: "is used after", fails: "is not used after",
		pathToBlock:      "this path leads to a use at BLOCKS, and it is latest nowhere on the way",
		blocks:           "no path uses it before it is latest, at BLOCKS",
		blocksOrBoundary: "no path uses it before it is latest, at BLOCKS, or the program ends",
		boundary:         "no path uses it before the program ends",
		nothing:          "no path from there uses it, and none ends",
		generates:        "uses FACT", kills: "is the latest place for FACT",
	}
)

// saying returns the wording with other words for a fact that holds, and for one that fails.
func (w wording) saying(holds, fails string) wording {
	w.holds, w.fails = holds, fails
	return w
}

func (w wording) because(r analysis.Reason) string {
	switch {
	case r.Path != nil && r.Boundary:
		return w.pathToBoundary
	case r.Path != nil:
		return w.pathToBlock
	case r.Blocks != nil && r.Boundary:
		return w.blocksOrBoundary
	case r.Blocks != nil:
		return w.blocks
	case r.Boundary:
		return w.boundary
	}
	return w.nothing
}
