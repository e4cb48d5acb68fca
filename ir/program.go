// Package ir defines three-address code in a control-flow graph, with its text
// form, its verifier and the one definition of its arithmetic.
//
// The code is not in SSA form: a variable may be assigned many times, and the
// source's variables keep their names. Everything is a dense integer id into a
// flat slice, so that a million statements stay cheap.
//
// A Var is private to one activation of one body. Whatever is shared is memory,
// globals and arrays, and only instructions reach it. So an instruction writes
// at most one Var and reads at most three, even if it is a call.
package ir

import (
	"maps"
	"slices"
	"strconv"
)

// Program is one While program as a graph of basic blocks, or the body of one of
// its procedures. The main program is the root, which holds the others.
type Program struct {
	// Source is the file name that run-time errors give.
	Source string
	// Variables lists the source's variables; Variables[i] is Var(i+1). They
	// start at 0, or at the value that the run or the caller gives them. The list
	// must be complete before the first call of NewTemp.
	Variables []Variable
	// Blocks[0] is the entry, and no edge leads to it. Other blocks may be unreachable.
	Blocks []Block
	// Texts holds the strings that PrintText writes.
	Texts []string
	// Optimised says that passes have run, so that a variable's value at the
	// end is only right where a Final instruction shows it.
	Optimised bool
	// Arrays lists the arrays that this body can name, by ArrayID.
	Arrays []Array
	// Globals lists the numbers that all bodies share, by GlobalID. They start at
	// 0. Only the root has them. One that has the name of a variable of the main
	// program holds that variable's value, until passes have run.
	Globals []Variable
	// Procedures lists the procedures, by ProcID. Only the root has them.
	Procedures []Procedure

	root      *Program // nil in the root itself
	arrays    arrayIndex
	temps     int32
	tempNames map[Var]string
	lastLabel int32
	large     []int64 // constants that do not fit in an Operand
	largeID   map[int64]Operand
}

// Variable is a variable of the source program.
type Variable struct {
	Name string
	// Truth marks a variable that holds 0 or 1, read and shown as false or true.
	Truth bool
}

// Var identifies a source variable or a temporary. Temporaries start at 0.
type Var int32

// NoVar is the target of an instruction that assigns nothing.
const NoVar Var = 0

// BlockID is an index into Program.Blocks.
type BlockID int32

// Block is a run of instructions that is entered at the top and left through End.
type Block struct {
	// Label names the block in text, as b<Label>. It survives reordering.
	Label int32
	// Version is a hint from the optimiser. It changes no result, and text leaves it out.
	Version Version
	Instrs  []Instr
	// End is Halt, Return, Fail, Jump to Succ[0], or a comparison that goes to
	// Succ[0] when it holds and to Succ[1] when it does not.
	End  Instr
	Succ [2]BlockID
}

// Version says what a block's loop is for, where a pass has made several of one. The
// passes copy only plain loops, so running them again does not make more.
type Version uint8

const (
	// Plain is any other block.
	Plain Version = iota
	// Unrolled is a loop that makes several trips at a time, or the one that makes the rest.
	Unrolled
	// Fallback is a loop that is kept for the rare cases in which a faster way does not hold.
	Fallback
)

// Successors returns the part of Succ that End uses. The two may be equal.
func (b *Block) Successors() []BlockID {
	switch {
	case b.Branches():
		return b.Succ[:]
	case b.End.Op == Jump:
		return b.Succ[:1]
	default:
		return nil
	}
}

// At returns Instrs[index], or End if index is len(Instrs).
func (b *Block) At(index int) *Instr {
	if index == len(b.Instrs) {
		return &b.End
	}
	return &b.Instrs[index]
}

// Branches reports whether the block ends in a test.
func (b *Block) Branches() bool { return b.End.Op.IsComparison() }

// Name returns the block's name in IR text.
func (b *Block) Name() string { return "b" + strconv.Itoa(int(b.Label)) }

