package typeset

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"whilec/internal/teach/worksheet"
)

// Analysis is a worksheet and the views of it that are wanted.
type Analysis struct {
	*worksheet.Sheet
	// WithEquations and WithTrace follow the table. A drawing and CSV have neither.
	WithEquations, WithTrace bool
	// Answers take the place of the table in a document that has nothing else.
	Answers []worksheet.Explanation
	// Blank leaves the answers empty, to be filled in by hand. With BlankGiven so are gen and kill.
	Blank, BlankGiven bool
	// Step, if set, shows that step of the trace in place of the solution.
	Step *int
	// Fragment makes LaTeX or TikZ for \input, and not a whole document.
	Fragment bool
}

// RequestError says that the views which were asked for do not go together.
type RequestError struct{ message string }

func (e *RequestError) Error() string { return e.message }

func badRequest(format string, args ...any) error { return &RequestError{fmt.Sprintf(format, args...)} }

// check finds the views that a format cannot show.
func (a Analysis) check(format Format) error {
	working := a.WithEquations || a.WithTrace
	switch {
	case working && slices.Contains([]Format{DOT, SVG, TikZ}, format):
		return badRequest("--format %s draws the solution; it cannot show --equations or --trace, but --step N draws one step", format)
	case format == CSV && (working || a.Answers != nil):
		return badRequest("--format csv is the table alone; it cannot show --equations, --trace or --why, but --step N gives one step")
	case a.Blank && (a.WithTrace || a.Step != nil || a.Answers != nil):
		return badRequest("--blank leaves the answers out, so it cannot go with --trace, --step or --why")
	case a.Step != nil && len(a.Iterations()) != 1:
		return badRequest("--step shows a step of one iteration, and %s has %d; --trace shows its working", a.Name, len(a.Iterations()))
	case a.Step != nil && a.Answers != nil:
		return badRequest("--why explains the solution, so it cannot go with --step")
	}
	return checkFragment(a.Fragment, format)
}

func checkFragment(fragment bool, format Format) error {
	if fragment && format != LaTeX && format != TikZ {
		return badRequest("--fragment is for --format latex or tikz, not %s", format)
	}
	return nil
}

// Write writes the analysis in any format. It fails before it writes anything if
// a view is past its limit, or with a *RequestError.
func (a Analysis) Write(w io.Writer, format Format) error {
	if err := a.check(format); err != nil {
		return err
	}
	s, err := a.solve(format)
	if err != nil {
		return err
	}
	switch format {
	case JSON:
		return s.writeJSON(w)
	case CSV:
		return s.writeCSV(w)
	case DOT:
		return s.writeDOT(w)
	case SVG, TikZ:
		return writePicture(w, s.picture(), format, a.Fragment)
	case Text, Markdown, LaTeX:
	}
	return s.document(format).write(w)
}

// solved has the views that are to be written; the others are nil.
type solved struct {
	Analysis
	// name is that of the analysis that was asked for, of which Sheet may be the basis.
	name    string
	columns []worksheet.Column
	// table and chain belong to a sheet that iterates.
	table    *worksheet.Table
	chain    *worksheet.Chain
	wrapping worksheet.Wrapping
	// iterations has a view of each of Sheet.Iterations, for its equations and its trace.
	iterations []solved
	// of ends the headings of one iteration among several.
	of string
}

func (a Analysis) solve(format Format) (s solved, err error) {
	s = solved{Analysis: a, name: a.Name}
	if a.Step != nil {
		s.Sheet = a.Iterations()[0]
	}
	if err := s.iterate(); err != nil {
		return s, err
	}
	onlyAnswers := a.Answers != nil && !a.WithEquations && !a.WithTrace && format.isDocument()
	switch {
	case onlyAnswers:
	case a.Step == nil:
		err = s.workOut(format)
	case *a.Step < 0 || *a.Step >= len(s.chain.Steps):
		err = badRequest("there is no step %d; the %s trace has the steps 0 to %d", *a.Step, s.Options.Solver, len(s.chain.Steps)-1)
	default:
		s.table = s.chain.Steps[*a.Step]
		s.columns = s.ColumnsOf(s.table)
	}
	return s, err
}

// iterate sets up the iterations, with their chains if those are wanted.
func (s *solved) iterate() (err error) {
	for _, sheet := range s.Iterations() {
		iteration := solved{Analysis: Analysis{Sheet: sheet}}
		if len(s.Iterations()) > 1 {
			iteration.of = " of " + strings.ToLower(sheet.Title)
		}
		if s.WithTrace || s.Step != nil {
			if iteration.chain, err = sheet.Chain(); err != nil {
				return err
			}
		}
		s.iterations, s.chain = append(s.iterations, iteration), iteration.chain
	}
	return nil
}

func (s *solved) workOut(format Format) error {
	if err := s.Work(); err != nil {
		return err
	}
	s.columns = s.Columns()
	if s.Iterates() {
		s.table, _ = s.Table() // it is solved
	}
	if !s.Blank && format != CSV {
		s.wrapping = s.Wrapping()
	}
	return nil
}

func (s solved) title() string {
	title := s.Title + " (" + s.Character() + ")"
	if s.Step == nil {
		return title
	}
	if s.name != s.Name {
		title = s.Title + ", from which the " + s.name + " are read"
	}
	return fmt.Sprintf("%s, at %s %d of %d", title, s.stepName(), *s.Step, len(s.chain.Steps)-1)
}

func (s solved) stepName() string {
	if s.Options.Solver == worksheet.RoundRobin {
		return "round"
	}
	return "step"
}

func (s solved) document(format Format) *document {
	d := newDocument(format)
	if s.Fragment {
		d = newFragment()
	}
	if s.columns != nil {
		s.addTable(d)
	}
	if s.WithEquations {
		s.addRules(d)
	}
	if s.WithTrace {
		s.addSteps(d)
	}
	for _, answer := range s.Answers {
		s.addAnswer(d, answer)
	}
	return d
}
