package facts

import (
	"slices"

	"whilec/ir"
)

// Aliases says which of one body's arrays may be the same array variable.
//
// Only a parameter can be another name for something. As in Cooper and Kennedy,
// "Fast interprocedural alias analysis" (1989), two parameters are aliases only if
// one call may pass the same array for both. So f(a, b) and f(b, a) make none.
type Aliases struct {
	program    *Summaries
	body       *ir.Program
	parameters []parameterAliases // by ArrayID; zero for an array of another kind
}

// parameterAliases is what one array parameter may stand for.
type parameterAliases struct {
	// globals holds the arrays of the main program that it may be.
	globals classes
	// peers has the bit of each other parameter that it may be.
	peers uint64
	// local says that it may be an array of some procedure's own.
	local bool
}

func peerBit(parameter ir.ArrayID) uint64 { return 1 << (parameter % 64) }

// maxPairedArrays is the most arrays of one call that are compared pair by pair.
// If it passes more, any may be any other.
const maxPairedArrays = 16

// MayAlias reports whether x and y may be one array. Each is an alias of itself.
func (a *Aliases) MayAlias(x, y ir.ArrayID) bool {
	xIsParameter := a.body.Arrays[x].Kind == ir.ParameterArray
	yIsParameter := a.body.Arrays[y].Kind == ir.ParameterArray
	switch {
	case x == y:
		return true
	case xIsParameter && yIsParameter:
		return a.parameters[x].peers&peerBit(y) != 0 && a.parameters[y].peers&peerBit(x) != 0
	case xIsParameter || yIsParameter:
		return a.globalsOf(x)&a.globalsOf(y) != 0
	default:
		return false
	}
}

// Summaries returns the facts of the whole program.
func (a *Aliases) Summaries() *Summaries { return a.program }

// global returns the main program's id for x, if x names one of its arrays outright.
func (a *Aliases) global(x ir.ArrayID) (id ir.ArrayID, ok bool) {
	if a.body == a.program.root {
		return x, true
	}
	array := a.body.Arrays[x]
	return array.Global, array.Kind == ir.GlobalArray
}

// globalsOf returns the arrays of the main program that x may be.
func (a *Aliases) globalsOf(x ir.ArrayID) classes {
	if id, ok := a.global(x); ok {
		return a.program.class(int(id))
	}
	if a.body.Arrays[x].Kind == ir.ParameterArray {
		return a.parameters[x].globals
	}
	return 0
}

// mayBeLocal reports whether x may be an array of some procedure's own.
func (a *Aliases) mayBeLocal(x ir.ArrayID) bool {
	_, isGlobal := a.global(x)
	return !isGlobal && (a.body.Arrays[x].Kind == ir.OwnArray || a.parameters[x].local)
}

// Call is what one call may do, in its caller's terms.
type Call struct {
	*Summary
	aliases *Aliases
	passed  []passedArray
}

type passedArray struct {
	array  ir.ArrayID
	access Access
}

// Call describes the Call instruction that stands at index in block b of the body.
func (a *Aliases) Call(b ir.BlockID, index int) Call {
	call := Call{Summary: a.program.Of(a.body.Blocks[b].Instrs[index].Callee()), aliases: a}
	for place, argument := range Arguments(a.body, b, index) {
		if argument.Op == ir.ArgArray {
			call.passed = append(call.passed, passedArray{argument.Array(), call.Parameter(place)})
		}
	}
	return call
}

// Array returns what the call may do to one of the caller's arrays, under any name.
func (c Call) Array(x ir.ArrayID) Access {
	access := c.arrays.of(c.aliases.globalsOf(x))
	if id, ok := c.aliases.global(x); ok {
		access = c.GlobalArray(id)
	}
	for _, passed := range c.passed {
		if c.aliases.MayAlias(passed.array, x) {
			access |= passed.access
		}
	}
	return access
}

// findAliases carries aliases down the call graph, callers first. In recursion it
// visits a body again whenever the facts about its parameters grow.
func (s *Summaries) findAliases() {
	waiting := make([]bool, len(s.bodies)) // by ProcID+1
	for _, component := range slices.Backward(s.Calls.Components) {
		work := slices.Clone(component)
		for _, id := range work {
			waiting[id+1] = true
		}
		for len(work) > 0 {
			caller := work[len(work)-1]
			work = work[:len(work)-1]
			waiting[caller+1] = false
			for _, site := range s.Calls.CallsFrom(caller) {
				grew := s.bind(site)
				if grew && s.Calls.SameComponent(caller, site.Callee) && !waiting[site.Callee+1] {
					waiting[site.Callee+1] = true
					work = append(work, site.Callee)
				}
			}
		}
	}
}

// bind adds the aliases that one call makes in its callee, and reports whether any was new.
func (s *Summaries) bind(site CallSite) (grew bool) {
	bindings := s.bindings(site)
	caller, callee := &s.body(site.Caller).aliases, &s.body(site.Callee).aliases
	for _, this := range bindings {
		known := callee.parameters[this.parameter]
		known.globals |= caller.globalsOf(this.argument)
		known.local = known.local || caller.mayBeLocal(this.argument)
		if len(bindings) > maxPairedArrays {
			known.peers = ^uint64(0)
		} else {
			for _, other := range bindings {
				if other != this && caller.MayAlias(this.argument, other.argument) {
					known.peers |= peerBit(other.parameter)
				}
			}
		}
		grew = grew || known != callee.parameters[this.parameter]
		callee.parameters[this.parameter] = known
	}
	return grew
}
