// Package llvm writes allocated code as a module of LLVM IR text.
//
// The main program and each procedure become a function. Each register becomes a
// chain of SSA values named after it (%r2.17), joined by phis, and each spill
// slot is stack memory (%s0), so the module is good under llc without opt. It
// needs only libc, names no target, and spells pointers with their types, which
// LLVM 14 to 22 all read.
//
// A name of the user's always has a prefix, as in @proc.gcd, @global.n and
// @array.a, and the runtime's have "while.". So no two can collide.
package llvm

import (
	"io"
	"slices"

	"whilec/backend/regalloc"
	"whilec/internal/facts"
	"whilec/ir"
)

// Options asks Emit for more than the module. The zero value asks for nothing.
type Options struct {
	// Origin is told the source position of each line that has one. Lines count from 1.
	Origin func(line int, pos ir.Pos)
	// Debug adds source lines and the names of procedures, for debuggers and
	// profilers. If no pass has run, it adds the variables too.
	Debug bool
	// Directory is where a debugger looks for a source file whose name is relative.
	Directory string
}

// Emit writes a module whose main runs the program and takes x=5 arguments. The
// program must be well formed and the allocation its own. An error is the writer's.
func Emit(w io.Writer, p *ir.Program, a *regalloc.Allocation, options Options) error {
	m := newModule(p, a, options)
	out := newWriter(w, options.Origin)
	out.str("source_filename = ").quoted(p.Source).str("\n")
	if m.hasArrays {
		out.str("\n%while.array = type { i64*, i64, i8* }\n")
	}
	m.functions(out)
	m.data(out)
	m.runtime(out)
	if options.Debug {
		m.debugInformation(out)
	}
	return out.close()
}

// module is what must be settled before any function is written.
type module struct {
	root      *ir.Program
	options   Options
	summaries *facts.Summaries
	bodies    []body // the main program, and then the procedures
	hasArrays bool
	isGlobal  map[string]bool // by name
	names     nameTable
	texts     string // of all bodies, one after another
	stack     stackPlan
}

// body is the main program or a procedure.
type body struct {
	*ir.Program
	id         ir.ProcID
	parameters []ir.Parameter
	allocation *regalloc.Allocation
	fixed      []fixedArray // by ArrayID
	arrays     arrayPlan
	textAt     []int64 // where each of Texts starts in module.texts
	// operations is filled in as the body is numbered, for the runtime to supply what they need.
	operations opSet
}

// opSet is a set of operations, by bit.
type opSet uint64

func (s opSet) has(op ir.Op) bool { return s&(1<<op) != 0 }

func newModule(p *ir.Program, a *regalloc.Allocation, options Options) *module {
	m := &module{root: p, options: options, summaries: facts.NewSummaries(p), names: newNameTable(p), isGlobal: map[string]bool{}}
	for _, global := range p.Globals {
		m.isGlobal[global.Name] = true
	}
	m.bodies = append(m.bodies, body{Program: p, id: facts.Main, allocation: a})
	for i, procedure := range p.Procedures {
		m.bodies = append(m.bodies, body{
			Program: procedure.Body, id: ir.ProcID(i), parameters: procedure.Parameters, allocation: a.Procedures[i],
		})
	}
	m.hasArrays = slices.ContainsFunc(m.bodies, func(b body) bool { return len(b.Arrays) > 0 })
	m.findFixedArrays()
	tracked := maxTracked
	if m.showsVariables() {
		tracked = 0 // a debugger needs the variable of every array
	}
	for i := range m.bodies {
		b := &m.bodies[i]
		b.arrays = planArrays(b, m.summaries.In(b.Program), tracked)
	}
	m.placeTexts()
	m.planStack()
	return m
}

func (m *module) body(id ir.ProcID) *body { return &m.bodies[id+1] }

// functions writes the main program, and then the procedures.
func (m *module) functions(out *writer) {
	m.function(m.body(facts.Main), out)
	batches := split(m.bodies[1:], func(b body) int { return b.Size() })
	out.inParallel(len(batches), func(batch int, w *writer) {
		for i := range batches[batch] {
			m.function(&batches[batch][i], w)
		}
	})
}
