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
	"whilec/internal/check/prove"
	"whilec/internal/check/trial"
	"whilec/internal/view/table"
)

// Report is the comparison of several programs with one reference.
type Report struct {
	Reference string
	Results   []Result
	Skipped   []Skipped
}

// Skipped is a file of a folder that is no program, and so has no result.
type Skipped struct {
	File   string `json:"file"`
	Reason string `json:"reason"`
}

// caveat goes with every agreement that no prover was asked about.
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
	for _, file := range r.Skipped {
		fmt.Fprintf(&text, "%s was skipped: %s\n", table.Printable(file.File), table.Printable(file.Reason))
	}
	if len(r.Results)+len(r.Skipped) > 1 {
		fmt.Fprintf(&text, "\n%d of %d programs agree with %s.\n", agreeing, len(r.Results), table.Printable(r.Reference))
	}
	if len(r.Skipped) > 0 {
		fmt.Fprintf(&text, "%s skipped.\n", observe.Count(len(r.Skipped), "other file was", "other files were"))
	}
	if slices.ContainsFunc(r.Results, func(result Result) bool { return result.Verdict == Agrees && result.Proof == nil }) {
		fmt.Fprintln(&text, caveat)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (r Result) text(reference string) string {
	name := table.Printable(r.Name)
	switch r.Verdict {
	case Agrees:
		runs := "the given run and " + observe.Count(r.Runs-1, "generated one", "generated ones")
		if r.givenExcluded {
			runs = observe.Count(r.Runs, "generated run", "generated runs")
		}
		text := fmt.Sprintf("%s agrees with %s on %s\n", name, reference, runs)
		if r.Proof != nil {
			text += proofText(r.Proof)
		}
		if r.Cut > 0 && (r.Proof == nil || r.Proof.Proof != prove.Proved) {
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

// proofText has a line for the proof, and one for each invariant.
func proofText(proof *prove.Result) string {
	lines := []string{table.Printable(proof.Text())}
	for _, invariant := range proof.Invariants {
		lines = append(lines, table.Printable(invariant.String()))
	}
	return "  " + strings.Join(lines, "\n  ") + "\n"
}

func (e *Example) text(reference, candidate string) string {
	expected, actual := observe.Side{Name: reference, Outcome: e.Expected}, observe.Side{Name: candidate, Outcome: e.Actual}
	return "  with " + e.Trial.Describe(e.Expected, e.Actual) + "\n" + observe.Contrast(expected, actual, false)
}

// row is a Result as JSON and CSV give it.
type row struct {
	File           string                `json:"file"`
	Verdict        Verdict               `json:"verdict"`
	Detail         string                `json:"detail"`
	Runs           int                   `json:"runs"`
	Cut            int                   `json:"cut"`
	Counterexample *trial.Counterexample `json:"counterexample"`
	Notes          []string              `json:"notes"`
	prove.Fields
}

func (r Result) row() row {
	shown := row{File: r.Name, Verdict: r.Verdict, Detail: r.Detail, Runs: r.Runs, Cut: r.Cut, Notes: append([]string{}, r.Notes...)}
	if r.Verdict == Agrees {
		shown.Detail = caveat
	}
	if r.Proof != nil {
		shown.Fields, shown.Detail = r.Proof.Fields(), r.Proof.Text()
	}
	if e := r.Example; e != nil {
		shown.Counterexample = e.Trial.Counterexample(e.Expected, e.Actual)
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
		Reference string    `json:"reference"`
		Results   []row     `json:"results"`
		Skipped   []Skipped `json:"skipped"`
	}{r.Reference, rows, append([]Skipped{}, r.Skipped...)})
}

// WriteCSV writes a row for each file, under a header.
func (r Report) WriteCSV(w io.Writer) error {
	records := [][]string{slices.Concat([]string{"file", "verdict", "detail", "runs", "cut"}, trial.CounterexampleColumns, []string{"notes", "proof", "trips"})}
	add := func(shown row) {
		trips := ""
		if shown.Trips > 0 {
			trips = strconv.Itoa(shown.Trips)
		}
		records = append(records, table.FileRecord(shown.File, slices.Concat(
			[]string{string(shown.Verdict), shown.Detail, strconv.Itoa(shown.Runs), strconv.Itoa(shown.Cut)},
			shown.Counterexample.Record(), []string{strings.Join(shown.Notes, "; "), shown.Word(), trips})...))
	}
	for _, result := range r.Results {
		add(result.row())
	}
	for _, file := range r.Skipped {
		add(row{File: file.File, Verdict: "skipped", Detail: file.Reason})
	}
	return csv.NewWriter(w).WriteAll(records)
}
