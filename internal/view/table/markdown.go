package table

import "strings"

// Markdown returns the table in GitHub's Markdown, with every cell escaped.
func (t *Table) Markdown() string {
	var text strings.Builder
	writeRow := func(row []string, marked func(column int) bool) {
		for i := range t.Columns {
			text.WriteString("| ")
			switch {
			case i >= len(row) || row[i] == "":
			case marked(i):
				text.WriteString("**" + EscapeMarkdown(row[i]) + "** ")
			default:
				text.WriteString(EscapeMarkdown(row[i]) + " ")
			}
		}
		text.WriteString("|\n")
	}
	writeRow(t.Headers(), func(int) bool { return false })
	for _, column := range t.Columns {
		if column.Right {
			text.WriteString("|---:")
		} else {
			text.WriteString("|---")
		}
	}
	text.WriteString("|\n")
	for r, row := range t.Rows {
		writeRow(row, func(column int) bool { return t.Marked != nil && t.Marked(r, column) })
	}
	return text.String()
}

// EscapeMarkdown returns Markdown that shows text as it is, on one line and
// with its indentation. It escapes only what would act as markup inside a
// line, so that a * b and [0, 9] stay readable in the source.
func EscapeMarkdown(text string) string {
	var escaped strings.Builder
	body := strings.TrimLeft(text, " ")
	escaped.WriteString(strings.Repeat("&nbsp;", len(text)-len(body)))
	spaceAt := func(i int) bool { return i >= 0 && i < len(body) && body[i] == ' ' }
	for i := range len(body) {
		c, markup := body[i], false
		switch c {
		case '\n', '\r':
			c = ' '
		case '\\', '`', '|', '_', '~', '$':
			markup = true
		case '*', '&':
			markup = !spaceAt(i-1) || !spaceAt(i+1)
		case '<':
			markup = !spaceAt(i+1) && !strings.HasPrefix(body[i:], "<= ")
		case '(':
			markup = i > 0 && body[i-1] == ']'
		}
		if markup {
			escaped.WriteByte('\\')
		}
		escaped.WriteByte(c)
	}
	return escaped.String()
}
