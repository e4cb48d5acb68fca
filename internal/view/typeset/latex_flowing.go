package typeset

import (
	"bufio"
	"fmt"
	"strings"

	"whilec/internal/view/table"
)

// The measures of a flowing table, in characters.
const (
	// flowingSlack is how much more fits across a page in a small size, with formulas narrower than code.
	flowingSlack = 25
	// narrowColumn is the width up to which a column of formulas keeps its natural width.
	narrowColumn = 10
	// gapWidth is the space around a column.
	gapWidth = 2
	// leastShare is added to the width that each other one asks for, so that a long column does not squeeze a short one.
	leastShare = 14
	// writingRoom is what a blank column asks for.
	writingRoom = 30
)

// flowPlan says how a grid is fitted to the line.
type flowPlan struct {
	// shares holds, for each column that TeX wraps, its natural width, and total is their sum.
	shares map[int]int
	total  int
	// fixed is the width of the others together.
	fixed int
}

func planFlow(g *grid) flowPlan {
	plan := flowPlan{shares: map[int]int{}}
	for i, column := range g.Columns {
		width := table.Width(column.Header)
		for _, row := range g.Rows {
			if i < len(row) {
				width = max(width, table.Width(row[i]))
			}
		}
		switch {
		case g.styles[i] == blank:
			plan.shares[i] = writingRoom
		case g.styles[i] == formula && width > narrowColumn:
			plan.shares[i] = width + leastShare
		default:
			plan.fixed += width
		}
		plan.total += plan.shares[i]
	}
	return plan
}

// reflows reports whether a grid's formulas are best wrapped by TeX, in columns
// that share the line. That suits a table of several such columns, on one page.
func (l latex) reflows(g *grid) bool {
	if len(g.Rows) > pageRows || g.Marked != nil {
		return false
	}
	isBlank := g.styles[len(g.styles)-1] == blank
	if g.Fits(l.width()) && !isBlank {
		return false
	}
	plan := planFlow(g)
	room := l.width() + flowingSlack
	shared := room - plan.fixed - gapWidth*len(g.Columns)
	for column, share := range plan.shares {
		if shared*share < max(narrowColumn, widestItem(g, column))*plan.total {
			return false
		}
	}
	return len(plan.shares) > 1 && height(g, room) <= pageRows
}

// widestItem returns the width of the longest thing in a column that cannot be broken.
func widestItem(g *grid, column int) (width int) {
	for _, row := range g.Rows {
		if column >= len(row) {
			continue
		}
		for _, item := range splitItems(row[column]) {
			width = max(width, table.Width(item))
		}
	}
	return width
}

func (l latex) writeFlowing(w *bufio.Writer, g *grid) {
	const emPerCharacter = 0.54
	plan := planFlow(g)
	columns := map[int]string{}
	for i, share := range plan.shares {
		columns[i] = fmt.Sprintf(`p{\dimexpr(\linewidth-%.1fem-%d\tabcolsep)*%d/%d\relax}`,
			emPerCharacter*float64(plan.fixed), 2*len(g.Columns), share, plan.total)
	}
	w.WriteString(`{\small\setlength{\tabcolsep}{4pt}\renewcommand{\arraystretch}{1.3}%` + "\n")
	w.WriteString(l.begin("tabular", latexColumns(g, columns), g))
	for _, row := range g.Rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			switch {
			case columns[i] == "":
				cells[i] = latexCell(cell, g.styles[i])
			case g.styles[i] == blank:
				cells[i] = blankLines(g, (l.width()-plan.fixed)*plan.shares[i]/plan.total)
			default:
				cells[i] = flowingFormula(cell)
			}
		}
		w.WriteString(l.finish(strings.Join(cells, " & ")) + " \\tabularnewline\n")
	}
	w.WriteString("\\end{tabular}\\par}\n" + l.spaceBelow())
}

// blankLines returns dotted lines of a width: enough for an answer, as far as the grid stays on one page.
func blankLines(g *grid, width int) string {
	const line, mostInCell, mostOnPage = `\rule{0pt}{3.6ex}\dotfill`, 3, 30
	count := max(1, min(1+(g.room-1)/max(width, narrowColumn), mostInCell, mostOnPage/len(g.Rows)))
	return line + strings.Repeat(`\newline`+line, count-1)
}

// flowingFormula lets TeX break a set or a state between its items.
func flowingFormula(text string) string {
	items := splitItems(text)
	for i, item := range items {
		items[i] = `\mbox{` + latexFormula(item) + "}"
	}
	return `\raggedright ` + strings.Join(items, " ")
}

// splitItems cuts a set or a state after the commas between its items.
func splitItems(text string) []string {
	var items []string
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case r == '(' || r == '[' || r == '{' && i > 0: // the set's own brace does not count
			depth++
		case r == ')' || r == ']' || r == '}':
			depth--
		case r == ' ' && depth == 0 && strings.HasSuffix(text[:i], ","):
			items = append(items, text[start:i])
			start = i + 1
		}
	}
	if start < len(text) {
		items = append(items, text[start:])
	}
	return items
}
