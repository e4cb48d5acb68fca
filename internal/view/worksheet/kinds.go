package worksheet

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"whilec/passes/analysis"
)

// Kind is one of the analyses.
type Kind struct {
	Name, Title string
	// Symbol starts the names of its unknowns, as in LVIn3.
	Symbol string

	setUp   func(s *Sheet, liveOut []int) error
	wording *wording // nil if its facts have no witness paths
}

// Kinds lists the analyses.
func Kinds() []Kind {
	return []Kind{
		{"live", "Live variables", "LV", overVariables(analysis.Live), &liveWording},
		{"available", "Available expressions", "AE", overExpressions(analysis.Available), &availableWording},
		{"reaching", "Reaching definitions", "RD", overDefinitions, &reachingWording},
		{"busy", "Very busy expressions", "VB", overExpressions(analysis.Busy), &busyWording},
		{"strongly-live", "Strongly live variables", "SL", overVariables(analysis.StronglyLive), nil},
		{"constants", "Constants", "CP", overValues(analysis.Constants, describeConstant), nil},
		{"signs", "Signs", "SG", overValues(analysis.Signs, describeSigns), nil},
		{"intervals", "Intervals", "IV", overValues(analysis.Intervals, describeInterval), nil},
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

// Lookup finds an analysis by name.
func Lookup(name string) (Kind, error) {
	for _, kind := range Kinds() {
		if kind.Name == name {
			return kind, nil
		}
	}
	return Kind{}, fmt.Errorf("unknown analysis %q; the analyses are %s", name, strings.Join(Names(), ", "))
}

// Explains reports whether the analysis can answer Sheet.Why.
func (k Kind) Explains() bool { return k.wording != nil }

func overVariables(define func(*analysis.Program, ...int) *analysis.GenKill) func(*Sheet, []int) error {
	return func(s *Sheet, liveOut []int) error {
		s.useSets(define(s.Program, liveOut...))
		return nil
	}
}

func overDefinitions(s *Sheet, _ []int) error {
	s.useSets(analysis.Reaching(s.Program))
	return nil
}

func overExpressions(define func(*analysis.Program) (*analysis.GenKill, error)) func(*Sheet, []int) error {
	return func(s *Sheet, _ []int) error {
		sets, err := define(s.Program)
		if err == nil {
			s.useSets(sets)
		}
		return err
	}
}

func describeConstant(c analysis.Constant, truth bool) (text, json string) {
	number, known := c.Value()
	switch digits := strconv.FormatInt(number, 10); {
	case !known:
		return "⊤", `"top"`
	case truth && (number == 0 || number == 1):
		return strconv.FormatBool(number == 1), digits
	default:
		return digits, digits
	}
}

func describeSigns(signs analysis.SignSet, _ bool) (text, json string) {
	var each []string
	for i, sign := range [...]string{"-", "0", "+"} {
		if signs&(analysis.Negative<<i) != 0 {
			each = append(each, sign)
		}
	}
	if text = "{" + strings.Join(each, ",") + "}"; len(each) == 3 {
		text = "⊤"
	}
	return text, `["` + strings.Join(each, `", "`) + `"]`
}

func describeInterval(i analysis.Interval, _ bool) (text, json string) {
	return "[" + boundText(i.Lo) + ", " + boundText(i.Hi) + "]", "[" + strconv.FormatInt(i.Lo, 10) + ", " + strconv.FormatInt(i.Hi, 10) + "]"
}

// boundText writes a number at or near an extreme as MAX or MAX-1, say.
func boundText(bound int64) string {
	const near = 1_000_000
	switch {
	case bound >= math.MaxInt64-near:
		return "MAX" + strings.TrimPrefix(strconv.FormatInt(bound-math.MaxInt64, 10), "0")
	case bound <= math.MinInt64+near:
		return strings.TrimSuffix("MIN+"+strconv.FormatInt(bound-math.MinInt64, 10), "+0")
	}
	return strconv.FormatInt(bound, 10)
}
