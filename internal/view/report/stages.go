package report

import (
	"fmt"
	"strings"

	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/internal/compiler"
	"whilec/internal/teach/worksheet"
	"whilec/internal/view/table"
	"whilec/ir"
	"whilec/passes"
)

// The limits of one stage.
const (
	maxListedInstructions = 20_000
	maxDrawnInstructions  = 1_000
	maxRemarks            = 1_000
)

// stage is the code before any pass, after one, or as LLVM IR.
type stage struct {
	Name     string `json:"name"`
	Summary  string `json:"summary"`
	Analysis string `json:"analysis,omitempty"`
	Changed  bool   `json:"changed"`
	// Size counts instructions. Listing is an index into archive.Listings.
	Size           int      `json:"size"`
	Listing        int      `json:"listing"`
	Remarks        []remark `json:"remarks,omitempty"`
	RemarksRefusal string   `json:"remarksRefusal,omitempty"`
	// Run is nil if the stage was not run. Stages with the same code share one.
	Run *run `json:"run,omitempty"`
}

type remark struct {
	Line    int32  `json:"line"`
	Message string `json:"message"`
	Missed  bool   `json:"missed,omitempty"`
}

// addStages runs the pipeline, records every stage, and returns the last one with its allocation.
func (b *builder) addStages() (*ir.Program, *regalloc.Allocation, error) {
	code, meter := b.code.Clone(), b.newMeter()
	meter.futile = !b.measures
	last := stage{Name: "lowered", Summary: "the source as three-address code, before any pass"}
	if b.File == nil {
		last = stage{Name: "as read", Summary: "the three-address code of the file, before any pass"}
	}
	last.Size, last.Listing, last.Run = code.TotalSize(), b.list(code, b.draws), meter.first(code)
	b.data.Stages = []stage{last}

	var next stage
	err := passes.RunContext(b.ctx, code, b.Pipeline.Passes, passes.Options{
		VerifyEach:        b.VerifyEach,
		VerifyTemporaries: b.VerifyEach,
		Before: func(pass passes.Pass) {
			next = stage{Name: pass.Name(), Summary: pass.Summary(), Analysis: pass.Analysis(), Size: last.Size, Listing: last.Listing, Run: last.Run}
		},
		Remark: next.addRemark,
		After: func(step passes.Step) {
			if step.Changed {
				next.Changed, next.Size, next.Listing, next.Run = true, code.TotalSize(), b.list(code, b.draws), meter.later(code)
			}
			last = next
			b.data.Stages = append(b.data.Stages, last)
		},
	})
	b.data.Cost = meter.finish()
	if err != nil {
		return nil, nil, err
	}
	allocation, err := b.allocate(code)
	if err != nil {
		return nil, nil, err
	}
	return code, allocation, b.addModule(code, allocation)
}

func (s *stage) addRemark(r passes.Remark) {
	switch {
	case len(s.Remarks) < maxRemarks:
		s.Remarks = append(s.Remarks, remark{r.Pos.Line, clip(r.Message, maxRowBytes), r.Missed})
	case s.RemarksRefusal == "":
		s.RemarksRefusal = fmt.Sprintf("Too many remarks to show them all: the limit is %s. Try `whilec opt --remarks`.", table.Grouped(maxRemarks))
	}
}

// list files the code as it stands, and returns the index of its listing.
func (b *builder) list(code *ir.Program, drawn bool) int {
	size := code.TotalSize()
	switch {
	case size > maxListedInstructions:
		return b.data.refuse(tooLarge("the code", size, "instructions", maxListedInstructions, "opt --print-changed"))
	case !drawn:
		return b.data.add(rowsOf(code), drawing{})
	case size > maxDrawnInstructions:
		return b.data.add(rowsOf(code), drawing{Refusal: tooLarge("a graph of each stage", size, "instructions", maxDrawnInstructions, "cfg --ir --format svg")})
	}
	return b.data.add(rowsOf(code), b.data.draw(worksheet.FromIR(code).Panels()...))
}

// addModule adds the last stage.
func (b *builder) addModule(code *ir.Program, allocation *regalloc.Allocation) error {
	last := stage{Name: "LLVM IR", Summary: "what whilec build writes: each register is a chain of SSA values named after it, and each spill slot is stack memory"}
	size := code.TotalSize()
	if size > maxListedInstructions {
		last.Listing = b.data.refuse(tooLarge("the LLVM IR", size, "instructions", maxListedInstructions, "build"))
	} else {
		rows, err := b.moduleRows(code, allocation)
		if err != nil {
			return err
		}
		last.Listing = b.data.add(rows, drawing{Refusal: "The LLVM IR is shown only as code."})
		b.addMerges(code, allocation, rows, b.data.Listings[last.Listing].Rows)
	}
	b.data.Stages = append(b.data.Stages, last)
	return nil
}

func (b *builder) moduleRows(code *ir.Program, allocation *regalloc.Allocation) ([]row, error) {
	var module strings.Builder
	origins := map[int]ir.Pos{}
	options := llvm.Options{Origin: func(line int, pos ir.Pos) { origins[line] = pos }}
	if err := compiler.Emit(b.ctx, &module, code, allocation, options); err != nil {
		return nil, err
	}
	var rows []row
	for line := range strings.Lines(module.String()) {
		rows = append(rows, row{text: strings.TrimSuffix(line, "\n"), pos: origins[len(rows)+1]})
	}
	return rows, nil
}
