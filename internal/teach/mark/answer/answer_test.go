package answer_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"whilec/internal/teach/mark/answer"
)

// summary lists cells as "in1={x,y}", without spaces and in a fixed order.
func summary(cells []answer.Cell) string {
	var parts []string
	for _, cell := range cells {
		parts = append(parts, fmt.Sprintf("%s%d=%s", [...]string{"in", "out"}[cell.Side], cell.Label, strings.ReplaceAll(cell.Text, " ", "")))
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// Each has the same three cells, and leaves the entry of 2 empty.
var layouts = map[string]string{
	"CSV":                "label,entry,exit\n1,\"{x, y}\",∅\n2,,{x}\n",
	"CSV without quotes": "label,entry,exit\n1,{x, y},∅\n2,,{x}\n",
	"semicolons":         "sep=;\nSheet 3: liveness, in a loop;;\n;;\nLabel;LVentry(ℓ);LVexit(ℓ)\n1;{x; y};∅\n;;\n2;;{x}\nAnn Smith;;\n",
	"tabs":               "#\tprogram\tIN\tOUT\n1.\tx := 1\t{x, y}\t∅\n2.0\tskip\t\t{x}\n",
	"exit first":         "block,live-out,live-in\n1,∅,\"{x, y}\"\n2,{x}\n",
	"unnamed labels":     ",In,Out\n(1),\"{x, y}\",∅\nℓ2,,{x}\n",
	"a margin":           ",,\n,Block,Entry,Exit\n,1,\"{x, y}\",∅\n,2,,{x}\n",
	"Markdown":           "## Live\n\n| # | program | **entry** | exit |\n|--:|---|---|---|\n| 1 | a \\| b | `{x, y}` | $\\emptyset$ |\n| 2 | &nbsp;skip | | \\{x\\} |\n| | (end) | {z} | |\n",
	"aligned":            "Live variables in a loop\n\n#  program  entry   exit\n─  ───────  ──────  ────\n1  x := 1   {x, y}  ∅\n2    skip           {x}\n\nThe note says that x is in there.\n",
	"aligned by eye":     "label  entry     exit\n1  {x, y}  ∅\n2                {x}\n",
	"single spaces":      "label entry exit\n1 {x, y} ∅\n2           {x}\n",
	"wrapped":            "#  entry  exit\n1  {x,    ∅\n    y}\n2         {x}\n",
	"stacked":            "#  program         facts\n─  ───────  ─────  ─────\n1  x := 1   gen    {z,\n                    w}\n            entry  {x,\n                    y}\n            exit   ∅\n2  skip     entry\n            exit   {x}\n",
	"long":               "label,side,value\n1,in,\"{x, y}\"\n1,out,∅\n2,out,{x}\n",
	"labels on top":      "| | 1 | 2 |\n|---|---|---|\n| Gen | {z} | ∅ |\n| In | {x, y} | |\n| Out | ∅ | {x} |\n",
	"LaTeX":              "\\begin{tabular}{rll} % in, out\n\\# & $\\mathit{LV}_{entry}(\\ell)$ & exit \\\\\n\\hline\n1 & $\\{x, y\\}$ & $\\emptyset$ \\\\\n2 & \\rule{2cm}{0pt} &\n $\\{\\mathit{x}\\}$ \\\\\n\\end{tabular}\n",
	"lines":              "Exercise 2 (n = 4)\nLVentry(1) = {x, y}\nOUT[1] = ∅\ngen(1) = {z}\nin2:\nout2: {x}\nThanks!\n",
	"two to a line":      "- LV_in(1) = {x,\n  y}, \nLVOut₁ = ∅;  LVOut₂ = {x}.\n",
	"label, then a side": "1: in = {x, y}, out = ∅\n2: out = {x}\n",
	"label above":        "Block 1:\n  IN = {x, y}\n  OUT = ∅\n2\n  out: {x}\n",
	"sides in words":     "entry of 1: {x, y}\nexit of 1: ∅\nexit of 2: {x}\n",
	"with working":       "in(1) = (out(1) - {z}) ∪ {x, y} = ∅ ∪ {x, y} = {x, y}\nout(1) = in(3) ∩ in(4) - {z} = ∅\nout(2) = {x}\n",
	"lines in LaTeX":     "$LV_{entry}(1) &= \\{x, y\\}$ \\\\\n$LV_{exit}(1) &= \\emptyset$ \\\\\n$LV_{exit}(2) &= \\{x\\}$\n",
}

func TestLayouts(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	for name, text := range layouts {
		windows, err := utf16.String(strings.ReplaceAll(text, "\n", "\r\n"))
		require.NoError(t, err)
		for _, saved := range []string{text, windows} {
			cells, err := answer.Read([]byte(saved))
			require.NoError(t, err, name)
			assert.Equal(t, "in1={x,y} out1=∅ out2={x}", strings.ReplaceAll(summary(cells), ";", ","), name)
		}
	}
}

func TestNamesThatLookLikeCells(t *testing.T) {
	for text, want := range map[string]string{
		"In1 = Out1 = {x}":                    "in1={x} out1={x}",
		"in(1): min1 = 3, x = 0":              "in1=min1=3,x=0",
		"in(1) = {in2 = 3}":                   "in1={in2=3}",
		"label,entry,exit\n1,in,out\n2,x,out": "in1=in in2=x out1=out out2=out",
	} {
		cells, err := answer.Read([]byte(text))
		require.NoError(t, err, text)
		assert.Equal(t, want, summary(cells), text)
	}
}

func TestWhatCouldMeanTwoThingsIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"":                                        "found no table",
		"1,{x},{y}\n2,{y},∅\n":                    "found no table",
		"\x7fELF\x00\x01\x02":                     "this is not text",
		"LV◦(1) = {x}\n":                          "whether ∘ or • is the entry",
		"PK\x03\x04":                              "save it as CSV",
		"label,entry,exit\n1,x,y,z\n":             "line 2: there are more cells than columns",
		"label,entry,exit\nB1,x,y\n":              `line 2: "B1" is not a label`,
		"label,entry,exit\n1,x,y\n,x,y\n":         `line 3: the cell "x" has no label`,
		"label,entry,exit\n,x,y\n":                "line 2: this row has no label",
		"label,in,out,in,out\n1,x,y,x,y\n":        "line 1: there are several columns",
		"#  program    entry  exit\n1  skip  {x}": "line 2: cannot tell which column",
		"     1    2    3\nin   {x}  {y}\n":       "line 2: there are 2 cells for 3 labels",
		"in1 = {x}\nuot1 = {y}\n":                 `line 2: cannot tell which cell "uot1 = {y}"`,
	} {
		_, err := answer.Read([]byte(text))
		assert.ErrorContains(t, err, want, text)
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range layouts {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		cells, _ := answer.Read(data)
		for _, cell := range cells {
			require.NotEmpty(t, cell.Text)
			require.Positive(t, cell.Line)
		}
	})
}