// NewBlock appends an empty block that halts. It invalidates pointers into Blocks.
func (p *Program) NewBlock() BlockID {
	p.lastLabel++
	p.Blocks = append(p.Blocks, Block{Label: p.lastLabel, End: Instr{Op: Halt}})
	return BlockID(len(p.Blocks) - 1)
}

// NewTemp returns a temporary that nothing uses yet.
func (p *Program) NewTemp() Var {
	p.temps++
	return Var(len(p.Variables)) + Var(p.temps)
}

// NewNamedTemp returns a temporary that stands for something of the source's,
// such as "gcd.a" for a variable of an inlined procedure. Several may share a name.
func (p *Program) NewNamedTemp(name string) Var {
	v := p.NewTemp()
	p.nameTemp(v, name)
	return v
}

func (p *Program) nameTemp(v Var, name string) {
	if name == "" {
		return
	}
	if p.tempNames == nil {
		p.tempNames = map[Var]string{}
	}
	p.tempNames[v] = name
}

// TempName returns the name that NewNamedTemp gave v, or "".
func (p *Program) TempName(v Var) string { return p.tempNames[v] }

// VarLimit is greater than every Var of the program: the length of a slice indexed by Var.
func (p *Program) VarLimit() int { return 1 + len(p.Variables) + int(p.temps) }

// IsTemp reports whether the compiler made v.
func (p *Program) IsTemp(v Var) bool { return int(v) > len(p.Variables) }

// IsTruth reports whether v is a source variable that holds a truth value.
func (p *Program) IsTruth(v Var) bool { return !p.IsTemp(v) && p.Variables[v-1].Truth }

// VarName returns the source name of v, or $1, $2, … for a temporary. A named
// temporary has both, as in gcd.a$3.
func (p *Program) VarName(v Var) string {
	if p.IsTemp(v) {
		return p.tempNames[v] + "$" + strconv.Itoa(int(v)-len(p.Variables))
	}
	return p.Variables[v-1].Name
}

// Lookup finds a source variable by name, in time linear in their number.
func (p *Program) Lookup(name string) (Var, bool) {
	i := slices.IndexFunc(p.Variables, func(v Variable) bool { return v.Name == name })
	return Var(i + 1), i >= 0
}

// Size counts the instructions of this body, the end of each block included.
func (p *Program) Size() int {
	size := len(p.Blocks)
	for b := range p.Blocks {
		size += len(p.Blocks[b].Instrs)
	}
	return size
}

// TotalSize is Size with that of every procedure added.
func (p *Program) TotalSize() int {
	size := 0
	for body := range p.Bodies() {
		size += body.Size()
	}
	return size
}

// Clone returns a copy that shares nothing with p, except that the copy of a
// procedure's body has the same Root.
func (p *Program) Clone() *Program {
	clone := *p
	clone.Arrays = slices.Clone(p.Arrays)
	clone.arrays = arrayIndex{}
	clone.Globals = slices.Clone(p.Globals)
	clone.tempNames = maps.Clone(p.tempNames)
	clone.Procedures = slices.Clone(p.Procedures)
	for i := range clone.Procedures {
		procedure := &clone.Procedures[i]
		procedure.Parameters = slices.Clone(procedure.Parameters)
		procedure.Body = procedure.Body.Clone()
		procedure.Body.root = &clone
	}
	clone.Variables = slices.Clone(p.Variables)
	clone.Texts = slices.Clone(p.Texts)
	clone.large = slices.Clone(p.large)
	clone.largeID = maps.Clone(p.largeID)
	clone.Blocks = slices.Clone(p.Blocks)
	instrs := make([]Instr, 0, p.Size()-len(p.Blocks))
	for b := range clone.Blocks {
		start := len(instrs)
		instrs = append(instrs, p.Blocks[b].Instrs...)
		clone.Blocks[b].Instrs = slices.Clip(instrs[start:])
	}
	return &clone
}
