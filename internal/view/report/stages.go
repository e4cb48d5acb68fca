package report

import (
	"fmt"
	"strings"

	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/internal/view/table"
	"whilec/internal/view/worksheet"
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

// optimise runs the pipeline on code, and records and measures every stage.
func (p *page) optimise(c Compilation, code *ir.Program) error {
	meter := newMeter(c.Trial)
	first := stage{Name: "lowered", Summary: "the source as three-address code, before any pass"}
	if c.File == nil {
		first = stage{Name: "as read", Summary: "the three-address code of the file, before any pass"}
	}
	first.Size, first.Listing, first.Run = code.Size(), p.list(code), meter.first(code)
	p.Stages = []stage{first}

	var next stage
	err := passes.Run(code, c.Pipeline, passes.Options{
		VerifyEach: c.VerifyEach,
		Before: func(pass passes.Pass) {
			last := p.Stages[len(p.Stages)-1]
			next = stage{Name: pass.Name(), Summary: pass.Summary(), Analysis: pass.Analysis(), Size: last.Size, Listing: last.Listing, Run: last.Run}
		},
		Remark: next.addRemark,
		After: func(step passes.Step) {
			if step.Changed {
				next.Changed, next.Size, next.Listing, next.Run = true, code.Size(), p.list(code), meter.later(code)
			}
			p.Stages = append(p.Stages, next)
		},
	})
	p.Cost = meter.finish()
	return err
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
func (p *page) list(code *ir.Program) int {
	switch size := code.Size(); {
	case size > maxListedInstructions:
		return p.refuse(tooLarge("the code", size, "instructions", maxListedInstructions, "opt --print-changed"))
	case size > maxDrawnInstructions:
		return p.add(rowsOf(code), drawing{Refusal: tooLarge("a graph of each stage", size, "instructions", maxDrawnInstructions, "cfg --ir --format svg")})
	}
	return p.add(rowsOf(code), p.gallery.add(worksheet.FromIR(code).Drawing()))
}

// emit adds the last stage.
func (p *page) emit(code *ir.Program, allocation *regalloc.Allocation) error {
	last := stage{Name: "LLVM IR", Summary: "what whilec build writes: each register is a chain of SSA values named after it, and each spill slot is stack memory"}
	if size := code.Size(); size > maxListedInstructions {
		last.Listing = p.refuse(tooLarge("the LLVM IR", size, "instructions", maxListedInstructions, "build"))
	} else {
		rows, err := moduleRows(code, allocation)
		if err != nil {
			return err
		}
		last.Listing = p.add(rows, drawing{Refusal: "The LLVM IR is shown only as code."})
	}
	p.Stages = append(p.Stages, last)
	return nil
}

func moduleRows(code *ir.Program, allocation *regalloc.Allocation) ([]row, error) {
	var module strings.Builder
	origins := map[int]ir.Pos{}
	if err := llvm.Emit(&module, code, allocation, llvm.Options{Origin: func(line int, pos ir.Pos) { origins[line] = pos }}); err != nil {
		return nil, err
	}
	var rows []row
	for line := range strings.Lines(module.String()) {
		rows = append(rows, row{text: strings.TrimSuffix(line, "\n"), pos: origins[len(rows)+1]})
	}
	return rows, nil
}
