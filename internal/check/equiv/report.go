package equiv

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/check/observe"
	"whilec/internal/view/table"
)

// Report is the comparison of several programs with one reference.
type Report struct {
	Reference string
	Results   []Result
}

// caveat goes with every agreement.
const caveat = "Agreement on these runs is evidence, not proof."

// AllAgree reports whether every program agrees with the reference.
func (r Report) AllAgree() bool {
	return !slices.ContainsFunc(r.Results, func(result Result) bool { return result.Verdict != Agrees })
}

// WriteText writes a paragraph for each program.
func (r Report) WriteText(w io.Writer) error {
	var text strings.Builder
	agreeing := 0
	for _, result := range r.Results {
		text.WriteString(result.text(table.Printable(r.Reference)))
		for _, note := range result.Notes {
			fmt.Fprintf(&text, "  note: %s\n", note)
		}
		if result.Verdict == Agrees {
			agreeing++
		}
	}
	if len(r.Results) > 1 {
		fmt.Fprintf(&text, "\n%d of %d programs agree with %s.\n", agreeing, len(r.Results), table.Printable(r.Reference))
	}
	if agreeing > 0 {
		fmt.Fprintln(&text, caveat)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (r Result) text(reference string) string {
	name := table.Printable(r.Name)
	switch r.Verdict {
	case Agrees:
		text := fmt.Sprintf("%s agrees with %s on the given run and %s\n", name, reference, observe.Count(r.Runs-1, "generated one", "generated ones"))
		if r.Cut > 0 {
			text += fmt.Sprintf("  note: %s reached a limit, and could be compared only up to it\n", observe.Count(r.Cut, "run", "runs"))
		}
		return text
	case Differs:
		return fmt.Sprintf("%s differs from %s in %s\n", name, reference, r.Detail) + r.Example.text(reference, name)
	case Undecided:
		return fmt.Sprintf("%s may differ from %s: %s\n", name, reference, r.Detail) + r.Example.text(reference, name)
	case Error:
		return fmt.Sprintf("%s was not compared: %s\n", name, table.Printable(r.Detail))
	}
	panic("equiv: unknown verdict")
}

func (e *Example) text(reference, candidate string) string {
	expected, actual := observe.Side{Name: reference, Outcome: e.Expected}, observe.Side{Name: candidate, Outcome: e.Actual}
	return "  with " + e.Trial.Describe(e.Expected, e.Actual) + "\n" + observe.Contrast(expected, actual, false)
}

// row is a Result as JSON and CSV give it.
type row struct {
	File           string          `json:"file"`
	Verdict        Verdict         `json:"verdict"`
	Detail         string          `json:"detail"`
	Runs           int             `json:"runs"`
	Cut            int             `json:"cut"`
	Counterexample *counterexample `json:"counterexample"`
	Notes          []string        `json:"notes"`
}

type counterexample struct {
	Arguments []string `json:"arguments"`
	Input     string   `json:"input"`
	Expected  outcome  `json:"expected"`
	Actual    outcome  `json:"actual"`
}

type outcome struct {
	// Status is nil if the run reached a limit or met a false promise.
	Status *int   `json:"status"`
	Ending string `json:"ending"`
	Output string `json:"output"`
}

func (r Result) row() row {
	shown := row{File: r.Name, Verdict: r.Verdict, Detail: r.Detail, Runs: r.Runs, Cut: r.Cut, Notes: append([]string{}, r.Notes...)}
	if r.Verdict == Agrees {
		shown.Detail = caveat
	}
	if e := r.Example; e != nil {
		input := strings.Join(e.Trial.Words(e.Expected, e.Actual), " ")
		shown.Counterexample = &counterexample{e.Trial.Arguments(), input, outcomeOf(e.Expected), outcomeOf(e.Actual)}
	}
	return shown
}

func outcomeOf(o observe.Outcome) outcome {
	const longest = 10_000 // a cell of a spreadsheet holds little more
	shown := outcome{Ending: o.Summary(), Output: string(o.Output)}
	if len(o.Output) > longest {
		shown.Output = string(o.Output[:longest]) + "..."
	}
	switch o.Ending {
	case observe.Finished:
		shown.Status = new(0)
	case observe.Stopped:
		shown.Status = new(3)
	case observe.OutOfSteps, observe.OutOfRoom, observe.Exhausted, observe.BrokenPromise:
	}
	return shown
}

// WriteJSON writes one object.
func (r Report) WriteJSON(w io.Writer) error {
	rows := []row{}
	for _, result := range r.Results {
		rows = append(rows, result.row())
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Reference string `json:"reference"`
		Results   []row  `json:"results"`
	}{r.Reference, rows})
}

// WriteCSV writes a row for each program, under a header.
func (r Report) WriteCSV(w io.Writer) error {
	records := [][]string{{
		"file", "verdict", "detail", "runs", "cut", "arguments", "input",
		"expected_ending", "expected_output", "actual_ending", "actual_output", "notes",
	}}
	for _, result := range r.Results {
		shown, example := result.row(), counterexample{}
		if shown.Counterexample != nil {
			example = *shown.Counterexample
		}
		record := []string{
			table.NotFormula("./", shown.File), string(shown.Verdict), shown.Detail, strconv.Itoa(shown.Runs), strconv.Itoa(shown.Cut),
			strings.Join(example.Arguments, " "), example.Input, example.Expected.Ending, example.Expected.Output,
			example.Actual.Ending, example.Actual.Output, strings.Join(shown.Notes, "; "),
		}
		for i := 1; i < len(record); i++ {
			record[i] = table.NotFormula("'", record[i])
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}
