package playground

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"whilec/backend/llvm"
	"whilec/internal/compiler"
	"whilec/internal/teach/worksheet"
	"whilec/internal/view/typeset"
)

// Export is a file that the page can save. It has the bytes that the command line would write.
type Export struct {
	// File is its name, by which a Request asks for it.
	File string `json:"file"`
	// Group and Title place it in the menu.
	Group string `json:"group"`
	Title string `json:"title"`

	write writer
}

type writer func(ctx context.Context, r Request, w io.Writer) error

// SolutionGroup is the group of the files that give an exercise away.
const SolutionGroup = "This analysis, solved"

// Exports lists them in the order of the menu.
func Exports() []Export {
	const analysis, flow, registers, code = SolutionGroup, "For a sheet of exercises", "Registers", "Code"
	return []Export{
		{"analysis.svg", analysis, "Graph, as SVG", writeAnalysis(typeset.Analysis{}, typeset.SVG)},
		{"analysis-graph.tex", analysis, "Graph, as LaTeX", writeAnalysis(typeset.Analysis{}, typeset.TikZ)},
		{"table.tex", analysis, "Table, as LaTeX", writeAnalysis(typeset.Analysis{}, typeset.LaTeX)},
		{"working.tex", analysis, "Table, equations and steps, as LaTeX", writeAnalysis(typeset.Analysis{WithEquations: true, WithTrace: true}, typeset.LaTeX)},
		{"table.csv", analysis, "Table, as CSV", writeAnalysis(typeset.Analysis{}, typeset.CSV)},
		{"blank.tex", flow, "Blank table, as LaTeX", writeAnalysis(typeset.Analysis{Blank: true}, typeset.LaTeX)},
		{"flow.svg", flow, "Flow graph, as SVG", writeFlow(typeset.SVG)},
		{"flow.tex", flow, "Flow graph, as LaTeX", writeFlow(typeset.TikZ)},
		{"labelled.tex", flow, "Labelled program, as LaTeX", writeFlow(typeset.LaTeX)},
		{"interference.svg", registers, "Interference graph, as SVG", writeRegisters(typeset.SVG)},
		{"registers.tex", registers, "Allocation, as LaTeX", writeRegisters(typeset.LaTeX)},
		{fileName, code, "The program", writeSource},
		{"program.wir", code, "Optimised IR", writeIR},
		{"program.ll", code, "LLVM IR", writeModule},
	}
}

func (r Request) save(ctx context.Context) (string, error) {
	exports := Exports()
	i := slices.IndexFunc(exports, func(e Export) bool { return e.File == r.Export })
	if i < 0 {
		return "", fmt.Errorf("there is no file %q to save", r.Export)
	}
	var text strings.Builder
	err := exports[i].write(ctx, r, &text)
	return text.String(), err
}

func writeAnalysis(view typeset.Analysis, format typeset.Format) writer {
	return func(ctx context.Context, r Request, w io.Writer) (err error) {
		if view.Sheet, err = r.solve(ctx); err != nil {
			return err
		}
		view.BlankGiven = view.Blank && r.BlankGiven
		return view.Write(w, format)
	}
}

func writeFlow(format typeset.Format) writer {
	return func(ctx context.Context, r Request, w io.Writer) error {
		listing, err := r.listing(ctx)
		if err != nil {
			return err
		}
		return typeset.Flow{Listing: listing.Under(r.Analysis)}.Write(w, format)
	}
}

func writeRegisters(format typeset.Format) writer {
	return func(ctx context.Context, r Request, w io.Writer) error {
		sheet, err := r.registers(ctx)
		if err != nil {
			return err
		}
		return typeset.Registers(w, sheet, format)
	}
}

// registers explains the allocation that the page is showing.
func (r Request) registers(ctx context.Context) (*worksheet.Registers, error) {
	if r.ColourSource && !r.source().IsIR() {
		loaded, err := r.load(ctx, r.fragmentSyntax())
		if err != nil {
			return nil, err
		}
		return worksheet.ExplainSource(loaded.File, r.Registers, r.Analysis.LiveOut)
	}
	program, allocation, err := r.allocated(ctx)
	if err != nil {
		return nil, err
	}
	return worksheet.Explain(program, allocation), nil
}

func writeSource(_ context.Context, r Request, w io.Writer) error {
	_, err := io.WriteString(w, r.Text)
	return err
}

func writeIR(ctx context.Context, r Request, w io.Writer) error {
	program, err := r.optimised(ctx)
	if err != nil {
		return err
	}
	return program.Write(w)
}

func writeModule(ctx context.Context, r Request, w io.Writer) error {
	program, allocation, err := r.allocated(ctx)
	if err != nil {
		return err
	}
	return compiler.Emit(ctx, w, program, allocation, llvm.Options{})
}
