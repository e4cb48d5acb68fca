package analysis

import (
	"cmp"
	"slices"

	"whilec/passes/dataflow"
)

// Main is the index of the main program in Program.Procedures.
const Main = 0

// Procedure is the main program, which has no name, or one of its procedures.
type Procedure struct {
	Name string
	// Entry is its first block, or End in a main program that has none.
	Entry Node
	// Exits lists the blocks after which it may be over without an error.
	Exits []Node
	// Parameters and Results are the value and the result parameters, as indices
	// into Program.Variables. An array parameter is another name for the caller's array.
	Parameters, Results []int

	own          []int           // its variables
	names        map[string]bool // of those
	returnsValue bool
	returnsTruth bool
	// Its summary: the shared variables and the array parameters that a call of
	// it may read, and those that it may write.
	reads, writes dataflow.Set
}

// Call is one call in the text of the program.
type Call struct {
	// Control leaves Block, and comes back to Return. A call statement has two
	// blocks; for a call in an expression they are the same.
	Block, Return Node
	// Callee is an index into Program.Procedures.
	Callee int

	term int32
}

func (p *Program) findCalls() {
	if len(p.Procedures) == 1 {
		return
	}
	for n, b := range p.Blocks {
		for t := b.start; t < b.end; t++ {
			if p.terms[t].kind != callTerm {
				continue
			}
			call := Call{Block: Node(n), Return: Node(n), Callee: int(p.terms[t].value), term: t}
			if b.action == calls && t == b.end-1 {
				call.Return++
			}
			p.Calls = append(p.Calls, call)
		}
	}
}

// callsIn returns the calls that start in a block, and the index in Calls of the first.
func (p *Program) callsIn(n Node) (first int, calls []Call) {
	byBlock := func(c Call, n Node) int { return cmp.Compare(c.Block, n) }
	first, _ = slices.BinarySearchFunc(p.Calls, n, byBlock)
	end, _ := slices.BinarySearchFunc(p.Calls, n+1, byBlock)
	return first, p.Calls[first:end]
}

// callAt returns the index in Calls of the call at a term.
func (p *Program) callAt(term int32) int {
	index, _ := slices.BinarySearchFunc(p.Calls, term, func(c Call, term int32) int { return cmp.Compare(c.term, term) })
	return index
}

// CallsBack returns the calls that come back to a block, in order.
func (p *Program) CallsBack(n Node) []Call {
	if p.Blocks[n].action == resumes {
		_, made := p.callsIn(n - 1)
		return made[len(made)-1:]
	}
	_, made := p.callsIn(n)
	if p.Blocks[n].action == calls {
		return made[:len(made)-1]
	}
	return made
}

// binding says that, during one call, an array parameter is another name for an array of the caller.
type binding struct{ parameter, array int }

// bindings returns those of the call at a term. An array that is made for the call has none.
func (p *Program) bindings(call int32) []binding {
	parameters := p.Procedures[p.terms[call].value].Parameters
	var bindings []binding
	for i, argument := range p.operands(call) {
		array := p.arrayNamedBy(argument)
		if array != NoVariable {
			bindings = append(bindings, binding{parameters[i], array})
		}
	}
	return bindings
}
