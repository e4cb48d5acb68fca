package typeset

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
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
	if o.err == nil {
		var text []byte
		text, o.err = encode(v)
		o.write(string(text))
	}
}

// encode is json.Marshal, except that it leaves a < b as it is.
func encode(v any) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return bytes.TrimSpace(text.Bytes()), err
}

// record is a JSON object: the fields of a struct, which must have some, and then more whose names are not fixed.
type record struct {
	head any
	more []member
}

type member struct {
	name  string
	value any
}

func (r *record) add(name string, value any) { r.more = append(r.more, member{name, value}) }

func (r record) MarshalJSON() ([]byte, error) {
	text, err := encode(r.head)
	if err != nil {
		return nil, err
	}
	text = bytes.TrimSuffix(text, []byte("}"))
	for _, m := range r.more {
		value, err := encode(m.value)
		if err != nil {
			return nil, err
		}
		text = append(append(text, `,"`+m.name+`":`...), value...)
	}
	return append(text, '}'), nil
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
	separator := "["
	for i := 0; i < length && o.err == nil; i++ {
		o.write(separator + "\n    ")
		o.value(element(i))
		separator = ","
	}
	o.write("\n  ]")
}

func (o *object) close() error {
	o.write("\n}\n")
	if o.err != nil {
		return o.err
	}
	return o.out.Flush()
}
