package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "whilec/internal/testkit/seeded"
	"whilec/internal/view/table"
)

func sample() *table.Table {
	t := &table.Table{Columns: []table.Column{{Header: "n", Right: true}, {Header: "name"}, {Header: "facts"}}}
	t.Add("9", "変数", "{(x, 1), (x, 2), (y, ?)}")
	t.Add("10", "a|b")
	return t
}

func TestTextAlignsAndWraps(t *testing.T) {
	assert.Equal(t, ` n  name  facts
──  ────  ────────────────────────
 9  変数  {(x, 1), (x, 2), (y, ?)}
10  a|b
`, sample().Text(table.Unlimited))
	assert.Equal(t, ` n  name  facts
──  ────  ────────────────────
 9  変数  {(x, 1), (x, 2),
           (y, ?)}
10  a|b
`, sample().Text(30))
	assert.True(t, sample().Fits(34))
	assert.False(t, sample().Fits(33))
}

func TestMarkdown(t *testing.T) {
	assert.Equal(t, "| n | name | facts |\n|---:|---|---|\n| 9 | 変数 | {(x, 1), (x, 2), (y, ?)} |\n| 10 | a\\|b | |\n", sample().Markdown())
}

func TestMarkdownKeepsTextAsText(t *testing.T) {
	for text, want := range map[string]string{
		"a * b <= [0, 9]":  "a * b <= [0, 9]",
		"  *x* _y_ `z` $1": "&nbsp;&nbsp;\\*x\\* \\_y\\_ \\`z\\` \\$1",
		"<b>&amp;\n[a](b)": `\<b>\&amp; [a]\(b)`,
	} {
		assert.Equal(t, want, table.EscapeMarkdown(text))
	}
}

func TestWrapFitsAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("ab  ,,({[])変"))).Draw(t, "text")
		width := rapid.IntRange(4, 20).Draw(t, "width")
		lines := table.Wrap(text, width)
		for _, line := range lines {
			require.LessOrEqual(t, table.Width(line), width)
		}
		require.Equal(t, strings.ReplaceAll(text, " ", ""), strings.ReplaceAll(strings.Join(lines, ""), " ", ""))
	})
}
