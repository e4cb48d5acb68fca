package verify

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"whilec/internal/check/observe"
	"whilec/internal/check/prove"
	"whilec/internal/check/trial"
	"whilec/internal/view/table"
)

// Verdict is what the runs of one program showed.
type Verdict string

// The verdicts.
const (
	// Agrees says that no pass changed a run.
	Agrees Verdict = "agrees"
	// Differs says that one did.
	Differs Verdict = "differs"
	// Error says that the program could not be read or run, or that a pass failed on it.
	Error Verdict = "error"
)

// Entry is the result for one program, or why it has none.
type Entry struct {
	File string
	Result
	Err error
}

// Verdict sums the entry up.
func (e Entry) Verdict() Verdict {
	switch {
	case e.Err != nil:
		return Error
	case e.Change != nil:
		return Differs
	}
	return Agrees
}

// detail says what went wrong, or is "".
func (e Entry) detail() string {
	switch {
	case e.Err != nil:
		return e.Err.Error()
	case e.Change != nil:
		return e.Change.headline(e.Passes)
	}
	return ""
}

// Report is the results of one pipeline on several programs.
type Report struct {
	Entries []Entry
	// FaultsOnly leaves the programs that agree out of the text.
	FaultsOnly bool
	Colour     bool
}

// AllAgree reports whether no program showed a fault.
func (r Report) AllAgree() bool {
	return !slices.ContainsFunc(r.Entries, func(e Entry) bool { return e.Verdict() != Agrees })
}

// Examples returns, for each pass at fault, the first entry that it changed and
// the first that it failed on. The text shows these in full.
func (r Report) Examples() (examples []Entry) {
	for _, e := range r.Entries {
		alike := func(shown Entry) bool { return shown.Blamed == e.Blamed && shown.Verdict() == e.Verdict() }
		if e.Blamed != "" && !slices.ContainsFunc(examples, alike) {
			examples = append(examples, e)
		}
	}
	return examples
}

// WriteText writes a line for each program, the examples, and the counts.
func (r Report) WriteText(w io.Writer) error {
	var text strings.Builder
	count, runs := map[Verdict]int{}, 0
	var results []Result
	for _, e := range r.Entries {
		results = append(results, e.Result)
		count[e.Verdict()]++
		runs += 1 + e.Generated
		line, _, _ := strings.Cut(e.detail(), "\n")
		switch {
		case e.Verdict() == Agrees && r.FaultsOnly:
			continue
		case e.Verdict() == Agrees && e.Cut > 0:
			line = fmt.Sprintf("ok, as far as the runs got; %d reached a limit", e.Cut)
		case e.Verdict() == Agrees:
			line = "ok"
		}
		fmt.Fprintf(&text, "%s: %s\n", table.Printable(e.File), table.Printable(line))
		text.WriteString(e.unprovedText())
	}
	for _, e := range r.Examples() {
		text.WriteString("\n" + e.example(r.Colour))
	}
	if text.Len() > 0 {
		text.WriteString("\n")
	}
	programs := observe.Count(len(r.Entries), "program", "programs")
	if r.AllAgree() {
		fmt.Fprintf(&text, "ok: no change of behaviour in %s, on %d runs\n", programs, runs)
	} else {
		fmt.Fprintf(&text, "%s: %d unchanged in behaviour, %d changed, %d with an error\n", programs, count[Agrees], count[Differs], count[Error])
	}
	_, err := io.WriteString(w, text.String()+proofsText(results...))
	return err
}

// example shows a fault on the shrunk program if there is one, since the first diff may be long.
func (e Entry) example(colour bool) string {
	text := fmt.Sprintf("On %s, %s\n", table.Printable(e.File), e.detail())
	switch {
	case e.Change == nil:
		return text
	case e.Change.Small != nil:
		return text + "The fault, shrunk, with " + e.Change.Small.text(colour)
	}
	return text + e.Change.evidence.text(colour)
}

// row is an Entry as JSON and CSV give it.
type row struct {
	File           string                `json:"file"`
	Verdict        Verdict               `json:"verdict"`
	Blamed         *string               `json:"blamed"`
	Passes         []passRow             `json:"passes"`
	Detail         string                `json:"detail"`
	Counterexample *trial.Counterexample `json:"counterexample"`
}

type passRow struct {
	Name string `json:"name"`
	prove.Fields
	Detail string `json:"detail,omitempty"`
}

func (e Entry) row() row {
	shown := row{File: e.File, Verdict: e.Verdict(), Passes: []passRow{}, Detail: e.detail()}
	for _, run := range e.Changed {
		pass := passRow{Name: run.Name, Fields: run.Proof.Fields()}
		if run.Proof != nil {
			pass.Detail = run.Proof.Detail
		}
		shown.Passes = append(shown.Passes, pass)
	}
	if e.Blamed != "" {
		shown.Blamed = &e.Blamed
	}
	if c := e.Change; c != nil {
		shown.Counterexample = c.trial.Counterexample(c.before, c.after)
	}
	return shown
}

// WriteJSON writes one object.
func (r Report) WriteJSON(w io.Writer) error {
	rows := []row{}
	for _, e := range r.Entries {
		rows = append(rows, e.row())
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Results []row `json:"results"`
	}{rows})
}

// WriteCSV writes a row for each program, under a header.
func (r Report) WriteCSV(w io.Writer) error {
	records := [][]string{slices.Concat([]string{"file", "verdict", "blamed", "passes", "detail"}, trial.CounterexampleColumns, []string{"proofs"})}
	for _, e := range r.Entries {
		shown := e.row()
		var names, proofs []string
		for _, run := range shown.Passes {
			names = append(names, run.Name)
			if run.Proof != nil {
				proofs = append(proofs, run.Word())
			}
		}
		cells := []string{string(shown.Verdict), e.Blamed, strings.Join(names, ","), shown.Detail}
		records = append(records, table.FileRecord(e.File, slices.Concat(cells, shown.Counterexample.Record(), []string{strings.Join(proofs, ",")})...))
	}
	return csv.NewWriter(w).WriteAll(records)
}
