package worksheet

import (
	"fmt"
	"slices"
	"strings"

	"whilec/passes/analysis"
)

// Kind is one of the analyses. To add one, list it in Kinds, with a setUp that gives
// the sheet its columns: useSets and useValues do so for an instance of the framework.
type Kind struct {
	Name, Title string
	// Question says in a sentence or two what it finds out.
	Question string
	// Symbol starts the names of its unknowns, as in LVIn3.
	Symbol string

	// otherNames are written as normalName gives them. The Symbol and the Title are names too.
	otherNames []string
	setUp      func(*Sheet) error
	wording    *wording // nil except in an analysis of sets
	// byStatement keeps a row for each statement, and splitsEdges adds one on each critical edge.
	byStatement, splitsEdges bool
}

// The analyses that others build on.
var (
	reaching = Kind{
		Name: "reaching", Title: "Reaching definitions", Symbol: "RD", otherNames: []string{"reach", "reachingdefs"},
		Question: "Which assignments may have given a variable the value that it has here?",
		setUp:    overDefinitions, wording: &reachingWording,
	}
	dominators = Kind{
		Name: "dominators", Title: "Dominators", Symbol: "DOM", otherNames: []string{"dominator", "dominance"},
		Question: "Which blocks lie on every path from the start to here?",
		setUp:    overLabels(analysis.Dominators), wording: &dominatorsWording,
	}
)

// Kinds lists the analyses.
func Kinds() []Kind {
	return []Kind{{
		Name: "live", Title: "Live variables", Symbol: "LV", otherNames: []string{"liveness", "livevars", "lva"},
		Question: "Which variables may be read later, before they are assigned again?",
		setUp:    overVariables(analysis.Live), wording: &liveWording,
	}, {
		Name: "available", Title: "Available expressions", Symbol: "AE", otherNames: []string{"avail", "availability"},
		Question: "Which expressions have been computed on every path here, with no change to their variables since?",
		setUp:    overExpressions(analysis.Conventions.Available), wording: &availableWording,
	}, reaching, {
		Name: "busy", Title: "Very busy expressions", Symbol: "VB", otherNames: []string{"verybusy", "vbe", "anticipated", "anticipable"},
		Question: "Which expressions will be computed on every path from here, before their variables change?",
		setUp:    overExpressions(analysis.Conventions.Busy), wording: &busyWording,
	}, {
		Name: "strongly-live", Title: "Strongly live variables", Symbol: "SL", otherNames: []string{"slv", "strongliveness", "trulylive"},
		Question: "Which variables may be read later by something that is itself needed?",
		setUp:    overVariables(analysis.StronglyLive), wording: &stronglyLiveWording,
	}, {
		Name: "constants", Title: "Constants", Symbol: "CP", otherNames: []string{"constant", "const", "constprop", "constantpropagation"},
		Question: "Which variables always have the same value here? ⊤ is any value, and ⊥ a point that is never reached.",
		setUp:    overValues(wrappingConstants, unboundedConstants, "x=5, y=top"),
	}, {
		Name: "signs", Title: "Signs", Symbol: "SG", otherNames: []string{"sign", "ds"},
		Question: "Which signs may each variable have here? ⊥ is a point that is never reached.",
		setUp:    overValues(wrappingSigns, unboundedSigns, "x=+, y={0,-}, z=top"),
	}, {
		Name: "intervals", Title: "Intervals", Symbol: "IV", otherNames: []string{"interval", "ranges", "range"},
		Question: "Between which bounds does each variable lie here? ⊥ is a point that is never reached.",
		setUp:    overValues(wrappingIntervals, unboundedIntervals, "x=[0,9], y=[1,inf]"),
	}, {
		Name: "copies", Title: "Available copies", Symbol: "AC", otherNames: []string{"copy", "copyprop", "copypropagation"},
		Question: "Which copies x := y have been made on every path here, with no change to x or y since?",
		setUp:    overCopies, wording: &copiesWording,
	}, dominators, {
		Name: "chains", Title: "Use-definition and definition-use chains", Symbol: "RD",
		otherNames: []string{"ud", "du", "udchains", "duchains", "usedef", "defuse"},
		Question:   "For each variable that a block reads, which blocks may have defined it (ud)? For each that it defines, which may read it (du)? ? is the start.",
		setUp:      findChains,
	}, {
		Name: "frontiers", Title: "Dominance frontiers", Symbol: "DF", otherNames: []string{"frontier", "idom", "dominatortree", "domtree"},
		Question: "Which is the nearest block on every path to each block (idom), and where does a block's dominance end (frontier)?",
		setUp:    findFrontiers,
	}, {
		Name: "postdominators", Title: "Postdominators and control dependence", Symbol: "PDOM",
		otherNames: []string{"postdominator", "postdominance", "postdom", "controldependence", "cdg"},
		Question:   "Which blocks lie on every path from here to the end, and which tests decide whether this block runs?",
		setUp:      findControlDependence,
	}, {
		Name: "loops", Title: "Natural loops", Symbol: "NL", otherNames: []string{"loop", "backedges"},
		Question: "Which edges lead back to a block that dominates their source, which loop does each header have, and how many loops lie around each block?",
		setUp:    findLoops,
	}, {
		Name: "ssa", Title: "Static single assignment form", Symbol: "SSA", otherNames: []string{"phis", "phi", "staticsingleassignment"},
		Question: "Where does a variable need a φ, and which of its definitions does each use read?",
		setUp:    buildSSA,
	}, {
		Name: "values", Title: "Local value numbering", Symbol: "VN", otherNames: []string{"lvn", "valuenumbering", "valuenumbers", "dag"},
		Question: "Which statements of a basic block have the same value, and which compute one again?",
		setUp:    numberValues, byStatement: true,
	}, {
		Name: "motion", Title: "Lazy code motion", Symbol: "LCM", otherNames: []string{"pre", "codemotion", "partialredundancy"},
		Question: "Where should each expression be computed, so that no path computes it more often or sooner than it must?",
		setUp:    planMotion, splitsEdges: true,
	}}
}

// Names lists the names of the analyses.
func Names() []string {
	var names []string
	for _, kind := range Kinds() {
		names = append(names, kind.Name)
	}
	return names
}

// Lookup finds an analysis by any of its names, such as "live", "LV" or "live-variables".
func Lookup(name string) (Kind, error) {
	wanted := normalName(name)
	for _, kind := range Kinds() {
		names := []string{normalName(kind.Name), normalName(kind.Title), normalName(kind.Symbol)}
		if slices.Contains(names, wanted) || slices.Contains(kind.otherNames, wanted) {
			return kind, nil
		}
	}
	return Kind{}, &UnknownError{fmt.Sprintf("unknown analysis %q; the analyses are %s", name, strings.Join(Names(), ", "))}
}

// normalName drops case, and whatever stands between words.
func normalName(name string) string {
	return strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
}
