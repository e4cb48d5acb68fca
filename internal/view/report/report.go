// Package report shows a whole compilation on one HTML page that works from
// disk, with no network.
//
// Go works everything out and writes it into the page as JSON; the scripts in
// assets only lay it out. Each part of the page has a limit, and past it holds
// a refusal: a sentence that names the limit and what to run instead.
package report

import (
	"embed"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strings"

	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/internal/view/table"
	"whilec/ir"
	"whilec/passes"
)

//go:embed assets
var assets embed.FS

// The files in assets, each after those that it builds on.
const (
	styles  = "theme layout code graph analyses stages registers"
	scripts = "dom state code graph source facts slots inspector analyses passes compare line interference registers cost main"
)

// Compilation is what a page shows.
type Compilation struct {
	// Name is the title of the page.
	Name string
	// File is nil for a program that was read as IR text.
	File *frontend.File
	// Program is the code before any pass. Write does not change it.
	Program *ir.Program
	// LiveOut names the variables that the analyses take as live at the end.
	LiveOut []string

	Pipeline []passes.Pass
	// PipelineName is how the user asked for Pipeline, such as "-O2".
	PipelineName string
	VerifyEach   bool
	Registers    int

	Trial Trial
}

// page is the data that the scripts read.
type page struct {
	Pipeline string  `json:"pipeline"`
	Source   source  `json:"source"`
	Flow     flow    `json:"flow"`
	Stages   []stage `json:"stages"`
	*archive
	Registers registers `json:"registers"`
	Cost      cost      `json:"cost"`

	gallery gallery
}

// Write compiles the program and writes its page. The same compilation gives the same bytes.
func Write(w io.Writer, c Compilation) error {
	p, err := newPage(c)
	if err != nil {
		return err
	}
	// Marshal escapes <, > and &, so no text can end the script element that holds it.
	data, err := json.Marshal(p)
	if err != nil {
		return err
	}
	_, err = strings.NewReplacer(
		"{{title}}", html.EscapeString(strings.ToValidUTF8(c.Name, "\uFFFD")),
		"{{style}}", join("assets/style/%s.css", styles),
		"{{script}}", join("assets/script/%s.js", scripts),
		"{{pictures}}", p.gallery.templates(),
		"{{data}}", string(data),
	).WriteString(w, join("assets/%s.html", "page"))
	return err
}

func newPage(c Compilation) (*page, error) {
	p := &page{Pipeline: c.PipelineName, archive: newArchive()}
	code := c.Program.Clone()
	if c.File != nil {
		p.Source = newSource("while", c.File.Source())
	} else {
		p.Source = newSource("ir", standAlone(code))
	}
	p.Flow = newFlow(c, code, &p.gallery)
	if err := p.optimise(c, code); err != nil {
		return nil, err
	}
	allocation, err := regalloc.Allocate(code, c.Registers)
	if err == nil && c.VerifyEach {
		err = regalloc.Check(code, allocation)
	}
	if err != nil {
		return nil, err
	}
	p.Registers = newRegisters(code, allocation)
	return p, p.emit(code, allocation)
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

// tooLarge words the refusal of a view whose size, counted in unit, is past its limit.
func tooLarge(view string, size int, unit string, limit int, command string) string {
	return fmt.Sprintf("Too large to show %s: %s %s, and the limit is %s. Try `whilec %s`.",
		view, table.Grouped(int64(size)), unit, table.Grouped(int64(limit)), command)
}
