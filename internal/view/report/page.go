package report

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strings"
)

//go:embed assets
var assets embed.FS

// The files in assets, each after those that it builds on. Both pages have them,
// and the report then starts with the script of that name.
const (
	styles  = "theme layout code graph analyses stages registers phone"
	scripts = "dom state code zoom graph source facts slots inspector table analyses passes compare pipelines line interference registers cost main"
)

// Page is the frame with the views, and what the report or the playground adds to it.
type Page struct {
	// Kind is "report" or "playground", and Name says what is shown. Both are plain text.
	Kind, Name string
	// Policy is the end of the Content-Security-Policy, which allows no request.
	Policy string
	// Style follows the shared style sheets. Body is HTML that stands before the
	// shared scripts, and Script follows them.
	Style, Body, Script string
}

// Write writes the page as one HTML file.
func (p Page) Write(w io.Writer) error {
	_, err := strings.NewReplacer(
		"{{kind}}", p.Kind,
		"{{name}}", html.EscapeString(strings.ToValidUTF8(p.Name, "\uFFFD")),
		"{{policy}}", p.Policy,
		"{{style}}", join("assets/style/%s.css", styles)+p.Style,
		"{{body}}", p.Body,
		"{{script}}", join("assets/script/%s.js", scripts)+p.Script,
	).WriteString(w, join("assets/%s.html", "page"))
	return err
}

// Write compiles the program and writes its report. The same compilation gives the same bytes.
func Write(ctx context.Context, w io.Writer, c Compilation) error {
	data, err := c.everything(ctx)
	if err != nil {
		return err
	}
	// Marshal escapes <, > and &, so no text can end the script element that holds it.
	text, err := json.Marshal(data)
	if err != nil {
		return err
	}
	return Page{
		Kind: "report", Name: c.Name, Policy: "script-src 'unsafe-inline'",
		Body:   `<script id="data" type="application/json">` + string(text) + "</script>",
		Script: join("assets/script/%s.js", "report"),
	}.Write(w)
}

// join returns the embedded files that a pattern makes of the names, one after another.
func join(pattern, names string) string {
	var text strings.Builder
	for name := range strings.FieldsSeq(names) {
		content, err := assets.ReadFile(fmt.Sprintf(pattern, name))
		if err != nil {
			panic(err) // a misspelling in styles or scripts
		}
		text.Write(content)
	}
	return text.String()
}
