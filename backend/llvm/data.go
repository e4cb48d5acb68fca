package llvm

import (
	"strings"

	"whilec/ir"
)

// nameTable packs the names of the main program into one constant. Each follows
// a letter for its type (a for an array, i or t) and ends in a 0 byte. The arrays
// come first, so that the number of an entry is an index into both @while.arrays
// and @while.values.
type nameTable struct {
	text       string
	arrays     []ir.Array // those that the source names
	variableAt []int64    // by Var
	arrayAt    []int64    // by ArrayID
}

func newNameTable(p *ir.Program) nameTable {
	var text strings.Builder
	add := func(letter byte, name string) int64 {
		offset := text.Len()
		text.WriteByte(letter)
		text.WriteString(name)
		text.WriteByte(0)
		return int64(offset)
	}
	t := nameTable{variableAt: make([]int64, 1+len(p.Variables)), arrayAt: make([]int64, len(p.Arrays))}
	for id, array := range p.Arrays {
		if array.InSource() {
			t.arrays = append(t.arrays, array)
			t.arrayAt[id] = add('a', array.Name)
		}
	}
	for i, variable := range p.Variables {
		letter := byte('i')
		if variable.Truth {
			letter = 't'
		}
		t.variableAt[i+1] = add(letter, variable.Name)
	}
	// No argument can give a value to the compiler's own arrays, but IR text may show them.
	text.WriteByte(0)
	for id, array := range p.Arrays {
		if !array.InSource() {
			t.arrayAt[id] = add('a', array.Name)
		}
	}
	t.text = text.String()
	return t
}

// valueCount is the length of @while.values. Its last element is a spare, which stays 0.
func (t *nameTable) valueCount() int64 { return int64(len(t.arrays) + len(t.variableAt)) }

// indexOf returns where the initial value of v is in @while.values. Temporaries share the spare.
func (t *nameTable) indexOf(v ir.Var) int64 {
	return min(int64(len(t.arrays))+int64(v)-1, t.valueCount()-1)
}

func (m *module) placeTexts() {
	var texts strings.Builder
	for i := range m.bodies {
		b := &m.bodies[i]
		for _, text := range b.Texts {
			b.textAt = append(b.textAt, int64(texts.Len()))
			texts.WriteString(text)
		}
	}
	m.texts = texts.String()
}

// data writes the program's globals, and the tables that the runtime expects.
func (m *module) data(w *writer) {
	w.str("\n; The program's data.\n")
	for i, global := range m.root.Globals {
		w.symbol("global.", global.Name).str(" = internal global i64 0")
		m.endGlobal(w, i)
	}
	for i, array := range m.root.Arrays {
		w.symbol("array.", array.Name).str(" = internal global %while.array zeroinitializer")
		m.endGlobal(w, len(m.root.Globals)+i)
	}
	m.defineStaticArrays(w)
	w.str("%while.values = type [").int(m.names.valueCount()).str(" x i64]\n")
	m.arrayTable(w)
	if m.stack.isOwn() {
		w.str("@while.stack.room = private constant i32 ").int(mebibytes(m.stack.room)).str("\n")
		w.str("@while.stack.margin = private constant i32 ").int(mebibytes(m.stack.margin)).str("\n")
	}
	w.stringConstant("source", m.root.Source)
	w.stringConstant("names", m.names.text)
	w.stringConstant("texts", m.texts)
	w.defineLoopNode()
}

func mebibytes(bytes int64) int64 { return (bytes + mebibyte - 1) / mebibyte }

// arrayTable lists the arrays that an argument can give a value to.
func (m *module) arrayTable(w *writer) {
	w.str("@while.array.scanner = private constant i1 (i64, i8*, i8*)* ")
	if len(m.names.arrays) == 0 {
		w.str("null\n")
		return
	}
	w.str("@while.scan.array\n")
	w.str("%while.arrays = type [").int(int64(len(m.names.arrays))).str(" x %while.array*]\n")
	separator := "@while.arrays = private constant %while.arrays ["
	for _, array := range m.names.arrays {
		w.str(separator).str("%while.array* ").symbol("array.", array.Name)
		separator = ", "
	}
	w.str("]\n")
}

// stringConstant defines @while.<name>, which holds a pointer to the text and a final 0 byte.
func (w *writer) stringConstant(name, text string) {
	length := int64(len(text) + 1)
	w.str("@while.").str(name).str(".bytes = private constant [").int(length).str(" x i8] c").quoted(text + "\x00").str("\n")
	w.str("@while.").str(name).str(" = private constant i8* bitcast ([").int(length).str(" x i8]* @while.").str(name).str(".bytes to i8*)\n")
}
