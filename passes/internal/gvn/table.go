package gvn

import (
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

// table gives each distinct expression a number (hash consing). It keeps an expression in
// a list at its youngest operand, which the sweep has usually just seen, and so is quick
// to reach. Only when that list is full does it turn to a map.
type table struct {
	program  *ir.Program
	entries  []entry // by number
	overflow map[expression]number
}

// maxListed is the length of a full list.
const maxListed = 6

type entry struct {
	expression // the zero expression for a number that stands only for itself
	// users starts the list of the expressions in which this is the youngest operand, and
	// nextUser goes on with the list that this entry is in.
	users, nextUser number
	// holders starts the list of the variables that have had this number, latest first.
	holders int32
	// anchor is some number that is a constant away from this one: see computeSum.
	anchor number
}

func newTable(p *ir.Program) table {
	return table{program: p, entries: make([]entry, 1, 2*p.Size()), overflow: map[expression]number{}}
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
	youngest := max(e.operands[0], e.operands[1], e.operands[2], none)
	listed := 0
	for n := t.entries[youngest].users; n != none; n = t.entries[n].nextUser {
		if t.entries[n].expression == e {
			return n
		}
		listed++
	}
	if listed == maxListed && t.overflow[e] != none {
		return t.overflow[e]
	}
	n := number(len(t.entries))
	t.entries = append(t.entries, entry{expression: e})
	if listed == maxListed {
		t.overflow[e] = n
	} else {
		t.entries[n].nextUser, t.entries[youngest].users = t.entries[youngest].users, n
	}
	return n
}
