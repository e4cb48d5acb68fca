// Package bench measures what passes buy. It compiles and runs each program
// under a list of variants, and holds every run to the behaviour of -O0.
package bench

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"whilec/internal/sys/toolchain"
	"whilec/internal/view/table"
	"whilec/ir"
)

// Options says what to measure, and how.
type Options struct {
	Plan
	// Load reads a program as unoptimised IR.
	Load func(path string) (*ir.Program, error)
	// Arguments are initial values, such as x=5, for the programs that have those
	// names. They come after those in NAME.args, and so prevail.
	Arguments []string
	// VerifyEach checks the IR after every pass, and each allocation.
	VerifyEach bool
	// MaxSteps bounds each run on the interpreter; 0 does not.
	MaxSteps int64
	// Native, if set, builds each variant, which then runs Repeats times.
	Native  *toolchain.Toolchain
	Repeats int
	// Progress, if set, is told of each row before it is measured.
	Progress func(done, total int, what string)
}

// Status says whether a row's figures can be believed. If a program's row of
// -O0 is not OK there is nothing to compare with, so that is its only row.
type Status string

const (
	// OK means that the run ended with the output of -O0.
	OK Status = "ok"
	// Incorrect means that the output or the input consumed differs from that of
	// -O0, or that the run stopped where -O0 did not.
	Incorrect Status = "incorrect"
	// Error means that the program stopped with a run-time error at -O0, that a
	// file was unreadable or rejected, that IR text broke a promise, or that a
	// pass or a tool failed.
	Error Status = "error"
	// Timeout means that the run met the step limit, printed 64 MiB, or ran out
	// of stack or memory where -O0 did not. A native run gets 10 seconds more
	// than the interpreter took at -O0.
	Timeout Status = "timeout"
)

// Row is one program under one variant: a member of "rows" in JSON and, without
// its note, a line of CSV. A figure that was not measured is nil, or empty.
// Only the times vary from run to run.
type Row struct {
	// Program is the path.
	Program string `json:"program"`
	// Pipeline names the variant: "cse,dce", "-O2 after 4 cse", "-O2 without cse"
	// or "-O2 with 4 registers".
	Pipeline string `json:"pipeline"`
	// Instructions counts those of the IR after the passes, with the end of each block.
	Instructions *int64 `json:"instructions"`
	// Executed counts those that ran. A copy, a goto and a division weigh the same.
	Executed *int64 `json:"executed"`
	// Spills counts the variables that got no register.
	Spills *int64 `json:"spills"`
	// CompileMS covers the passes, allocation and writing the LLVM text, but not
	// parsing. A quick compilation is timed up to five times, and the best is kept.
	CompileMS *float64 `json:"compile_ms"`
	Status    Status   `json:"status"`
	// Study is "pipelines", "each", "without" or "sweep".
	Study     Study `json:"study"`
	Registers int   `json:"registers"`
	// NativeMS is the median processor time of the native runs, after one to warm
	// up. It includes the start of the process.
	NativeMS *float64 `json:"native_ms"`
	// SpreadMS is the slowest of those runs less the fastest.
	SpreadMS *float64 `json:"native_spread_ms"`
	// Detail says why the status is not OK.
	Detail string `json:"detail"`
	// Note says, in the row of -O0, why the program's figures may mislead.
	Note string `json:"note"`

	// excused marks a failure that is the program's own behaviour at -O0.
	excused bool
	// code tells whether two rows measured the same code.
	code fingerprint
}

func (r *Row) fail(status Status, detail string) { r.Status, r.Detail = status, detail }

// Report is the result of a whole run.
type Report struct {
	variants []variant
	// programs holds a row for each variant, or just the first if that is not OK.
	programs [][]Row
}

// Run measures the programs in order. Whatever goes wrong is a row of the report.
func Run(ctx context.Context, paths []string, opts Options) *Report {
	report := &Report{variants: opts.variants()}
	for i, path := range paths {
		b := newBenchmark(ctx, path, &opts)
		var rows []Row
		for j, v := range report.variants {
			if opts.Progress != nil {
				opts.Progress(i*len(report.variants)+j, len(paths)*len(report.variants), path+" "+v.name)
			}
			rows = append(rows, b.measure(v, rows))
			if rows[0].Status != OK {
				break
			}
		}
		report.programs = append(report.programs, rows)
	}
	return report
}

// Failure names the first row that shows a fault in the compiler or in the
// files, or is nil. A program that stops or runs on at -O0 shows neither.
func (r *Report) Failure() error {
	var failed []Row
	for _, row := range r.rows() {
		if row.Status != OK && !row.excused {
			failed = append(failed, row)
		}
	}
	if len(failed) == 0 {
		return nil
	}
	message := fmt.Sprintf("%s at %s: %s", table.Printable(failed[0].Program), failed[0].Pipeline, failed[0].Status)
	if len(failed) > 1 {
		message += fmt.Sprintf(" (the first of %d failed rows)", len(failed))
	}
	return errors.New(message)
}

// Notes returns each program's note after its name, for a format that has no place for them.
func (r *Report) Notes() (notes []string) {
	for _, rows := range r.programs {
		if rows[0].Note != "" {
			notes = append(notes, table.Printable(rows[0].Program)+": "+rows[0].Note)
		}
	}
	return notes
}

func (r *Report) rows() []Row { return slices.Concat(r.programs...) }
