package analysis_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"whilec/frontend"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// setWatcher holds a run to the analyses of sets.
type setWatcher struct {
	t *rapid.T
	*machine
	live, reaching, available, copies, dominators solvedSets
	histories                                     map[*frame]*history
}

type solvedSets struct {
	*analysis.GenKill
	dataflow.Solution[dataflow.Set]
}

func solveSets(a *analysis.GenKill) solvedSets { return solvedSets{a, a.Solve()} }

// history is what has happened in one activation.
type history struct {
	writes     map[int]int           // that each variable had at the latest point
	definition map[int]analysis.Node // the latest block during which it was written
	values     map[string]*big.Int   // that each expression last had
	passed     []string              // labels
}

func (w *setWatcher) at(f *frame, n analysis.Node, atExit bool) {
	if n == analysis.End {
		return
	}
	h := w.histories[f]
	if h == nil {
		h = &history{writes: map[int]int{}, definition: map[int]analysis.Node{}, values: map[string]*big.Int{}}
		w.histories[f] = h
		for v, c := range f.cells {
			h.writes[v], h.definition[v] = c.writes, analysis.Start
		}
	}
	// What a callee reads counts as used by the call block, its parameters as
	// defined by its entry, and its results as used by its exit.
	kind := w.file.Stmt(frontend.StmtID(n)).Kind
	inCall := (kind == frontend.Call || kind == frontend.Exit) && atExit || kind == frontend.Entry && !atExit
	for v, c := range f.cells {
		if atExit && (c.writes != h.writes[v] || slices.Contains(w.program.Defines(n), v)) {
			h.writes[v], h.definition[v] = c.writes, n
		}
		c.dead = c.dead || !inCall && !side(w.live.Solution, n, atExit).Has(v)
		fact := slices.Index(w.reaching.Definitions, analysis.Definition{Variable: v, Block: h.definition[v], Procedure: f.procedure})
		if fact < 0 || !side(w.reaching.Solution, n, atExit).Has(fact) {
			w.t.Fatalf("the definition of %s at %d does not reach %d", w.program.Variables[v].Name, h.definition[v]+1, n+1)
		}
	}
	if atExit {
		h.passed = append(h.passed, fmt.Sprint(w.program.Blocks[n].Label))
	}
	for _, label := range w.dominators.Names(side(w.dominators.Solution, n, atExit)) {
		require.True(w.t, slices.Contains(h.passed, label), "%s dominates %d", label, n+1)
	}
	w.checkCopies(f, w.copies.Names(side(w.copies.Solution, n, atExit)))
}

func (w *setWatcher) checkCopies(f *frame, copies []string) {
	for _, text := range copies {
		var contents []string
		for v, c := range f.cells {
			if !slices.Contains(strings.Split(text, " := "), w.program.NameIn(f.procedure, v)) {
				continue
			}
			if w.program.Variables[v].Array {
				contents = append(contents, fmt.Sprint(c.elements))
			} else {
				contents = append(contents, c.number.String())
			}
		}
		require.Equal(w.t, contents[0], contents[1], text)
	}
}

func (w *setWatcher) read(c *cell) {
	if c.dead {
		w.t.Fatalf("a dead variable is read")
	}
}

// computed holds an available expression to the value that it last had. One that
// and or or has skipped, which the textbooks count as computed, is let off.
func (w *setWatcher) computed(f *frame, n analysis.Node, e frontend.ExprID, value *big.Int) {
	h, text := w.histories[f], w.file.ExprText(e)
	isAvailable := slices.Contains(w.available.Names(w.available.Entry[n]), text)
	if isAvailable && len(w.program.CallsBack(n)) == 0 && !w.mayBeSkipped(text) {
		require.Equal(w.t, h.values[text].String(), value.String(), "%s at %d", text, n+1)
	}
	h.values[text] = value
}

func (w *setWatcher) mayBeSkipped(text string) bool {
	for id := range frontend.ExprID(w.file.ExprLimit()) {
		e := w.file.Expr(id)
		if (e.Kind == frontend.And || e.Kind == frontend.Or) && strings.Contains(w.file.ExprText(e.Right), text) {
			return true
		}
	}
	return false
}

func TestSetsHoldOfEveryRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file, inputs := drawWhole(t)
		p := analysis.FromSource(file)
		available, err := analysis.Available(p)
		require.NoError(t, err)
		w := setWatcher{
			t: t, live: solveSets(analysis.Live(p)), reaching: solveSets(analysis.Reaching(p)), available: solveSets(available),
			copies: solveSets(analysis.Copies(p)), dominators: solveSets(analysis.Dominators(p)), histories: map[*frame]*history{},
		}
		for _, input := range inputs {
			w.machine = &machine{file: file, program: p, watcher: &w}
			w.run(input)
		}
	})
}
