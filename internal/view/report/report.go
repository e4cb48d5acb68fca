// Package report shows a whole compilation on one HTML page that works from
// disk, with no network. The playground is the same page with an editor.
//
// Go works everything out as Data; the scripts in assets only lay it out. Write
// puts all of it into the page, and the playground asks for one View at a time.
// Each part has a limit, and past it holds a refusal: a sentence that names the
// limit and what to run instead.
package report

import (
	"context"
	"fmt"

	"whilec/frontend"
	"whilec/internal/compiler"
	"whilec/internal/teach/worksheet"
	"whilec/internal/view/table"
	"whilec/ir"
	"whilec/passes"
)

// Compilation is what a page shows.
type Compilation struct {
	// Name is the title of the page.
	Name string
	// File is nil for a program that was read as IR text.
	File *frontend.File
	// IRText, if set, is shown as the source of such a program, in place of its listing.
	IRText string
	// Program is the code before any pass. It is not changed.
	Program *ir.Program
	// Analyses says how they are all worked out. Only a Focus reads the name in it.
	Analyses worksheet.Options

	// Pipeline is the one that every view shows, and Versus stands beside it in one of them.
	Pipeline, Versus Pipeline
	VerifyEach       bool
	Registers        int

	Trial Trial
}

// Pipeline is some passes, with the name by which the user asked for them, such as "-O2".
type Pipeline struct {
	Name   string
	Passes []passes.Pass
}

// View is one tab of the page.
type View string

// The views. Practice is only in the playground.
const (
	AnalysesView  View = "analyses"
	PracticeView  View = "practice"
	PassesView    View = "passes"
	CompareView   View = "compare"
	PipelinesView View = "pipelines"
	LineView      View = "line"
	RegistersView View = "registers"
	CostView      View = "cost"
)

// Focus is what the reader is looking at.
type Focus struct {
	View View `json:"view"`
	// Graphs says that the view is showing drawings.
	Graphs bool `json:"graphs"`
	// Quick leaves out the wrapping and the chain of an analysis of values, which
	// take several times as long as its table.
	Quick bool `json:"quick"`
	// Question, if set, is the one fact of the analysis to explain.
	Question *Question `json:"question"`
}

// Question is a fact at one side of a block, both numbered as in the analysis's data.
type Question struct {
	Unknown int `json:"unknown"`
	Fact    int `json:"fact"`
}

// Data is what the scripts read, as JSON. It is described for them in
// assets/script/data.d.ts. The parts that a Focus does not need are empty.
type Data struct {
	Pipeline string  `json:"pipeline"`
	Source   source  `json:"source"`
	Flow     flow    `json:"flow"`
	Stages   []stage `json:"stages"`
	*archive
	trails
	Outcomes  []outcome   `json:"outcomes"`
	Registers allocations `json:"registers"`
	Cost      cost        `json:"cost"`
	*gallery
}

// builder fills in the Data of one compilation.
type builder struct {
	Compilation
	ctx  context.Context
	data *Data
	// code is Program with its positions in the source that is shown, and listing is its flow graph.
	code    *ir.Program
	listing *worksheet.Listing
	// draws and measures say whether graphs are drawn, and whether the program is run.
	draws, measures bool
}

func newBuilder(ctx context.Context, c Compilation) *builder {
	b := &builder{Compilation: c, ctx: ctx, code: c.Program.Clone()}
	b.data = &Data{Pipeline: c.Pipeline.Name, Stages: []stage{}, Outcomes: []outcome{}, archive: newArchive(), gallery: newGallery()}
	if c.File != nil {
		b.data.Source = newSource("while", c.File.Source())
		b.listing = worksheet.FromSource(c.File)
	} else {
		b.data.Source = newSource("ir", standAlone(b.code, c.IRText))
		b.listing = worksheet.FromIR(b.code)
	}
	b.data.Flow = newFlow(b.boxes())
	return b
}

// everything works out every view.
func (c Compilation) everything(ctx context.Context) (*Data, error) {
	b := newBuilder(ctx, c)
	b.draws, b.measures = true, true
	b.drawFlow()
	for _, o := range b.data.Flow.Analyses {
		if b.solve(o) {
			o.addWorking()
			o.addReasons()
			b.drawOverlay(o)
		}
	}
	if c.File != nil && c.File.IsFragment() { // it has no code
		return b.data, nil
	}
	code, allocation, err := b.addStages()
	if err != nil {
		return nil, err
	}
	b.addReaders()
	b.addAllocations(code, allocation)
	b.addOutcome(code)
	return b.data, b.runOutcome(b.Versus)
}

// View works out one view, and nothing else.
func (c Compilation) View(ctx context.Context, focus Focus) (*Data, error) {
	b := newBuilder(ctx, c)
	b.draws, b.measures = focus.Graphs, focus.View == CostView
	switch focus.View {
	case AnalysesView, PracticeView:
		b.addAnalysis(focus)
		return b.data, nil
	case LineView:
		b.addReaders()
		fallthrough
	case PassesView, CompareView, CostView:
		_, _, err := b.addStages()
		return b.data, err
	case PipelinesView:
		if err := b.runOutcome(b.Pipeline); err != nil {
			return nil, err
		}
		return b.data, b.runOutcome(b.Versus)
	case RegistersView:
		return b.data, b.runAllocations()
	}
	return nil, compiler.Usagef("there is no view %q", focus.View)
}

// tooLarge words the refusal of a view whose size, counted in unit, is past its limit.
func tooLarge(view string, size int, unit string, limit int, command string) string {
	return fmt.Sprintf("Too large to show %s: %s %s, and the limit is %s. Try `whilec %s`.",
		view, table.Grouped(int64(size)), unit, table.Grouped(int64(limit)), command)
}
