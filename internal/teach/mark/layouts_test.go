package mark_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"html"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/table"
)

// grid is a header and rows, each of which starts with its label.
type grid [][]string

var layouts = map[string]func(grid) string{
	"CSV":        separated(','),
	"semicolons": separated(';'),
	"tabs":       separated('\t'),
	"Markdown":   markdown,
	"aligned":    aligned,
	"LaTeX":      latex,
	"xlsx":       spreadsheet,
	"turned":     func(g grid) string { return separated(',')(g.turned()) },
	"long":       func(g grid) string { return markdown(g.long()) },
	"lines":      lines("%[2]s(%[1]s) = %[3]s\n"),
	"paragraphs": lines("Block %s:\n  %s: %s\n"),
}

func separated(separator rune) func(grid) string {
	return func(g grid) string {
		var text strings.Builder
		writer := csv.NewWriter(&text)
		writer.Comma = separator
		_ = writer.WriteAll(g) // a Builder cannot fail
		return text.String()
	}
}

func markdown(g grid) string {
	text := ""
	for i, row := range g {
		text += "| " + strings.Join(row, " | ") + " |\n"
		if i == 0 {
			text += strings.Repeat("|:-:", len(row)) + "|\n"
		}
	}
	return text
}

func aligned(g grid) string {
	t := table.Headed(g[0]...)
	t.Rows = g[1:]
	return t.Text(table.Unlimited)
}

func latex(g grid) string {
	escape := strings.NewReplacer("{", `\{`, "}", `\}`, "∅", `\emptyset`, "%", `\%`, "↦", `\mapsto`, "⊤", `\top`, "_", `\_`, "#", `\#`)
	text := "\\begin{tabular}{lll}\n"
	for _, row := range g {
		text += "$" + escape.Replace(strings.Join(row, "$ & $")) + "$ \\\\ \\hline\n"
	}
	return text + "\\end{tabular}\n"
}

func lines(format string) func(grid) string {
	return func(g grid) string {
		text := ""
		for _, cell := range g.long()[1:] {
			text += fmt.Sprintf(format, cell[0], cell[1], cell[2])
		}
		return text
	}
}

func (g grid) turned() grid {
	turned := make(grid, len(g[0]))
	for _, row := range g {
		for i, cell := range row {
			turned[i] = append(turned[i], cell)
		}
	}
	return turned
}

func (g grid) long() grid {
	long := grid{{"label", "side", "facts"}}
	for _, row := range g[1:] {
		for i := 1; i < len(row); i++ {
			long = append(long, []string{row[0], g[0][i], row[i]})
		}
	}
	return long
}

// spreadsheet puts the table at B3 of its first sheet, which is not the first in the archive.
func spreadsheet(g grid) string {
	var rows, shared strings.Builder
	count := 0
	for y, row := range g {
		fmt.Fprintf(&rows, `<row r="%d">`, y+3)
		for x, cell := range row {
			name := strings.TrimPrefix(string(rune('@'+(x+1)/26)), "@") + string(rune('A'+(x+1)%26))
			fmt.Fprintf(&rows, `<c r="%s%d" t="s"><v>%d</v></c>`, name, y+3, count)
			fmt.Fprintf(&shared, `<si><r><t>%s</t></r><rPh><t>no</t></rPh></si>`, html.EscapeString(cell))
			count++
		}
		rows.WriteString("</row>")
	}
	return workbook(rows.String(), shared.String())
}

func workbook(rows, shared string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, text := range map[string]string{
		"xl/workbook.xml":            `<workbook xmlns:r="urn:r"><sheets><sheet r:id="a" state="hidden"/><sheet r:id="b"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="worksheets/sheet1.xml"/><Relationship Id="b" Target="/xl/worksheets/sheet2.xml"/></Relationships>`,
		"xl/worksheets/sheet1.xml":   `<worksheet/>`,
		"xl/worksheets/sheet2.xml":   `<worksheet><sheetData>` + rows + `</sheetData></worksheet>`,
		"xl/sharedStrings.xml":       `<sst>` + shared + `</sst>`,
	} {
		part, _ := archive.Create(name) // a Buffer cannot fail
		fmt.Fprint(part, text)
	}
	_ = archive.Close()
	return file.String()
}

func TestOddSpreadsheets(t *testing.T) {
	sheet := solve(t, idleLoop, worksheet.Options{Analysis: "live"})
	inline := func(text string) string { return `<c t="inlineStr"><is><t>` + text + `</t></is></c>` }
	header := "<row>" + inline("n") + inline("in") + inline("out") + "</row>"

	result := markText(t, sheet, workbook(header+`<row><c><v>1</v></c>`+inline("x")+`<c t="e"><f>in(1)</f><v>#NAME?</v></c></row><row><c><v>2</v></c><c r="C3" t="str"><v>x</v></c></row>`, ""))
	require.Empty(t, result.Wrong)
	assert.Equal(t, 3, result.Right)
	assert.Equal(t, "in(2)", nameOf(result.Unanswered[0]))

	assert.Contains(t, markText(t, sheet, workbook(`<row r="999999999"><c r="A999999999"><v>1</v></c></row>`, "")).Error, "too far out")
	assert.Contains(t, markText(t, sheet, workbook(`<row>`, "")).Error, "damaged")
}
