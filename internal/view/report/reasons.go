package report

import (
	"fmt"
	"slices"
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/table"
	"whilec/passes/analysis"
)

// The limits of the explanations of one analysis.
const (
	// maxReasons bounds the pairs of an unknown and a fact that are explained.
	maxReasons = 6_000
	// maxTabularReasons is that for a table with other columns, whose reasons are longer.
	maxTabularReasons = 1_500
	// maxPathSteps bounds the blocks that those explanations name.
	maxPathSteps = 200_000
)

// reason is a worksheet.Explanation, with indices into flow.Blocks.
type reason struct {
	Summary string `json:"summary"`
	Path    []int  `json:"path,omitempty"`
	Blocks  []int  `json:"blocks,omitempty"`
	Role    string `json:"role,omitempty"`
}

// addReasons explains every fact that holds and, if those fit too, every fact that an entry lacks.
func (s *solved) addReasons() {
	holding, absent := 0, 0
	for unknown, value := range s.Solution {
		holding += len(s.Values[value].Facts)
		absent += max(0, len(s.possibleAt(unknown))-len(s.Values[value].Facts))
	}
	command := "analyze " + s.sheet.Name + " --why FACT@LABEL"
	limit := maxReasons
	if s.Tabular {
		limit = maxTabularReasons
	}
	if holding > limit {
		s.ReasonsRefusal = tooLarge("the witness paths", holding, "facts", limit, command)
		return
	}
	if holding+absent > maxReasons {
		s.ReasonsRefusal = tooLarge("why a fact does not hold", holding+absent, "pairs of a block and a fact", maxReasons, command)
	}
	var questions []Question
	for unknown, value := range s.Solution {
		facts := s.Values[value].Facts
		if s.ReasonsRefusal == "" && s.possibleAt(unknown) != nil {
			facts = s.possibleAt(unknown)
		}
		for _, fact := range facts {
			questions = append(questions, Question{unknown, fact})
		}
	}
	if !s.explain(questions) {
		clear(s.Reasons)
		s.ReasonsRefusal = fmt.Sprintf("Too large to show the witness paths: they pass the limit of %s blocks in all. Try `whilec %s`.", table.Grouped(maxPathSteps), command)
	}
}

// possibleAt returns the facts that a set at an entry could hold. It is nil for any other unknown.
func (s *solved) possibleAt(unknown int) []int {
	n, c := s.place(unknown)
	if c.Side != worksheet.Entry {
		return nil
	}
	return s.Universes[s.sheet.Blocks[n].Procedure]
}

// explain answers the questions that have an answer, and reports whether those fit in maxPathSteps.
func (s *solved) explain(questions []Question) (fits bool) {
	steps := 0
	for _, q := range questions {
		r, ok := s.why(q)
		if !ok {
			continue
		}
		if s.Reasons[q.Unknown] == nil {
			s.Reasons[q.Unknown] = map[int]reason{}
		}
		s.Reasons[q.Unknown][q.Fact] = r
		steps += len(r.Path) + len(r.Blocks)
		if steps > maxPathSteps {
			return false
		}
	}
	return true
}

func (s *solved) why(q Question) (r reason, ok bool) {
	if q.Unknown < 0 || q.Unknown >= len(s.Solution) || q.Fact < 0 || q.Fact >= len(s.Facts) {
		return reason{}, false // a link may ask for anything
	}
	n, c := s.place(q.Unknown)
	name, _, _ := strings.Cut(s.Facts[q.Fact], " ↦ ")
	if c.Holds == worksheet.Phis { // a φ goes by its variable
		for _, item := range c.Cell(n).Items {
			if item.Value == name {
				name = item.Name
			}
		}
	}
	e, err := c.Why(name, n)
	if err != nil {
		return reason{}, false
	}
	return reason{clip(e.Summary, 2*maxRowBytes), s.rowsOf(e.Path), s.rowsOf(e.Blocks), clip(e.Role, maxRowBytes)}, true
}

func (s *solved) rowsOf(nodes []analysis.Node) []int {
	var blocks []int
	for _, n := range nodes {
		blocks = append(blocks, s.sheet.RowIndex(n))
	}
	if s.sheet.Options.BasicBlocks {
		return slices.Compact(blocks)
	}
	return blocks
}
