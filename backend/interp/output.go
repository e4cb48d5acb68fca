package interp

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strconv"

	"golang.org/x/term"

	"whilec/ir"
)

const bufferSize = 16 << 10

// output buffers what the program prints.
type output struct {
	buffer *bufio.Writer
	// flushEach is for a terminal or a trace, where someone watches each print.
	flushEach bool
}

func newOutput(opts *Options) *output {
	w := opts.Stdout
	if w == nil {
		w = io.Discard
	}
	file, isFile := w.(*os.File)
	watched := opts.FlushEach || opts.Trace != nil || isFile && term.IsTerminal(int(file.Fd()))
	return &output{bufio.NewWriterSize(w, bufferSize), watched}
}

// printed is a kind of number that an output instruction can show.
type printed[N any] struct {
	append func(text []byte, n N) []byte
	isZero func(n N) bool
}

var machineWords = printed[int64]{
	append: func(text []byte, n int64) []byte { return strconv.AppendInt(text, n, 10) },
	isZero: func(n int64) bool { return n == 0 },
}

// print carries out an output instruction of p, given its operand's value or its array's elements.
func (kind printed[N]) print(o *output, p *ir.Program, in *ir.Instr, value N, elements []N) error {
	w, truth := o.buffer, in.Op == ir.PrintTruth
	if in.Op == ir.Final {
		truth = p.Variables[in.Ref-1].Truth
		w.WriteString(p.Variables[in.Ref-1].Name + " = ")
	}
	if in.Op == ir.FinalArray {
		w.WriteString(p.Arrays[in.Ref].Name + " = ")
	}
	switch {
	case in.Op == ir.PrintText:
		w.WriteString(p.Texts[in.Ref])
	case in.Op.NamesArray():
		kind.writeList(w, elements)
	case truth:
		w.WriteString(strconv.FormatBool(!kind.isZero(value)))
	default:
		w.Write(kind.append(w.AvailableBuffer(), value))
	}
	return o.end(in.Flags&ir.SameLine == 0)
}

// writeList writes [3, 1, 2].
func (kind printed[N]) writeList(w *bufio.Writer, elements []N) {
	w.WriteByte('[')
	for i, element := range elements {
		if i > 0 {
			w.WriteString(", ")
		}
		w.Write(kind.append(w.AvailableBuffer(), element))
	}
	w.WriteByte(']')
}

// end finishes one instruction's output, and perhaps its line.
func (o *output) end(newLine bool) error {
	ending := ""
	if newLine {
		ending = "\n"
	}
	// A failed buffer keeps its error, which flush then reports.
	if _, err := o.buffer.WriteString(ending); err != nil || o.flushEach {
		return o.flush()
	}
	return nil
}

func (o *output) flush() error {
	if err := o.buffer.Flush(); err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}
