package analysis

import "whilec/passes/dataflow"

// GenKill is an analysis of one Program whose facts are sets. A block removes
// what it kills and then adds what it generates. A fact is an index into Facts.
type GenKill struct {
	// Problem can be given to either solver, with the Program as the graph.
	Problem dataflow.Problem[Node, dataflow.Set]
	// Gen and Kill are indexed by Node.
	Gen, Kill []dataflow.Set
	// GenIfNeeded is nil except in StronglyLive. It holds what a block also
	// generates if the variable that it assigns is a fact at its exit.
	GenIfNeeded []dataflow.Set
	// Facts names the facts: "x", "a + b", "(x, 3)" or "(x, ?)".
	Facts []string

	program *Program
	sets    *dataflow.Powerset
}

// newGenKill returns an analysis in which no block does anything yet, and the extremal value is ∅.
func newGenKill(p *Program, facts []string, d dataflow.Direction, f dataflow.FixedPoint) *GenKill {
	a := &GenKill{Facts: facts, program: p, sets: dataflow.NewPowerset(len(facts))}
	a.Gen, a.Kill = a.emptySets(p.Len()), a.emptySets(p.Len())
	a.Problem = dataflow.Problem[Node, dataflow.Set]{
		Lattice: a.sets, Direction: d, FixedPoint: f,
		Extremal: p.extremal(d), ExtremalValue: a.sets.Bottom(),
		Transfer: func(n Node, facts dataflow.Set) dataflow.Set { return facts.Minus(a.Kill[n]).Union(a.Gen[n]) },
	}
	return a
}

func (a *GenKill) emptySets(count int) []dataflow.Set {
	sets := make([]dataflow.Set, count)
	for i := range sets {
		sets[i] = a.sets.Bottom()
	}
	return sets
}

// killOnAssignment makes each block that assigns a variable v kill the facts about[v].
func (a *GenKill) killOnAssignment(about [][]int) {
	kills := make([]dataflow.Set, len(about))
	for v, facts := range about {
		kills[v] = a.sets.Of(facts...)
	}
	for n, b := range a.program.Blocks {
		if b.Assigns != NoVariable {
			a.Kill[n] = kills[b.Assigns]
		}
	}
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

func solve[T any](p *Program, problem dataflow.Problem[Node, T]) dataflow.Solution[T] {
	problem.MaxVisits = 0
	solution, _ := dataflow.Solve(p, problem) // only a limit on visits can fail it
	return solution
}
