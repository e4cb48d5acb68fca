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
	buffer     *bufio.Writer
	isTerminal bool
}

func newOutput(w io.Writer) *output {
	if w == nil {
		w = io.Discard
	}
	file, isFile := w.(*os.File)
	return &output{bufio.NewWriterSize(w, bufferSize), isFile && term.IsTerminal(int(file.Fd()))}
}

// print carries out an output instruction whose operand has the given value.
func (o *output) print(p *ir.Program, in *ir.Instr, value int64) error {
	text := o.buffer.AvailableBuffer()
	switch in.Op {
	case ir.PrintText:
		text = append(text, p.Texts[in.Ref]...)
	case ir.Final:
		variable := p.Variables[in.Ref-1]
		text = append(append(text, variable.Name...), " = "...)
		text = appendValue(text, value, variable.Truth)
	default:
		text = appendValue(text, value, in.Op == ir.PrintTruth)
	}
	if in.Flags&ir.SameLine == 0 {
		text = append(text, '\n')
	}
	// A failed buffer keeps its error, which flush then reports.
	if _, err := o.buffer.Write(text); err != nil || o.isTerminal {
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

func appendValue(text []byte, value int64, truth bool) []byte {
	if truth {
		return strconv.AppendBool(text, value != 0)
	}
	return strconv.AppendInt(text, value, 10)
}
