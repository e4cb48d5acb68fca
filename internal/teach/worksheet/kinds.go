package worksheet

import (
	"fmt"
	"slices"
	"strings"

	"whilec/passes/analysis"
)

// Kind is one of the analyses.
type Kind struct {
	Name, Title string
	// Symbol starts the names of its unknowns, as in LVIn3.
	Symbol string

	// otherNames are written as normalName gives them. The Symbol and the Title are names too.
	otherNames []string
	setUp      func(*Sheet) error
	wording    *wording // nil in an analysis of values
}

// Kinds lists the analyses.
func Kinds() []Kind {
	return []Kind{
		{"live", "Live variables", "LV", []string{"liveness", "livevars", "lva"}, overVariables(analysis.Live), &liveWording},
		{"available", "Available expressions", "AE", []string{"avail", "availability"}, overExpressions(analysis.Conventions.Available), &availableWording},
		{"reaching", "Reaching definitions", "RD", []string{"reach", "reachingdefs"}, overDefinitions, &reachingWording},
		{"busy", "Very busy expressions", "VB", []string{"verybusy", "vbe", "anticipated", "anticipable"}, overExpressions(analysis.Conventions.Busy), &busyWording},
		{"strongly-live", "Strongly live variables", "SL", []string{"slv", "strongliveness", "trulylive"}, overVariables(analysis.StronglyLive), &stronglyLiveWording},
		{"constants", "Constants", "CP", []string{"constant", "const", "constprop", "constantpropagation"}, overValues(wrappingConstants, unboundedConstants), nil},
		{"signs", "Signs", "SG", []string{"sign", "ds"}, overValues(wrappingSigns, unboundedSigns), nil},
		{"intervals", "Intervals", "IV", []string{"interval", "ranges", "range"}, overValues(wrappingIntervals, unboundedIntervals), nil},
		{"copies", "Available copies", "AC", []string{"copy", "copyprop", "copypropagation"}, overCopies, &copiesWording},
		{"dominators", "Dominators", "DOM", []string{"dominator", "dominance"}, overLabels, &dominatorsWording},
		{"chains", "Use-definition and definition-use chains", "RD", []string{"ud", "du", "udchains", "duchains", "usedef", "defuse"}, overChains, &reachingWording},
	}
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

// Explains reports whether the facts are sets, each of whose members has a witness path.
func (k Kind) Explains() bool { return k.wording != nil }
