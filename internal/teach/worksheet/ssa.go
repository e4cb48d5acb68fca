package worksheet

import (
	"maps"
	"slices"

	"whilec/internal/teach/dominance"
	"whilec/passes/analysis"
)

// This file puts a program into static single assignment form, as Cytron, Ferrante,
// Rosen, Wegman and Zadeck do. ssa_sheet.go shows and explains it.

// ssaForm is a program with φs and subscripts. Arrays and shared variables are memory, and get neither.
type ssaForm struct {
	*Sheet
	tree      *treeSheet
	frontiers dominance.Frontiers
	// assignedIn holds the rows in the tree that assign each variable.
	assignedIn map[int][]int
	// wants reports whether the chosen placement keeps a φ for a variable at a row.
	wants func(variable, row int) bool

	phis [][]phi // by row
	// reads and writes give, by statement, the subscript of each variable.
	reads, writes []map[int]int
	// origins says, by variable and subscript, where each is made.
	origins map[int][]origin
}

type phi struct {
	variable, target int
	// operands has a subscript for each of ssaForm.waysInto its row.
	operands []int
}

// origin is a statement, or the first of a row that has a φ.
type origin struct {
	block analysis.Node
	isPhi bool
}

func newSSA(s *Sheet) (*ssaForm, error) {
	f := &ssaForm{Sheet: s, tree: s.dominatorTree()}
	var ok bool
	if f.frontiers, ok = f.tree.Frontiers(maxMembers); !ok {
		return nil, s.tooMuchText("table")
	}
	f.findAssignments()
	f.choosePlacement()
	if !f.placePhis() {
		return nil, s.tooMuchText("table")
	}
	f.numberDefinitions()
	f.rename()
	return f, nil
}

func (f *ssaForm) isRenamed(v int) bool { return !f.Variables[v].Array && !f.Variables[v].Shared }

func (f *ssaForm) renamedOf(variables []int) []int {
	return slices.DeleteFunc(slices.Clone(variables), func(v int) bool { return !f.isRenamed(v) })
}

// assigned returns the variables that a statement gives a new subscript. A parameter starts with 0.
func (f *ssaForm) assigned(n analysis.Node) []int {
	if f.roles[n] == procedureEntry {
		return nil
	}
	return slices.Compact(slices.Sorted(slices.Values(f.renamedOf(f.Defines(n)))))
}

func (f *ssaForm) findAssignments() {
	f.assignedIn = map[int][]int{}
	for n := range analysis.Node(f.Len()) {
		row := f.RowIndex(n)
		for _, v := range f.assigned(n) {
			if f.tree.Has(row) && !isIn(f.assignedIn[v], row) {
				f.assignedIn[v] = append(f.assignedIn[v], row)
			}
		}
	}
}

// variables returns those that are assigned, in the order of a table.
func (f *ssaForm) variables() []int {
	return slices.SortedFunc(maps.Keys(f.assignedIn), f.CompareVariables)
}

func (f *ssaForm) choosePlacement() {
	liveOut, _ := f.liveOut() // newSheet has checked the names
	switch f.Options.Phis {
	case Minimal:
		f.wants = func(int, int) bool { return true }
	case SemiPruned:
		global := f.readFromOutside()
		f.wants = func(v, _ int) bool { return global[v] || slices.Contains(liveOut, v) }
	case Pruned:
		live := analysis.Live(f.Program, liveOut...).Solve().Entry
		f.wants = func(v, row int) bool { return live[f.Rows[row].First].Has(v) }
	}
}

// readFromOutside finds the variables that some row reads before it assigns them.
func (f *ssaForm) readFromOutside() map[int]bool {
	global := map[int]bool{}
	for _, row := range f.Rows {
		assigned := map[int]bool{}
		for n := row.First; n <= row.Last; n++ {
			for _, v := range f.Uses(n) {
				global[v] = global[v] || !assigned[v]
			}
			for _, v := range f.assigned(n) {
				assigned[v] = true
			}
		}
	}
	return global
}

// waysInto returns the predecessors of a row, after dominance.None if a procedure starts there.
func (f *ssaForm) waysInto(row int) []int {
	if f.tree.Idom(row) == dominance.None {
		return append([]int{dominance.None}, f.tree.Sources(row)...)
	}
	return f.tree.Sources(row)
}

// placePhis puts a φ for each variable in the iterated frontier of its assignments.
func (f *ssaForm) placePhis() (fits bool) {
	f.phis = make([][]phi, len(f.Rows))
	size := 0
	for _, v := range f.variables() {
		for _, row := range slices.Concat(f.frontiers.Iterated(f.assignedIn[v])...) {
			ways := len(f.waysInto(row))
			if f.wants(v, row) {
				f.phis[row] = append(f.phis[row], phi{variable: v, operands: make([]int, ways)})
			}
			size += ways
		}
		if size > maxMembers {
			return false
		}
	}
	return true
}

// numberDefinitions gives each φ and each assignment its subscript, in the order of the text.
func (f *ssaForm) numberDefinitions() {
	f.origins, f.writes = map[int][]origin{}, make([]map[int]int, f.Len())
	next := func(v int, made origin) int {
		if f.origins[v] == nil {
			f.origins[v] = []origin{{block: analysis.Start}}
		}
		f.origins[v] = append(f.origins[v], made)
		return len(f.origins[v]) - 1
	}
	for i, row := range f.Rows {
		for j := range f.phis[i] {
			f.phis[i][j].target = next(f.phis[i][j].variable, origin{row.First, true})
		}
		for n := row.First; n <= row.Last; n++ {
			f.writes[n] = map[int]int{}
			for _, v := range f.assigned(n) {
				f.writes[n][v] = next(v, origin{n, false})
			}
		}
	}
}

// rename walks the dominator tree with the current subscript of each variable,
// and gives it to the uses in each row and to the φs of the row's successors.
func (f *ssaForm) rename() {
	type binding struct{ variable, subscript int }
	current := make([]int, len(f.Variables))
	hidden := make([][]binding, len(f.Rows)) // what to restore on leaving each row
	f.reads = make([]map[int]int, f.Len())

	enter := func(row int) {
		define := func(v, subscript int) {
			hidden[row] = append(hidden[row], binding{v, current[v]})
			current[v] = subscript
		}
		for _, p := range f.phis[row] {
			define(p.variable, p.target)
		}
		for n := f.Rows[row].First; n <= f.Rows[row].Last; n++ {
			f.reads[n] = map[int]int{}
			for _, v := range f.renamedOf(f.Uses(n)) {
				f.reads[n][v] = current[v]
			}
			for v, subscript := range f.writes[n] {
				define(v, subscript)
			}
		}
		for _, next := range f.tree.Targets(row) {
			if way, found := slices.BinarySearch(f.waysInto(next), row); found {
				for _, p := range f.phis[next] {
					p.operands[way] = current[p.variable]
				}
			}
		}
	}
	leave := func(row int) {
		for _, b := range slices.Backward(hidden[row]) {
			current[b.variable] = b.subscript
		}
	}
	f.tree.Walk(enter, leave)
	for _, row := range f.rowsWhere(func(row int) bool { return !f.tree.Has(row) }) {
		enter(row) // nothing gets there, so it starts with the subscripts 0
		leave(row)
	}
}
