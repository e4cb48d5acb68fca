package facts

import (
	"slices"

	"whilec/internal/facts/budget"
	"whilec/internal/interval"
	"whilec/ir"
)

// Summaries is what is known across procedures: what each may do, and which
// arrays may be the same. It is read-only, so goroutines may share it.
//
// This is flow-insensitive side-effect analysis, after Cooper and Kennedy,
// "Interprocedural side-effect analysis in linear time" (1988): first what is done
// to parameters, then what is done to globals, bottom up over the call graph.
//
// It describes behaviour, so it stays sound while passes rewrite single bodies and
// keep theirs. It is stale once a procedure or a parameter is added or removed.
// It says nothing of use about a procedure that the main program cannot reach.
type Summaries struct {
	Calls *CallGraph

	root       *ir.Program
	classCount int
	bodies     []bodyFacts // by ProcID+1
	ids        map[*ir.Program]ir.ProcID
	globals    []Use // by GlobalID
	arrays     []Use // by the main program's ArrayID
	// accesses holds what each body does to each of its Arrays, under that name.
	accesses []Access
	// lengths has the main program's arrays of fixed length, by ArrayID, and
	// classLengths bounds the lengths in each class. FixLengths fills them in.
	lengths      map[int32]int64
	classLengths [64]interval.Interval
}

// Use says what a global, or an array of the main program, undergoes in the whole
// run. Passing an array counts as doing what the callee does to that parameter.
type Use struct{ ByMain, ByProcedures Access }

// Anywhere returns what any body may do.
func (u Use) Anywhere() Access { return u.ByMain | u.ByProcedures }

type bodyFacts struct {
	summary Summary
	aliases Aliases
	// firstName is where the body's Arrays start in accesses.
	firstName int
}

// NewSummaries analyses a whole program.
func NewSummaries(root *ir.Program) *Summaries {
	s := &Summaries{
		Calls: NewCallGraph(root), root: root,
		classCount: budget.Current().SummaryClasses,
		bodies:     make([]bodyFacts, 1+len(root.Procedures)),
		ids:        make(map[*ir.Program]ir.ProcID, 1+len(root.Procedures)),
		globals:    make([]Use, len(root.Globals)),
		arrays:     make([]Use, len(root.Arrays)),
	}
	s.start(Main)
	for id := range ir.ProcID(len(root.Procedures)) {
		s.start(id)
	}
	for id := range s.Calls.BottomUp() {
		s.scan(id)
	}
	s.passUpParameters()
	for _, component := range s.Calls.Components {
		s.summarise(component)
	}
	s.findAliases()
	return s
}

// Of returns the summary of a procedure.
func (s *Summaries) Of(id ir.ProcID) *Summary { return &s.body(id).summary }

// In returns the alias facts of the main program, or of the body of a procedure.
func (s *Summaries) In(body *ir.Program) *Aliases {
	id, known := s.ids[body]
	if !known {
		panic("facts: the summaries are not of this body's program")
	}
	return &s.body(id).aliases
}

// GlobalUse returns what the program does to a global.
func (s *Summaries) GlobalUse(g ir.GlobalID) Use { return s.globals[g] }

// ArrayUse returns what the program does to an array of the main program. Of one
// that a pass has added since, it says only that no procedure names it.
func (s *Summaries) ArrayUse(a ir.ArrayID) Use {
	if int(a) >= len(s.arrays) {
		return Use{ByMain: Reads | Writes | Measures | Replaces}
	}
	return s.arrays[a]
}

func (s *Summaries) body(id ir.ProcID) *bodyFacts { return &s.bodies[id+1] }

func (s *Summaries) class(id int) classes { return 1 << (id % s.classCount) }

func (s *Summaries) parametersOf(id ir.ProcID) []ir.Parameter {
	if id == Main {
		return nil
	}
	return s.root.Procedures[id].Parameters
}

func (s *Summaries) start(id ir.ProcID) {
	body := BodyOf(s.root, id)
	s.ids[body] = id
	*s.body(id) = bodyFacts{
		summary:   Summary{program: s, parameters: make([]Access, len(s.parametersOf(id)))},
		aliases:   Aliases{program: s, body: body, parameters: make([]parameterAliases, len(body.Arrays))},
		firstName: len(s.accesses),
	}
	s.accesses = append(s.accesses, make([]Access, len(body.Arrays))...)
}

// scan notes what a body's own instructions do.
func (s *Summaries) scan(id ir.ProcID) {
	if id == Main && len(s.globals)+len(s.arrays) == 0 {
		return // it has no caller to tell, and no memory to tell of
	}
	body, summary := BodyOf(s.root, id), s.Of(id)
	for b := range body.Blocks {
		block := &body.Blocks[b]
		for i := range len(block.Instrs) + 1 {
			in := block.At(i)
			summary.Effects |= effectsOf(in)
			if in.Op.ReadsMemory() || in.Op.WritesMemory() {
				s.noteAccess(id, in)
			}
		}
		for _, to := range block.Successors() {
			if int(to) <= b { // every cycle has such an edge
				summary.Effects |= Diverges
			}
		}
	}
}

