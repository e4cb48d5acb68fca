// Package watch runs a pipeline and shows what its passes do.
package watch

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"

	"whilec/internal/view/diff"
	"whilec/internal/view/table"
	"whilec/ir"
	"whilec/passes"
)

// Options says what to show and check. What is off costs nothing.
type Options struct {
	// Changed shows a diff for each pass that changed the listing, in colour if Colour is set.
	Changed, Colour bool
	// Before and After show the listing around the selected passes.
	Before, After Selection
	// Remarks shows the selected passes' rewrites and refusals at their source
	// positions: as text or, with JSONRemarks, as an object on each line.
	Remarks     Selection
	JSONRemarks bool
	// Times ends with a table of the time that each pass took.
	Times      bool
	VerifyEach bool
}

// Selection picks passes. The zero value picks none.
type Selection struct {
	All   bool
	Names []string
}

func (s Selection) has(pass string) bool { return s.All || slices.Contains(s.Names, pass) }

func (s Selection) isEmpty() bool { return !s.All && len(s.Names) == 0 }

// Run is passes.RunContext, with a commentary written to w after each pass.
func Run(ctx context.Context, w io.Writer, p *ir.Program, pipeline []passes.Pass, options Options) error {
	watcher := &watcher{Options: options, out: bufio.NewWriter(w), program: p, total: len(pipeline)}
	hooks := passes.Options{VerifyEach: options.VerifyEach, VerifyTemporaries: options.VerifyEach, Before: watcher.before, After: watcher.after}
	if !options.Remarks.isEmpty() {
		hooks.Remark = watcher.remark
	}
	if options.Changed {
		watcher.listing = p.Listing()
	}
	err := passes.RunContext(ctx, p, pipeline, hooks)
	if err == nil && options.Times {
		watcher.out.WriteString(watcher.timings.table().Text(table.Unlimited))
	}
	if flushErr := watcher.out.Flush(); err == nil {
		return flushErr
	}
	return err
}

type watcher struct {
	Options
	out     *bufio.Writer
	program *ir.Program
	// number counts the passes from 1 to total, since a pipeline may repeat one.
	number, total int
	listing       string // as the last diff left it
	timings       timings
	sizeBefore    int // of the program, when the running pass began
}

func (w *watcher) title(when string, pass passes.Pass) string {
	return fmt.Sprintf("%s %s (pass %d of %d)", when, pass.Name(), w.number, w.total)
}

func (w *watcher) before(pass passes.Pass) {
	w.number++
	if w.Before.has(pass.Name()) {
		fmt.Fprintf(w.out, "# %s\n%s\n", w.title("before", pass), w.program.Listing())
		_ = w.out.Flush() // the pass may hang, or write to the same place
	}
	if w.Times {
		w.sizeBefore = w.program.TotalSize()
	}
}

func (w *watcher) after(step passes.Step) {
	if w.Changed && step.Changed {
		listing := w.program.Listing()
		change := diff.Unified(w.title("before", step.Pass), w.title("after", step.Pass), w.listing, listing)
		if w.Colour {
			change = diff.Colour(change)
		}
		if change != "" {
			fmt.Fprintln(w.out, change)
		}
		w.listing = listing
	}
	if w.After.has(step.Pass.Name()) {
		fmt.Fprintf(w.out, "# %s\n%s\n", w.title("after", step.Pass), w.program.Listing())
	}
	if w.Times {
		w.timings.add(step.Pass.Name(), step.Elapsed, w.sizeBefore, w.program.TotalSize())
	}
	_ = w.out.Flush() // the last Flush returns the same error
}

func (w *watcher) remark(remark passes.Remark) {
	switch {
	case !w.Remarks.has(remark.Pass):
	case w.JSONRemarks:
		writeJSONRemark(w.out, w.program.Source, remark)
	default:
		writeRemark(w.out, w.program.Source, remark)
	}
}
