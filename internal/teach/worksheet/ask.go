package worksheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whilec/passes/analysis"
)

// sideNames are what may follow a label and a dot in a question.
var sideNames = map[string]Side{"entry": Entry, "in": Entry, "exit": Exit, "out": Exit}

// Ask answers a question as a user types it: FACT@LABEL for the entry of a row, or
// FACT@LABEL.exit. The fact may be spelt as for FindItem. For reaching definitions
// and chains, a variable alone asks about each of its definitions that gets there.
func (s *Sheet) Ask(question string) ([]Explanation, error) {
	fact, where, wellFormed := strings.Cut(question, "@")
	if !wellFormed {
		return nil, &UnknownError{fmt.Sprintf("%q is not FACT@LABEL, such as x@3, 'a + b@3' or '(x, 1)@3'", question)}
	}
	n, side, err := s.findSide(strings.TrimSpace(where))
	if err != nil {
		return nil, err
	}
	if s.HasSets() && s.sets.Definitions != nil {
		if _, ok := s.findFact(fact, n); !ok {
			return s.definitionsOf(strings.TrimSpace(fact), n, side)
		}
	}
	answer, err := s.Why(fact, n, side)
	if err != nil {
		return nil, err
	}
	return []Explanation{answer}, nil
}

// findSide reads "3" or "3.exit".
func (s *Sheet) findSide(where string) (analysis.Node, Side, error) {
	label, side := where, Entry
	dot := strings.LastIndex(where, ".")
	if named, ok := sideNames[strings.ToLower(where[dot+1:])]; ok && dot >= 0 {
		label, side = where[:dot], named
	}
	n, ok := s.FindRow(label)
	if !ok {
		return 0, side, unknown("label", label, "labels", len(s.Rows), func(i int) string { return s.Label(s.Rows[i].First) })
	}
	// In the IR, the exit of b2 is that of its last instruction.
	if side == Exit && label != s.Label(n) {
		n = s.Boxes[s.BoxOf(n)].Last
	}
	return n, side, nil
}

// FindRow returns the first block of the row with a label. In the IR "b2" stands
// for the first instruction of that basic block, and "gcd.b2" for one of a procedure.
func (s *Sheet) FindRow(label string) (n analysis.Node, ok bool) {
	number, err := strconv.Atoi(label)
	if err == nil {
		i := slices.IndexFunc(s.Rows, func(row Row) bool { return s.Blocks[row.First].Label == number })
		if i >= 0 {
			return s.Rows[i].First, true
		}
	}
	for _, box := range s.Boxes {
		if s.IsIR && label == strings.TrimPrefix(s.ProcedureName(box.First)+"."+box.Name, ".") {
			return box.First, true
		}
	}
	return 0, false
}

// maxDefinitions bounds the answers to one question; each takes a search of the program.
const maxDefinitions = 100

func (s *Sheet) definitionsOf(variable string, n analysis.Node, side Side) ([]Explanation, error) {
	reaching := column(s.sets.Solve(), side)[s.RowOf(n).block(side)]
	var all, facts []int
	for _, fact := range s.sets.universeAt(n) {
		if s.definedVariable(fact) != variable {
			continue
		}
		all = append(all, fact)
		if reaching.Has(fact) {
			facts = append(facts, fact)
		}
	}
	switch {
	case all == nil:
		return nil, s.unknownFact(variable, n)
	case facts == nil: // none gets there, so say why the first does not
		facts = all[:1]
	case len(facts) > maxDefinitions:
		return nil, fmt.Errorf("the answer is %w: %d definitions of %s get there, and the limit is %d; ask about one, such as %s",
			ErrTooLarge, len(facts), variable, maxDefinitions, s.sets.Facts[facts[0]])
	}
	var answers []Explanation
	for _, fact := range facts {
		answers = append(answers, s.explain(fact, n, side))
	}
	return answers, nil
}
