package gvn

import (
	"math/bits"

	"whilec/internal/facts"
	"whilec/ir"
)

// number is a value number: an index into table.entries or, if negative, a constant ir.Operand.
type number int32

const (
	none number = 0
	zero        = number(ir.Zero)
	one         = number(ir.One)
)

func (n number) isConst() bool { return n < 0 }

// expression is an operation on numbers. Equal expressions have equal values.
type expression struct {
	op       ir.Op
	operands [3]number
	// ref is the array, global or procedure, and version the state of the memory read.
	ref     int32
	version facts.Version
}

func unary(op ir.Op, a number) expression { return expression{op: op, operands: [3]number{a}} }

func binary(op ir.Op, a, b number) expression { return expression{op: op, operands: [3]number{a, b}} }

// turned returns a comparison or a commutative operation with its operands exchanged.
func (e expression) turned() expression {
	if e.op.IsComparison() {
		e.op = e.op.Mirrored()
	}
	return binary(e.op, e.operands[1], e.operands[0])
}

func (e expression) canTurn() bool { return e.op.Commutes() || e.op.IsComparison() }

// ordered writes a * b and b * a alike, and also a < b and b > a. A constant comes last.
func (e expression) ordered() expression {
	if e.canTurn() && uint32(e.operands[0]) > uint32(e.operands[1]) { // read as unsigned, a constant is great
		return e.turned()
	}
	return e
}

// table gives each distinct expression a number (hash consing). It is a hash table
// with linear probing, which is several times faster here than Go's map.
type table struct {
	program *ir.Program
	entries []entry  // by number
	slots   []number // at most half full; the length is a power of two
}

type entry struct {
	expression // the zero expression for a number that stands only for itself
	// holders starts the list of the variables that have had this number, latest first.
	holders int32
	// anchor is some number that is a constant away from this one: see computeSum.
	anchor number
}

func newTable(p *ir.Program) table {
	size := p.Size()
	return table{program: p, entries: make([]entry, 1, 2*size), slots: make([]number, 2<<bits.Len(uint(size)))}
}

func (t *table) constant(value int64) number { return number(t.program.Const(value)) }

func (t *table) valueOf(constant number) int64 { return t.program.Value(ir.Operand(constant)) }

// definition returns the expression behind a number. The zero expression matches no law.
func (t *table) definition(n number) expression {
	if n.isConst() {
		return expression{}
	}
	return t.entries[n].expression
}

// fresh returns a number that no value has had, for one of which nothing is known.
func (t *table) fresh() number {
	t.entries = append(t.entries, entry{})
	return number(len(t.entries) - 1)
}

// intern returns the number of an expression, which is new if the expression is.
func (t *table) intern(e expression) number {
	for 2*len(t.entries) > len(t.slots) {
		t.grow()
	}
	slot := t.slotOf(e)
	if *slot == none {
		*slot = t.fresh()
		t.entries[*slot].expression = e
	}
	return *slot
}

func (t *table) slotOf(e expression) *number {
	hash := facts.Hash(e.op, int32(e.operands[0]), int32(e.operands[1]), int32(e.operands[2]), e.ref, int32(e.version))
	for probe := hash; ; probe++ {
		slot := &t.slots[probe&(len(t.slots)-1)]
		if *slot == none || t.entries[*slot].expression == e {
			return slot
		}
	}
}

func (t *table) grow() {
	t.slots = make([]number, 2*len(t.slots))
	for n := range t.entries {
		if e := t.entries[n].expression; e.op != ir.Invalid {
			*t.slotOf(e) = number(n)
		}
	}
}
