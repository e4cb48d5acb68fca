package main

import (
	"fmt"
	"strings"
)

// The instructions of a call each work on a list of cells, which c points to. A loop
// over a short list would cost more than its work, so each short length has an
// instruction of its own: opCall0, opCall1, and so on.
const (
	mostMoves = 6
	mostSaved = 8
)

func callInstructions() (all []instruction) {
	for moves := range mostMoves + 1 {
		all = append(all, call(moves))
	}
	for count := 1; count <= mostSaved; count++ {
		all = append(all, save(fmt.Sprint(count), fmt.Sprint(count), unrolled(count, saveCell)))
	}
	all = append(all, save("Many", "int(in.index)", looped(saveCell)))
	for count := 1; count <= mostSaved; count++ {
		all = append(all, restore(fmt.Sprint(count), fmt.Sprint(count), unrolled(count, restoreCell)))
	}
	return append(all, restore("Many", "int(in.index)", looped(restoreCell)))
}

// call puts its own address on the stack, and jumps. On the way it moves the arguments
// to the parameters. It reads them all first, as in recursion one cell may be both.
func call(moves int) instruction {
	return instruction{name: fmt.Sprint("opCall", moves), longest: alone, ends: true, code: `
		top := m.stack.top
		` + when(`top >= m.stack.limit`, `return in`) + `
		*m.stack.word(top) = m.code.offsetOf(in)
		m.stack.top = top + 1
		` + unrolled(moves, `argument# := *in.cell(2 * #)`) + unrolled(moves, `*in.cell(2*# + 1) = argument#`) + jump}
}

const (
	saveCell    = `*nth(saved, #) = *in.cell(#)`
	restoreCell = `*in.cell(#) = *nth(saved, #)`
)

// save comes before a call that may recur, and puts on the stack the cells that it may overwrite.
func save(suffix, count, copies string) instruction {
	return instruction{name: "opSave" + suffix, longest: alone, code: `
		saved := m.stack.word(m.stack.top)
		m.stack.top += ` + count + "\n" + copies}
}

// restore comes after the call, and brings them back.
func restore(suffix, count, copies string) instruction {
	return instruction{name: "opRestore" + suffix, longest: alone, code: `
		m.stack.top -= ` + count + `
		saved := m.stack.word(m.stack.top)
		` + copies}
}

// unrolled repeats a statement, with 0, 1, 2, … in place of each #.
func unrolled(count int, statement string) (code string) {
	for i := range count {
		code += strings.ReplaceAll(statement, "#", fmt.Sprint(i)) + "\n"
	}
	return code
}

// looped is like unrolled, for as many cells as the instruction's index says.
func looped(statement string) string {
	return "for i := range int(in.index) {\n" + strings.ReplaceAll(statement, "#", "i") + "\n}"
}
