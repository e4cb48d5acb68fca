package report

import (
	"slices"
	"strings"

	"whilec/internal/teach/worksheet"
)

// maxFlowBlocks keeps the page quick to open; a drawing by itself may be larger.
const maxFlowBlocks = 5000

// maxFigureBlocks is for the drawings that only one analysis has, such as a tree.
const maxFigureBlocks = 150

// flow is the labelled flow graph, and the analyses that can be laid on it.
type flow struct {
	Blocks []block `json:"blocks"`
	// Procedures names the main program, and then each procedure.
	Procedures []string `json:"procedures"`
	Drawing    drawing  `json:"drawing"`
	// Calls is the call graph, if there are procedures. A node stands for its procedure's first block.
	Calls    drawing    `json:"calls"`
	Analyses []*overlay `json:"analyses"`
	Refusal  string     `json:"refusal,omitempty"`
}

// block is a row of the tables: a statement, a test or an instruction, or a basic block of them.
type block struct {
	// Name is what tables call it: the name that it has, or else its label.
	Name string `json:"name"`
	// Text has a line for each statement.
	Text string `json:"text"`
	Line int32  `json:"line"`
	// Lines has the line of each statement.
	Lines []int32 `json:"lines"`
	// Procedure is an index into flow.Procedures.
	Procedure int `json:"procedure"`
}

// boxes returns the program with a box for each row of the tables.
func (b *builder) boxes() *worksheet.Listing {
	listing := b.listing.Under(b.Analyses)
	if b.Analyses.BasicBlocks {
		return listing
	}
	return listing.ByStatement()
}

// newFlow lists the blocks and the analyses, and neither draws nor solves.
func newFlow(listing *worksheet.Listing) flow {
	f := flow{Blocks: []block{}, Procedures: []string{worksheet.MainTitle}, Analyses: []*overlay{}}
	switch {
	case listing.Len() == 0:
		f.Refusal = "The program has no statements, and so no flow graph."
		return f
	case listing.Len() > maxFlowBlocks:
		f.Refusal = tooLarge("the flow graph and its analyses", listing.Len(), "blocks", maxFlowBlocks, "analyze")
		return f
	}
	for _, procedure := range listing.Procedures[1:] {
		f.Procedures = append(f.Procedures, procedure.Name)
	}
	f.Blocks = blocksOf(listing)
	for _, kind := range worksheet.Kinds() {
		f.Analyses = append(f.Analyses, &overlay{Name: kind.Name, Title: kind.Title, Question: kind.Question})
	}
	return f
}

// blocksOf returns a block for each box.
func blocksOf(listing *worksheet.Listing) (blocks []block) {
	for _, box := range listing.Boxes {
		var texts []string
		var lines []int32
		for n := box.First; n <= box.Last; n++ {
			texts = append(texts, listing.Code(n))
			lines = append(lines, listing.Blocks[n].Pos.Line)
		}
		first := listing.Blocks[box.First]
		blocks = append(blocks, block{
			Name: listing.Label(box.First), Text: clip(strings.Join(texts, "\n"), maxRowBytes),
			Line: first.Pos.Line, Lines: lines, Procedure: first.Procedure,
		})
	}
	return blocks
}

// addAnalysis adds as much of one analysis as the focus shows. If there is none of that name, it adds the bare graph.
func (b *builder) addAnalysis(focus Focus) {
	analyses := b.data.Flow.Analyses
	chosen := slices.IndexFunc(analyses, func(o *overlay) bool { return o.Name == b.Analyses.Analysis })
	if chosen < 0 || !b.solve(analyses[chosen]) {
		b.drawFlow()
		return
	}
	if focus.View == PracticeView { // an exercise shows the bare graph, with a node for each of its rows
		b.Analyses.BasicBlocks = analyses[chosen].sheet.Options.BasicBlocks
		b.drawFlow()
		return
	}
	o := analyses[chosen]
	o.Pending = focus.Quick && o.sheet.HasStates()
	o.addWorking()
	if focus.Question != nil {
		o.explain([]Question{*focus.Question})
	}
	if b.draws {
		b.drawCalls()
		b.drawOverlay(o)
	}
}

// drawFlow draws the graphs that have no facts on them.
func (b *builder) drawFlow() {
	if b.draws && b.data.Flow.Refusal == "" {
		b.data.Flow.Drawing = b.data.draw(b.boxes().Panels()...)
		b.drawCalls()
	}
}

func (b *builder) drawCalls() {
	listing := b.boxes()
	if !listing.HasProcedures() {
		return
	}
	calls := worksheet.Panel{Name: "calls", Graph: listing.CallGraph(), Boxes: slices.Repeat([]int{-1}, len(listing.Procedures))}
	for i, box := range slices.Backward(listing.Boxes) { // so that the first wins
		calls.Boxes[listing.Blocks[box.First].Procedure] = i
	}
	b.data.Flow.Calls = b.data.draw(calls)
}

// drawOverlay draws the flow graph with room for an analysis's facts, or else its own figures.
func (b *builder) drawOverlay(o *overlay) {
	if o.Tabular {
		o.Drawing = b.ownFigures(o.sheet)
		return
	}
	panels, slots := b.boxes().Panels(), o.slots()
	for _, panel := range panels {
		for i, row := range panel.Boxes {
			keepRoom(&panel.Nodes[i], slots[2*row], slots[2*row+1])
		}
	}
	o.Drawing = b.data.draw(panels...)
}

// ownFigures draws an analysis in its own way. No other analysis can share those pictures, so they must be small.
func (b *builder) ownFigures(sheet *worksheet.Sheet) drawing {
	if len(sheet.Rows) > maxFigureBlocks {
		return drawing{Refusal: tooLarge("this drawing", len(sheet.Rows), "blocks", maxFigureBlocks, "analyze "+sheet.Name+" --format svg")}
	}
	return b.data.draw(sheet.Figures(false)...)
}
