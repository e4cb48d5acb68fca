package worksheet

import (
	"math"
	"strconv"
	"strings"

	"whilec/internal/teach/unbounded"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// The analyses of values, each over both kinds of integer.
var (
	wrappingConstants = valueKind[analysis.Constant]{
		define: analysis.Constants,
		write: func(c analysis.Constant, truth bool) (text, json string) {
			return writeConstant(constantNumbers(c), truth)
		},
		read:    readWrappingConstant,
		numbers: func(c analysis.Constant) []unbounded.Interval { return []unbounded.Interval{constantNumbers(c)} },
	}
	unboundedConstants = valueKind[unbounded.Interval]{unbounded.Constants, writeConstant, readConstant, itself}

	wrappingSigns  = valueKind[analysis.SignSet]{analysis.Signs, writeSigns, readSigns, unbounded.NumbersOf}
	unboundedSigns = valueKind[analysis.SignSet]{unbounded.Signs, writeSigns, readSigns, unbounded.NumbersOf}

	wrappingIntervals = valueKind[analysis.Interval]{
		define: analysis.Intervals, write: writeWrappingInterval, read: readWrappingInterval,
		numbers: func(i analysis.Interval) []unbounded.Interval {
			return []unbounded.Interval{{Lo: unbounded.Int(i.Lo), Hi: unbounded.Int(i.Hi)}}
		},
	}
	unboundedIntervals = valueKind[unbounded.Interval]{unbounded.Intervals, writeInterval, readInterval, itself}
)

func itself(i unbounded.Interval) []unbounded.Interval { return []unbounded.Interval{i} }

func constantNumbers(c analysis.Constant) unbounded.Interval {
	if number, ok := c.Value(); ok {
		return unbounded.Point(number)
	}
	return unbounded.Full
}

func writeConstant(c unbounded.Interval, truth bool) (text, json string) {
	if !c.IsPoint() {
		return "⊤", `"top"`
	}
	digits := c.Lo.String()
	if truth && (digits == "0" || digits == "1") {
		return strconv.FormatBool(digits == "1"), digits
	}
	return digits, digits
}

func readConstant(text string) (unbounded.Interval, bool) {
	bound, ok := readBound(text)
	return unbounded.Interval{Lo: bound, Hi: bound}, ok && bound.IsFinite()
}

func readWrappingConstant(text string) (analysis.Constant, bool) {
	bound, ok := readBound(text)
	number, fits := bound.Int64()
	return dataflow.Flat[int64]{}.Of(number), ok && fits
}

func writeSigns(signs analysis.SignSet, _ bool) (text, json string) {
	var each []string
	for i, sign := range [...]string{"-", "0", "+"} {
		if signs&(analysis.Negative<<i) != 0 {
			each = append(each, sign)
		}
	}
	text = "{" + strings.Join(each, ",") + "}"
	if len(each) == 3 {
		text = "⊤"
	}
	return text, `["` + strings.Join(each, `", "`) + `"]`
}

// signWords turns the other names of sets of signs into the signs themselves.
var signWords = strings.NewReplacer(
	">=0", "0+", "<=0", "-0", "!=0", "-+", ">0", "+", "<0", "-", "±", "-+",
	"nonnegative", "0+", "nonpositive", "-0", "nonzero", "-+",
	"negative", "-", "positive", "+", "zero", "0", "neg", "-", "pos", "+",
)

func readSigns(text string) (analysis.SignSet, bool) {
	var signs analysis.SignSet
	for _, r := range signWords.Replace(strings.ReplaceAll(strings.Join(setMembers(text), ""), "non-", "non")) {
		i := strings.IndexRune("-0+", r)
		if i < 0 {
			return 0, false
		}
		signs |= analysis.Negative << i
	}
	return signs, signs != 0
}

func writeInterval(i unbounded.Interval, _ bool) (text, json string) {
	text = "[" + i.Lo.String() + ", " + i.Hi.String() + "]"
	return text, strings.NewReplacer("-∞", `"-inf"`, "+∞", `"+inf"`).Replace(text)
}

func writeWrappingInterval(i analysis.Interval, _ bool) (text, json string) {
	text = "[" + boundText(i.Lo) + ", " + boundText(i.Hi) + "]"
	return text, "[" + strconv.FormatInt(i.Lo, 10) + ", " + strconv.FormatInt(i.Hi, 10) + "]"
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

// readInterval reads "[0, 9]", "0..9" or one number. Only an infinite bound may
// be left open, since (0, 9) could mean [1, 8].
func readInterval(text string) (unbounded.Interval, bool) {
	text = strings.ReplaceAll(text, " ", "")
	inside := strings.TrimRight(strings.TrimLeft(text, "[]("), "[])")
	low, high, hasTwo := strings.Cut(strings.NewReplacer("..", ",", ";", ",").Replace(inside), ",")
	if !hasTwo {
		high = low
	}
	lo, okLow := readBound(low)
	hi, okHigh := readBound(high)
	if !okLow || !okHigh {
		return unbounded.Empty, false
	}
	openLow := strings.ContainsAny(text[:1], "(]") && lo.IsFinite()
	openHigh := strings.ContainsAny(text[len(text)-1:], ")[") && hi.IsFinite()
	i := unbounded.Interval{Lo: lo, Hi: hi}
	holdsNumber := !i.IsEmpty() && (lo.IsFinite() || !i.IsPoint())
	return i, holdsNumber && !openLow && !openHigh
}

// readWrappingInterval takes -∞ for MIN and +∞ for MAX.
func readWrappingInterval(text string) (analysis.Interval, bool) {
	i, ok := readInterval(text)
	lo, loFits := i.Lo.Int64()
	hi, hiFits := i.Hi.Int64()
	if !i.Lo.IsFinite() {
		lo, loFits = math.MinInt64, true
	}
	if !i.Hi.IsFinite() {
		hi, hiFits = math.MaxInt64, true
	}
	return analysis.Interval{Lo: lo, Hi: hi}, ok && loFits && hiFits
}

// readBound reads a number, an infinity, or such as MAX-1.
func readBound(text string) (unbounded.Bound, bool) {
	text = strings.ReplaceAll(text, " ", "")
	switch strings.NewReplacer("infinity", "∞", "infty", "∞", "inf", "∞", "oo", "∞", `\`, "").Replace(text) {
	case "-∞":
		return unbounded.MinusInfinity, true
	case "+∞", "∞":
		return unbounded.PlusInfinity, true
	}
	for name, extreme := range map[string]int64{"min": math.MinInt64, "max": math.MaxInt64} {
		rest, named := strings.CutPrefix(text, name)
		if named && rest == "" {
			return unbounded.Int(extreme), true
		}
		if named && strings.ContainsAny(rest[:1], "+-") {
			offset, ok := unbounded.ParseInt(rest)
			return unbounded.Int(extreme).Plus(offset), ok
		}
	}
	return unbounded.ParseInt(text)
}

// The words for ⊤ and ⊥, as normalValue gives them. NAC is "not a constant".
var (
	wordsForTop    = []string{"⊤", "top", `\top`, "t", "nac", "?", "any", "unknown", "ℤ"}
	wordsForBottom = []string{"⊥", "bot", "bottom", `\bot`, "undef", "∅", "{}"}
)

var plainSigns = strings.NewReplacer("−", "-", "–", "-", "≥", ">=", "≤", "<=", "≠", "!=", `"`, "", "$", "", "\u00a0", " ")

// normalValue puts a value as it was typed into lower case and plain signs.
func normalValue(text string) string {
	return strings.ToLower(strings.TrimSpace(plainSigns.Replace(text)))
}

// setMembers splits such as "{2, 3}" into words.
func setMembers(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("{}[](),;/|∅ø \t", r) })
}
