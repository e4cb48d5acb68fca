package mark

import (
	"slices"
	"strings"

	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
)

// exercise tells the reader what the words of this exercise are.
func (m *Marker) exercise() answer.Exercise {
	e := answer.Exercise{
		Names:      []string{m.sheet.Name, m.sheet.Title, m.sheet.Symbol},
		IsVariable: func(text string) bool { return m.variables[text] },
		IsOtherAnalysis: func(name string) bool {
			kind, err := worksheet.Lookup(name)
			return err == nil && kind.Name != m.sheet.Name && kind.Symbol != m.sheet.Symbol
		},
		IsRow: func(text string) bool {
			_, found := m.sheet.FindRow(text)
			return found
		},
		IsStatement: func(text string) bool {
			_, found := m.statements[statementKey(text)]
			return found
		},
		ByVariable: slices.ContainsFunc(m.required(), (*column).byVariable),
		Fits:       m.fits,
		Longest:    m.longestAnswer(),
	}
	for _, c := range m.columns {
		isCode := c.Holds == worksheet.Phis || c.Holds == worksheet.Statements
		e.Columns = append(e.Columns, answer.Column{Key: c.Key, Names: c.names, Required: c.required, Given: c.Given && c.sheet == m.sheet, Code: isCode})
	}
	for _, section := range m.sheet.Steps() {
		e.Sections = append(e.Sections, section.Heading)
	}
	return e
}

// longestAnswer leaves room for prose, and for the solution many times over in rounds and markup.
func (m *Marker) longestAnswer() int {
	const prose, times = 100 << 10, 200
	solution := 0
	for _, c := range m.required() {
		for _, row := range m.sheet.Rows {
			solution += len(c.Cell(row.First).String()) + 1
		}
	}
	return prose + times*min(solution, worksheet.MaxText/times)
}

// fits reports whether text reads as a cell of a column, with nothing in it that the program lacks.
func (m *Marker) fits(key, text string) bool {
	c := m.column(key)
	if c == nil {
		c = m.required()[0]
	}
	a := &attempt{Marker: m, findRow: m.rowByLabel}
	g := a.read(cell{m.sheet.Rows[0].First, c, answer.Final}, strings.TrimSpace(text))
	return g.problem == "" && g.strangers == nil
}