// effectsOf leaves out what a Call does, which is up to its callee.
func effectsOf(in *ir.Instr) (effects Effects) {
	if in.Op.IsOutput() {
		effects |= Prints
	}
	if in.Op.IsRead() {
		effects |= ConsumesInput
	}
	if in.Op != ir.Call && in.MayStop() {
		effects |= Stops
	}
	if in.Flags&(ir.NonZero|ir.NoOverflow|ir.InBounds) != 0 {
		effects |= Promises
	}
	return effects
}

func (s *Summaries) noteAccess(id ir.ProcID, in *ir.Instr) {
	named := s.accesses[s.body(id).firstName:]
	// The default refuses any other operation on memory.
	//exhaustive:ignore
	switch in.Op {
	case ir.LoadGlobal:
		s.noteGlobal(id, in.Global(), Reads)
	case ir.StoreGlobal:
		s.noteGlobal(id, in.Global(), Writes)
	case ir.Load, ir.PrintArray, ir.FinalArray:
		named[in.Array()] |= Reads | Measures
	case ir.Store:
		named[in.Array()] |= Writes | Measures
	case ir.Length:
		named[in.Array()] |= Measures
	case ir.NewArray:
		named[in.Array()] |= Writes | Replaces
	case ir.CopyArray:
		named[in.Array()] |= Writes | Replaces
		named[in.Original()] |= Reads | Measures
	case ir.Call:
	default:
		panic("facts: no summary for " + in.Op.String())
	}
}

func (s *Summaries) noteGlobal(id ir.ProcID, g ir.GlobalID, access Access) {
	if id == Main {
		s.globals[g].ByMain |= access
		return
	}
	s.globals[g].ByProcedures |= access
	s.Of(id).globals.add(s.class(int(g)), access)
}

// passUpParameters makes what is done to a parameter count against each array
// passed for it, which may be a parameter in its turn.
func (s *Summaries) passUpParameters() {
	passedFor := Group(len(s.accesses), func(lists *Lists[int]) {
		for callee := range ir.ProcID(len(s.root.Procedures)) {
			if !slices.ContainsFunc(s.parametersOf(callee), ir.Parameter.IsArray) {
				continue
			}
			for _, site := range s.Calls.CallsTo(callee) {
				for _, b := range s.bindings(site) {
					lists.Add(s.body(callee).firstName+int(b.parameter), s.body(site.Caller).firstName+int(b.argument))
				}
			}
		}
	})
	// A name comes back to the list only when it gains a kind of access: four times at most.
	var work []int
	for name := range s.accesses {
		work = append(work, name)
	}
	for len(work) > 0 {
		parameter := work[len(work)-1]
		work = work[:len(work)-1]
		for _, argument := range passedFor.Of(parameter) {
			gained := s.accesses[parameter] &^ s.accesses[argument]
			if gained != 0 {
				s.accesses[argument] |= gained
				work = append(work, argument)
			}
		}
	}
}

// arrayBinding joins a caller's array to the callee's parameter for which it is passed.
type arrayBinding struct{ argument, parameter ir.ArrayID }

func (s *Summaries) bindings(site CallSite) (bindings []arrayBinding) {
	for place, argument := range s.Calls.Arguments(site) {
		if argument.Op == ir.ArgArray {
			bindings = append(bindings, arrayBinding{argument.Array(), s.parametersOf(site.Callee)[place].Array})
		}
	}
	return bindings
}

// summarise completes the summaries of one component, whose callees' are complete.
// Its members all reach one another, so they have the same effects on globals.
func (s *Summaries) summarise(component []ir.ProcID) {
	var shared Summary
	for _, id := range component {
		s.noteArrays(id)
		shared.include(s.Of(id))
		for _, site := range s.Calls.CallsFrom(id) {
			shared.include(s.Of(site.Callee))
		}
		if s.Calls.Recursive(id) {
			shared.Effects |= Diverges
		}
	}
	for _, id := range component {
		s.Of(id).include(&shared)
	}
}

// noteArrays sorts what a body does to its arrays by whose they are.
func (s *Summaries) noteArrays(id ir.ProcID) {
	summary, named := s.Of(id), s.accesses[s.body(id).firstName:]
	for place, parameter := range s.parametersOf(id) {
		if parameter.IsArray() {
			summary.parameters[place] = named[parameter.Array]
		}
	}
	for a, array := range BodyOf(s.root, id).Arrays {
		if id == Main {
			s.arrays[a].ByMain = named[a]
		}
		if array.Kind == ir.GlobalArray {
			s.arrays[array.Global].ByProcedures |= named[a]
			summary.arrays.add(s.class(int(array.Global)), named[a])
		}
	}
}

// include adds what another procedure does, apart from what it does to its parameters.
func (s *Summary) include(other *Summary) {
	s.Effects |= other.Effects
	s.globals.addAll(&other.globals)
	s.arrays.addAll(&other.arrays)
}
