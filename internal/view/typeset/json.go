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
