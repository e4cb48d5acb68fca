package analysis

import (
	"slices"

	"whilec/passes/dataflow"
)

// GenKill is an analysis of one Program whose facts are sets. A block removes
// what it kills and then adds what it generates. A fact is an index into Facts.
//
// Each procedure is analysed by itself, from an extremal value of its own.
type GenKill struct {
	// Problem can be given to any solver, with the Program as the graph.
	Problem dataflow.Problem[Node, dataflow.Set]
	// Gen and Kill are indexed by Node.
	Gen, Kill []dataflow.Set
	// GenIfNeeded is nil except in StronglyLive. It holds what a block also
	// generates if the variable that it assigns is a fact at its exit.
	GenIfNeeded []dataflow.Set
	// Facts names the facts: "x", "a + b", "(x, 3)" or "(x, ?)". Facts of different
	// procedures may have the same name.
	Facts []string
	// Definitions is nil except in Reaching, where it says what each fact stands for.
	Definitions []Definition

	program   *Program
	sets      *dataflow.Powerset
	universes []dataflow.Set // by procedure
}

// Conventions are the choices in which other textbooks differ. The zero value
// follows Nielson, Nielson and Hankin.
type Conventions struct {
	// Comparisons makes a < b an expression like a + b, in Available and Busy.
	Comparisons bool
	// NumberedDefinitions makes the facts of Reaching d1, d2… in order of label.
	// There is then no (x, ?), and a definition does not kill itself.
	NumberedDefinitions bool
}

// newGenKill returns an analysis in which no block does anything yet, and the
// extremal value is ∅. Owner tells the procedure that each fact is about.
func newGenKill(p *Program, facts []string, owner func(fact int) int, d dataflow.Direction, f dataflow.FixedPoint) *GenKill {
	a := &GenKill{Facts: facts, program: p, sets: dataflow.NewPowerset(len(facts))}
	a.Gen, a.Kill = a.emptySets(p.Len()), a.emptySets(p.Len())
	a.Problem = dataflow.Problem[Node, dataflow.Set]{
		Lattice: a.sets, Direction: d, FixedPoint: f,
		Extremal: p.extremal(d), ExtremalValue: a.sets.Bottom(),
		Transfer: func(n Node, facts dataflow.Set) dataflow.Set { return facts.Minus(a.Kill[n]).Union(a.Gen[n]) },
	}
	owned := make([][]int, len(p.Procedures))
	for fact := range facts {
		owned[owner(fact)] = append(owned[owner(fact)], fact)
	}
	for _, facts := range owned {
		a.universes = append(a.universes, a.sets.Of(facts...))
	}
	return a
}

func (a *GenKill) emptySets(count int) []dataflow.Set {
	return slices.Repeat([]dataflow.Set{a.sets.Bottom()}, count)
}

// Universe returns the facts that are about a procedure. Where no path from its
// entry leads, a greatest fixed point also holds those of the other procedures.
func (a *GenKill) Universe(procedure int) dataflow.Set { return a.universes[procedure] }

// factIndex lists, for each variable of each procedure, the facts that mention it.
type factIndex map[nameInProcedure][]int

// add must be given the facts in increasing order.
func (index factIndex) add(procedure, variable, fact int) {
	key := nameInProcedure{procedure, variable}
	facts := index[key]
	if len(facts) == 0 || facts[len(facts)-1] != fact {
		index[key] = append(facts, fact)
	}
}

// factsAbout returns, for each block, the facts that mention any of its variables.
func (a *GenKill) factsAbout(index factIndex, variables func(Node) []int) []dataflow.Set {
	about := make(map[nameInProcedure]dataflow.Set, len(index))
	for key, facts := range index {
		about[key] = a.sets.Of(facts...)
	}
	sets := a.emptySets(a.program.Len())
	for n, b := range a.program.Blocks {
		for _, v := range variables(Node(n)) {
			if facts, ok := about[nameInProcedure{b.Procedure, v}]; ok {
				sets[n] = sets[n].Union(facts)
			}
		}
	}
	return sets
}

// Solve returns the facts at every block.
func (a *GenKill) Solve() dataflow.Solution[dataflow.Set] { return solve(a.program, a.Problem) }

// Names returns the names of the facts in a set.
func (a *GenKill) Names(facts dataflow.Set) []string {
	var names []string
	for fact := range facts.All() {
		names = append(names, a.Facts[fact])
	}
	return names
}

func solve[N dataflow.Node, T any](g dataflow.Graph[N], problem dataflow.Problem[N, T]) dataflow.Solution[T] {
	problem.MaxVisits = 0
	solution, _ := dataflow.Solve(g, problem) // only a limit on visits can fail it
	return solution
}
