package typeset

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"

	"whilec/internal/view/worksheet"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// object writes a JSON object as it goes, with a line for each field and for
// each element of a list, so that a long table is never in memory as a whole.
type object struct {
	out       *bufio.Writer
	separator string
	err       error
}

func newObject(w io.Writer) *object { return &object{out: bufio.NewWriter(w), separator: "{"} }

func (o *object) write(text string) {
	if o.err == nil {
		_, o.err = o.out.WriteString(text)
	}
}

func (o *object) value(v any) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if o.err == nil {
		o.err = encoder.Encode(v)
	}
	o.write(string(bytes.TrimSpace(text.Bytes())))
}

func (o *object) key(name string) {
	o.write(o.separator + "\n  \"" + name + `": `)
	o.separator = ","
}

func (o *object) field(name string, v any) {
	o.key(name)
	o.value(v)
}

func (o *object) list(name string, length int, element func(i int) any) {
	o.key(name)
	if length == 0 {
		o.write("[]")
		return
	}
	for i, separator := 0, "["; i < length && o.err == nil; i, separator = i+1, "," {
		o.write(separator + "\n    ")
		o.value(element(i))
	}
	o.write("\n  ]")
}

func (o *object) close() error {
	if o.write("\n}\n"); o.err != nil {
		return o.err
	}
	return o.out.Flush()
}

// factsJSON is a list of names, an object by variable, or null where no run gets.
type factsJSON worksheet.Facts

func (f factsJSON) MarshalJSON() ([]byte, error) {
	if f.Unreachable {
		return []byte("null"), nil
	}
	brackets := "[]"
	if f.IsState {
		brackets = "{}"
	}
	text := []byte(brackets[:1])
	for i, item := range f.Items {
		if i > 0 {
			text = append(text, ',')
		}
		// Variables and expressions have no quotes, backslashes or control characters.
		if text = append(text, `"`+item.Name+`"`...); f.IsState {
			text = append(text, ":"+item.JSON...)
		}
	}
	return append(text, brackets[1]), nil
}

// blockJSON is a block of the labelled flow graph.
type blockJSON struct {
	Label int    `json:"label"`
	Text  string `json:"text"`
	Line  int32  `json:"line"`
	Succ  []int  `json:"succ"`
	// Block is the basic block of an instruction.
	Block *int `json:"block,omitempty"`
}

func blockOf(s *worksheet.Listing, n analysis.Node) blockJSON {
	b := blockJSON{Label: s.Blocks[n].Label, Text: s.Text(n), Line: s.Blocks[n].Pos.Line, Succ: labels(s, s.Successors(n))}
	if s.IsIR {
		b.Block = &s.Boxes[s.BoxOf(n)].Label
	}
	return b
}

func (s solved) writeJSON(w io.Writer) error {
	o := newObject(w)
	o.field("analysis", s.Name)
	o.list("blocks", s.Len(), s.rowJSON)
	if !s.HasSets() {
		o.field("end", factsJSON(s.table.End))
	}
	if s.WithEquations {
		o.list("equations", s.Len(), s.equationsJSON)
	}
	if s.chain != nil {
		o.list("trace", len(s.chain.Steps), s.stepJSON)
	}
	if s.Answers != nil {
		o.list("why", len(s.Answers), s.answerJSON)
	}
	return o.close()
}

func (s solved) rowJSON(i int) any {
	n := analysis.Node(i)
	row := struct {
		blockJSON
		Gen  *factsJSON `json:"gen,omitempty"`
		Kill *factsJSON `json:"kill,omitempty"`
		In   factsJSON  `json:"in"`
		Out  factsJSON  `json:"out"`
	}{blockJSON: blockOf(s.Listing, n), In: factsJSON(s.table.At(n, worksheet.Entry)), Out: factsJSON(s.table.At(n, worksheet.Exit))}
	if s.HasSets() {
		row.Gen, row.Kill = new(factsJSON(s.table.Gen(n))), new(factsJSON(s.table.Kill(n)))
	}
	return row
}

func (s solved) equationsJSON(i int) any {
	in, out := s.Equations(analysis.Node(i), plain{}.subscript)
	if s.Direction == dataflow.Backward {
		in, out = out, in
	}
	return struct {
		In  string `json:"in"`
		Out string `json:"out"`
	}{in, out}
}

func (s solved) stepJSON(step int) any {
	column := func(side worksheet.Side) []factsJSON {
		facts := make([]factsJSON, s.Len())
		for n := range facts {
			facts[n] = factsJSON(s.chain.Steps[step](analysis.Node(n), side))
		}
		return facts
	}
	return struct {
		In  []factsJSON `json:"in"`
		Out []factsJSON `json:"out"`
	}{column(worksheet.Entry), column(worksheet.Exit)}
}

func (s solved) answerJSON(i int) any {
	e := s.Answers[i]
	return struct {
		Fact   string `json:"fact"`
		Label  int    `json:"label"`
		Holds  bool   `json:"holds"`
		Path   []int  `json:"path"`
		Blocks []int  `json:"blocks"`
		Text   string `json:"text"`
	}{e.Fact, s.Blocks[e.At].Label, e.Holds, labels(s.Listing, e.Path), labels(s.Listing, e.Blocks), e.Summary}
}
