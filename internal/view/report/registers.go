package report

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"whilec/backend/regalloc"
	"whilec/internal/compiler"
	"whilec/internal/teach/worksheet"
	"whilec/ir"
	"whilec/passes"
)

// The limits of the register views.
const (
	maxAllocatedInstructions = 20_000

	// These are for each procedure.
	maxRangeInstructions = 3_000
	maxRangePlaces       = 64
	maxGraphVariables    = 80
	maxListedVariables   = 5_000
)

// allocations has the registers of the main program, and then of each procedure.
type allocations struct {
	// Code is for the last stage before LLVM IR, and Source for the variables as they are written.
	Code    []registers `json:"code,omitempty"`
	Source  []registers `json:"source,omitempty"`
	Refusal string      `json:"refusal,omitempty"`
}

// registers is the allocation of one body.
type registers struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	// Places names the registers in use, and then the slots.
	Places    []string   `json:"places"`
	Variables []variable `json:"variables"`
	// Rows is the code that the ranges stand beside.
	Rows []codeRow `json:"rows,omitempty"`
	// Edges and Copies are pairs of indices into Variables.
	Edges  [][2]int        `json:"edges,omitempty"`
	Copies [][2]int        `json:"copies,omitempty"`
	Steps  []colouringStep `json:"steps,omitempty"`

	Refusal       string `json:"refusal,omitempty"`
	RangesRefusal string `json:"rangesRefusal,omitempty"`
	GraphRefusal  string `json:"graphRefusal,omitempty"`
}

// codeRow is an instruction or a statement, or else the heading of a basic block.
type codeRow struct {
	Text    string `json:"text"`
	Line    int32  `json:"line"`
	Heading bool   `json:"heading,omitempty"`
}

type variable struct {
	Name string `json:"name"`
	// Place is an index into registers.Places.
	Place int     `json:"place"`
	Cost  float64 `json:"cost"`
	// Degree counts the variables that it interferes with.
	Degree     int    `json:"degree"`
	WhySpilled string `json:"whySpilled,omitempty"`
	// Ranges holds first and last points: 2i is before the body's instruction i, and 2i+1 after.
	Ranges [][2]int `json:"ranges,omitempty"`
}

// colouringStep is a worksheet.ColouringStep.
type colouringStep struct {
	Action string `json:"action"`
	Nodes  string `json:"nodes"`
	Why    string `json:"why"`
}

func (b *builder) allocate(code *ir.Program) (*regalloc.Allocation, error) {
	return compiler.Allocate(b.ctx, code, compiler.AllocateOptions{Registers: b.Registers, Verify: b.VerifyEach})
}

// runAllocations runs the pipeline, and adds only the registers.
func (b *builder) runAllocations() error {
	code, err := b.optimise(b.Pipeline, passes.Options{})
	if err != nil {
		return err
	}
	allocation, err := b.allocate(code)
	if err != nil {
		return err
	}
	b.addAllocations(code, allocation)
	return nil
}

func (b *builder) addAllocations(code *ir.Program, allocation *regalloc.Allocation) {
	all := &b.data.Registers
	if size := code.TotalSize(); size > maxAllocatedInstructions {
		all.Refusal = tooLarge("the allocation", size, "instructions", maxAllocatedInstructions, "regalloc")
		return
	}
	all.Code = registersOfBodies(worksheet.Explain(code, allocation))
	if b.File == nil || b.data.Flow.Refusal != "" {
		return
	}
	// It can only fail on the number of registers or on a name, and both have been checked.
	if sheet, err := worksheet.ExplainSource(b.File, b.Registers, b.Analyses.LiveOut); err == nil {
		all.Source = registersOfBodies(sheet)
	}
}

func registersOfBodies(main *worksheet.Registers) (bodies []registers) {
	for _, sheet := range main.Bodies() {
		bodies = append(bodies, newRegisters(sheet))
	}
	return bodies
}

func newRegisters(sheet *worksheet.Registers) registers {
	r := registers{Name: cmp.Or(sheet.ProcedureName(), worksheet.MainTitle), Summary: sheet.Summary(), Places: []string{}, Variables: []variable{}}
	switch {
	case sheet.Omitted != nil:
		r.Refusal = sentence(sheet.Omitted)
		return r
	case len(sheet.Placed) > maxListedVariables:
		r.Refusal = tooLarge("the allocation", len(sheet.Placed), "variables", maxListedVariables, "regalloc")
		return r
	case len(sheet.Placed) > maxGraphVariables:
		r.GraphRefusal = tooLarge("the interference graph", len(sheet.Placed), "variables", maxGraphVariables, "regalloc --format dot")
	default:
		r.Edges, r.Copies, r.Steps = sheet.Edges, sheet.Copies, stepsOf(sheet)
	}

	places := sheet.Places()
	for _, place := range places {
		r.Places = append(r.Places, place.String())
	}
	switch {
	case len(sheet.Nodes) > maxRangeInstructions:
		r.RangesRefusal = tooLarge("the live ranges", len(sheet.Nodes), "instructions", maxRangeInstructions, "regalloc")
	case len(places) > maxRangePlaces:
		r.RangesRefusal = tooLarge("the live ranges", len(places), "registers and slots", maxRangePlaces, "regalloc")
	default:
		r.Rows = codeRowsOf(sheet)
	}
	for _, p := range sheet.Placed {
		v := variable{Name: p.Name, Place: slices.Index(places, p.Location), Cost: p.Cost, Degree: len(p.Neighbours), WhySpilled: p.WhySpilled}
		if r.RangesRefusal == "" {
			for _, live := range p.Ranges {
				v.Ranges = append(v.Ranges, [2]int{pointInBody(sheet, live.First), pointInBody(sheet, live.Last)})
			}
		}
		r.Variables = append(r.Variables, v)
	}
	return r
}

// pointInBody renumbers a point of the whole listing, counting only the blocks of one body.
func pointInBody(sheet *worksheet.Registers, point int) int {
	index := sort.Search(len(sheet.Nodes)-1, func(i int) bool { return int(sheet.Nodes[i]) >= point/2 })
	return 2*index + point%2
}

func codeRowsOf(sheet *worksheet.Registers) (rows []codeRow) {
	for _, n := range sheet.Nodes {
		box := sheet.Boxes[sheet.BoxOf(n)]
		if sheet.IsIR && box.First == n {
			rows = append(rows, codeRow{Text: box.Name + ":", Heading: true})
		}
		line := sheet.Line(n)
		rows = append(rows, codeRow{Text: clip(strings.Repeat("  ", min(line.Depth, 12))+line.Text, maxRowBytes), Line: sheet.Blocks[n].Pos.Line})
	}
	return rows
}

func stepsOf(sheet *worksheet.Registers) (steps []colouringStep) {
	for _, step := range sheet.Steps {
		nodes := strings.Join(step.Nodes, ", ")
		if step.Place != regalloc.Nowhere {
			nodes += " → " + step.Place.String()
		}
		steps = append(steps, colouringStep{step.Action, nodes, clip(step.Why, maxRowBytes)})
	}
	return steps
}
