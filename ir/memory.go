package ir

import (
	"strconv"
	"strings"
)

// MaxLength is the number of elements in the largest array.
const MaxLength = 1 << 28

// GlobalID is an index into the root's Globals.
type GlobalID int32

// ArrayID is an index into the Arrays of one body.
type ArrayID int32

// Array is a name for an array variable. An array is not a value: a name stands
// for the same variable throughout an activation, and NewArray and CopyArray
// replace what that variable holds, under all of its names.
type Array struct {
	// Name is unique among the arrays of its body. The compiler's own have a dot.
	Name string
	Kind ArrayKind
	// Global is the main program's id for a GlobalArray.
	Global ArrayID
}

// ArrayKind says whose variable an Array names.
type ArrayKind uint8

const (
	// OwnArray starts empty in each activation. All arrays of the main program are its own.
	OwnArray ArrayKind = iota
	// ParameterArray is the array that the caller passed. It may be the same as
	// another parameter or a global, but never the same as an OwnArray.
	ParameterArray
	// GlobalArray is one of the main program's. A body lists each at most once.
	GlobalArray
)

// InSource reports whether the program's author named the array, and not the compiler.
func (a Array) InSource() bool { return !strings.Contains(a.Name, ".") }

// Array returns Ref, for an operation that NamesArray.
func (in *Instr) Array() ArrayID { return ArrayID(in.Ref) }

// Global returns Ref, for LoadGlobal and StoreGlobal.
func (in *Instr) Global() GlobalID { return GlobalID(in.Ref) }

// Original returns the array that CopyArray reads. A holds its id, as a constant.
func (in *Instr) Original() ArrayID { return ArrayID(in.A - Zero) }

// Operand returns the A of a CopyArray that reads this array.
func (id ArrayID) Operand() Operand { return Zero + Operand(id) }

// isLength reports whether o is a constant from 0 up to, but without, MaxLength.
func (o Operand) isLength() bool { return o.IsConst() && Zero <= o }

// NewArray adds an OwnArray. If the name is taken, it adds a dot and a number.
func (p *Program) NewArray(name string) ArrayID { return p.addArray(Array{Name: name}) }

// ImportArray returns this body's id for an array of the main program, and adds
// it to Arrays if need be.
func (p *Program) ImportArray(global ArrayID) ArrayID {
	if p.root == nil {
		return global
	}
	p.indexArrays()
	if id, listed := p.arrays.imports[global]; listed {
		return id
	}
	return p.addArray(Array{Name: p.root.Arrays[global].Name, Kind: GlobalArray, Global: global})
}

func (p *Program) addArray(array Array) ArrayID {
	p.indexArrays()
	stem := array.Name
	for number := len(p.Arrays); p.arrays.names[array.Name]; number++ {
		array.Name = stem + "." + strconv.Itoa(number)
	}
	p.Arrays = append(p.Arrays, array)
	return ArrayID(len(p.Arrays) - 1)
}

// arrayIndex finds the first count entries of Arrays in constant time.
type arrayIndex struct {
	count   int
	names   map[string]bool
	imports map[ArrayID]ArrayID
}

// indexArrays catches up with Arrays, to which entries are only ever appended.
func (p *Program) indexArrays() {
	index := &p.arrays
	if index.names == nil {
		*index = arrayIndex{names: map[string]bool{}, imports: map[ArrayID]ArrayID{}}
	}
	for ; index.count < len(p.Arrays); index.count++ {
		array := p.Arrays[index.count]
		index.names[array.Name] = true
		if array.Kind == GlobalArray {
			index.imports[array.Global] = ArrayID(index.count)
		}
	}
}
