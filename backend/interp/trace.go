package interp

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"whilec/ir"
)

// Event is one moment of a traced run: an instruction is about to run, or a
// variable, a global, an element or an array has been given a value.
type Event struct {
	// Body is the main program or a procedure, and Depth the calls in progress.
	Body  *ir.Program
	Depth int
	// Block and Index place the instruction that is about to run, if Name is empty.
	Block ir.BlockID
	Index int
	// Name and Value are such as "x" and "5", "a[2]" and "7", or "a" and "[0, 0]".
	Name, Value string
	// Var is the variable that Name stands for, or NoVar if it stands for memory.
	Var ir.Var
}

// shownElements is as many as an Event shows of an array.
const shownElements = 16

func (s *stepper) announce(a *activation) {
	if s.opts.Trace != nil {
		s.opts.Trace(Event{Body: a.body, Depth: len(s.calls) - 1, Block: a.block, Index: a.index})
	}
}

func (s *stepper) variableChanged(a *activation, v ir.Var) {
	if s.opts.Trace != nil {
		value := valueText(a.values[v], a.body.IsTruth(v))
		s.opts.Trace(Event{Body: a.body, Depth: len(s.calls) - 1, Name: a.body.VarName(v), Value: value, Var: v})
	}
}

// memoryChanged tells of what an instruction with the operands x and y has written.
func (s *stepper) memoryChanged(a *activation, in *ir.Instr, x, y *big.Int) {
	if s.opts.Trace == nil {
		return
	}
	event := Event{Body: a.body, Depth: len(s.calls) - 1}
	switch {
	case !in.Op.NamesArray():
		global := a.body.Root().Globals[in.Global()]
		event.Name, event.Value = global.Name, valueText(x, global.Truth)
	case in.Op == ir.Store:
		event.Name, event.Value = fmt.Sprintf("%s[%d]", a.body.Arrays[in.Array()].Name, x), y.String()
	default:
		event.Name, event.Value = a.body.Arrays[in.Array()].Name, listText(a.elements(in))
	}
	s.opts.Trace(event)
}

func valueText(n *big.Int, truth bool) string {
	if truth {
		return strconv.FormatBool(orZero(n).Sign() != 0)
	}
	return orZero(n).String()
}

func listText(elements []*big.Int) string {
	var shown []string
	for _, element := range elements[:min(shownElements, len(elements))] {
		shown = append(shown, valueText(element, false))
	}
	if len(elements) > shownElements {
		shown = append(shown, fmt.Sprintf("… %d in all", len(elements)))
	}
	return "[" + strings.Join(shown, ", ") + "]"
}
