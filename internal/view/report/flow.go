package report

import (
	"slices"

	"whilec/internal/view/draw"
	"whilec/internal/view/worksheet"
	"whilec/ir"
	"whilec/passes/analysis"
)

// maxFlowBlocks keeps the page quick to open; a drawing by itself may be larger.
const maxFlowBlocks = 5000

// flow is the labelled flow graph, and the analyses that can be laid on it.
type flow struct {
	Blocks   []block    `json:"blocks"`
	Drawing  drawing    `json:"drawing"`
	Analyses []*overlay `json:"analyses"`
	Refusal  string     `json:"refusal,omitempty"`
}

// block is a statement or a test. In IR text it is an instruction.
type block struct {
	Label  int    `json:"label"`
	Text   string `json:"text"`
	Line   int32  `json:"line"`
	Column int32  `json:"column"`
	// Next holds indices into flow.Blocks, or draw.End.
	Next []int `json:"next"`
}

func newFlow(c Compilation, code *ir.Program, pictures *gallery) flow {
	f := flow{Blocks: []block{}, Analyses: []*overlay{}}
	var listing *worksheet.Listing
	if c.File != nil {
		listing = worksheet.FromSource(c.File)
	} else {
		listing = worksheet.FromIR(code)
	}
	switch {
	case listing.Len() == 0:
		f.Refusal = "The program has no statements, and so no flow graph."
		return f
	case listing.Len() > maxFlowBlocks:
		f.Refusal = tooLarge("the flow graph and its analyses", listing.Len(), "blocks", maxFlowBlocks, "analyze")
		return f
	}

	graph := draw.Graph{Title: "Flow graph of " + c.Name}
	for n, b := range listing.Blocks {
		text, next := clip(listing.Code(analysis.Node(n)), maxRowBytes), []int{nodeIndex(b.Next)}
		if b.Test {
			next = append(next, nodeIndex(b.Else))
		}
		f.Blocks = append(f.Blocks, block{b.Label, text, b.Pos.Line, b.Pos.Column, next})
		graph.Nodes = append(graph.Nodes, draw.Node{Label: listing.Label(analysis.Node(n)), Lines: []string{text}, Succ: next, Test: b.Test})
	}
	f.Drawing = pictures.add(graph)

	for _, kind := range worksheet.Kinds() {
		o := newOverlay(kind, listing, c.LiveOut)
		if o.Refusal == "" {
			withSlots := draw.Graph{Title: graph.Title, Nodes: slices.Clone(graph.Nodes)}
			o.keepRoom(withSlots.Nodes)
			o.Drawing = pictures.add(withSlots)
		}
		f.Analyses = append(f.Analyses, o)
	}
	return f
}

func nodeIndex(n analysis.Node) int {
	if n == analysis.End {
		return draw.End
	}
	return int(n)
}
