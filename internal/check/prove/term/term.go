// Package term holds the formulas of the prover.
//
// Terms are hash-consed: a Table makes each once, so equal terms are equal
// pointers. Its constructors also bring them near to a normal form. Two programs
// that compute the same thing then mostly build the same term, and no solver is needed.
package term

import (
	"encoding/binary"

	"whilec/ir"
)

// Sort is the type of a term.
type Sort uint8

// The sorts.
const (
	Bool   Sort = iota
	Number      // 64 bits, which wrap
	Array       // a Number at every index; a length is a term of its own
	Stream      // the output so far, or the input to come; known only by how it was built
)

// Op says how a term is built from its Args.
type Op uint8

// The operators.
const (
	Const   Op = iota // Value; for a Bool, 1 or 0; for an Array, all zeros
	Symbol            // an unknown, which is the same as no other
	Apply             // the function Name, of which nothing is known
	Sum               // Value + Factors[0] * Args[0] + …
	Product           // Args[0] * Args[1] * …
	Machine           // the Operation of the IR; a division by 0 gives 0
	Ite               // if Args[0] then Args[1] else Args[2]
	Not
	And
	Equal
	Less   // signed
	Select // Args[0][Args[1]]
	Store  // Args[0], but with Args[2] at Args[1]
)

// Term is a node of a formula. It never changes.
type Term struct {
	// ID is greater than that of every subterm.
	ID        int
	Op        Op
	Sort      Sort
	Operation ir.Op
	Name      string
	Value     int64
	Args      []*Term
	Factors   []int64
}

// Table makes terms.
type Table struct {
	True, False *Term
	// Zeros is the array that holds 0 everywhere.
	Zeros *Term

	terms map[string]*Term
	key   []byte
}

// NewTable returns a table that holds only its constants.
func NewTable() *Table {
	t := &Table{terms: map[string]*Term{}}
	t.False = t.intern(Term{Op: Const, Sort: Bool})
	t.True = t.intern(Term{Op: Const, Sort: Bool, Value: 1})
	t.Zeros = t.intern(Term{Op: Const, Sort: Array})
	return t
}

// Size counts the terms that the table has made.
func (t *Table) Size() int { return len(t.terms) }

// intern returns the one term that has these fields.
func (t *Table) intern(fields Term) *Term {
	key := t.key[:0]
	key = append(key, byte(fields.Op), byte(fields.Sort), byte(fields.Operation))
	key = binary.AppendVarint(key, fields.Value)
	key = binary.AppendVarint(key, int64(len(fields.Args)))
	for _, arg := range fields.Args {
		key = binary.AppendVarint(key, int64(arg.ID))
	}
	for _, factor := range fields.Factors {
		key = binary.AppendVarint(key, factor)
	}
	key = append(key, fields.Name...)
	t.key = key // for its room
	if known, found := t.terms[string(key)]; found {
		return known
	}
	made := fields
	made.ID = len(t.terms)
	t.terms[string(key)] = &made
	return &made
}

// Number returns a constant.
func (t *Table) Number(value int64) *Term {
	return t.intern(Term{Op: Const, Sort: Number, Value: value})
}

// NewSymbol returns an unknown that no formula has yet. Its name is only for show.
func (t *Table) NewSymbol(name string, sort Sort) *Term {
	return t.intern(Term{Op: Symbol, Sort: sort, Name: name, Value: int64(len(t.terms))})
}

// Apply applies an uninterpreted function: all that is known of it is that equal
// arguments give equal results. The term keeps args.
func (t *Table) Apply(name string, sort Sort, args ...*Term) *Term {
	return t.intern(Term{Op: Apply, Sort: sort, Name: name, Args: args})
}

// Select returns an element of an array. It looks past stores to other indexes.
func (t *Table) Select(array, index *Term) *Term {
	for array.Op == Store {
		distance := t.Sub(index, array.Args[1])
		if distance.Op != Const {
			break
		}
		if distance.Value == 0 {
			return array.Args[2]
		}
		array = array.Args[0]
	}
	if array == t.Zeros {
		return t.Number(0)
	}
	return t.intern(Term{Op: Select, Sort: Number, Args: []*Term{array, index}})
}

// Store returns an array with one element replaced.
func (t *Table) Store(array, index, value *Term) *Term {
	if array.Op == Store && array.Args[1] == index {
		array = array.Args[0]
	}
	if t.Select(array, index) == value {
		return array
	}
	return t.intern(Term{Op: Store, Sort: Array, Args: []*Term{array, index, value}})
}

// Subterms lists each term within the roots once, after its arguments.
func Subterms(roots ...*Term) []*Term {
	var list []*Term
	seen := map[*Term]bool{}
	var visit func(*Term)
	visit = func(x *Term) {
		if seen[x] {
			return
		}
		seen[x] = true
		for _, arg := range x.Args {
			visit(arg)
		}
		list = append(list, x)
	}
	for _, root := range roots {
		visit(root)
	}
	return list
}

func byID(a, b *Term) int { return a.ID - b.ID }
