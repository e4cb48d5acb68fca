package warnings

import (
	"fmt"

	"whilec/frontend"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// unusedAssignments reports assignments to a variable that is not live
// afterwards. The final state, where it is printed, uses every variable.
func (c *checker) unusedAssignments() {
	var liveOut []int
	if !c.file.HasOutput() {
		for v := range c.program.Variables {
			liveOut = append(liveOut, v)
		}
	}
	live := analysis.Live(c.program, liveOut...).Solve()
	for n := range analysis.Node(c.program.Len()) {
		b := c.program.Blocks[n]
		if c.stmt(n).Kind != frontend.Assign || !c.states.Exit[n].Reachable() || live.Exit[n].Has(b.Assigns) || !c.count(codeUnused) {
			continue
		}
		name := clip(c.program.Variables[b.Assigns].Name)
		const lead = "the value assigned to '%s' is never used: "
		if later := c.nearestAssignment(b.Assigns, n, c.program.Successors); later != analysis.End {
			c.note(c.add(codeUnused, b.Pos, lead+"no path reads it before it is overwritten", name), later, "it is overwritten here")
		} else {
			c.add(codeUnused, b.Pos, lead+"nothing reads it afterwards", name)
		}
	}
}

// nearestAssignment searches along edges for a block, other than start, that
// assigns a variable. It returns End if there is none.
func (c *checker) nearestAssignment(variable int, start analysis.Node, edges func(analysis.Node) []analysis.Node) analysis.Node {
	seen := make([]bool, c.program.Len())
	seen[start] = true
	for queue := []analysis.Node{start}; len(queue) > 0; queue = queue[1:] {
		for _, n := range edges(queue[0]) {
			if seen[n] {
				continue
			}
			if c.program.Blocks[n].Assigns == variable {
				return n
			}
			seen[n], queue = true, append(queue, n)
		}
	}
	return analysis.End
}

// unassignedReads reports, once for each variable, a read that its initial value may reach.
func (c *checker) unassignedReads() {
	unassigned := c.unassignedVariables()
	reported := make([]bool, len(c.program.Variables))
	for n := range analysis.Node(c.program.Len()) {
		for _, v := range c.program.Uses(n) {
			if !reported[v] && unassigned[n].Has(v) {
				if reported[v] = true; c.count(codeUnassigned) {
					c.reportUnassigned(n, v)
				}
			}
		}
	}
}

// unassignedVariables is reaching definitions for the facts (x, ?) alone, along
// the edges that a run may take. It returns the variables at each block's entry.
func (c *checker) unassignedVariables() []dataflow.Set {
	sets := dataflow.NewPowerset(len(c.program.Variables))
	solution, _ := dataflow.Solve(c.program, dataflow.Problem[analysis.Node, dataflow.Set]{ // it has no limit to give up at
		Lattice: sets, Extremal: c.values.Problem.Extremal, ExtremalValue: sets.Top(),
		Transfer: func(n analysis.Node, entry dataflow.Set) dataflow.Set {
			if v := c.program.Blocks[n].Assigns; v != analysis.NoVariable && entry.Has(v) {
				return entry.Minus(sets.Of(v))
			}
			return entry
		},
		Edge: func(from, to analysis.Node, exit dataflow.Set) dataflow.Set {
			if c.program.Blocks[from].Test && !c.mayTake(from, to) || !c.reachable(to) {
				return sets.Bottom()
			}
			return exit
		},
	})
	return solution.Entry
}

func (c *checker) reportUnassigned(n analysis.Node, v int) {
	var use frontend.Expr
	for id := range c.file.Subexpressions(c.stmt(n).Expr) {
		if use = c.file.Expr(id); use.Kind == frontend.Variable && c.variable(use.Var) == v {
			break
		}
	}
	name, initial, given := clip(c.program.Variables[v].Name), "0", "5"
	if c.program.Variables[v].Truth {
		initial, given = "false", "true"
	}
	var d *frontend.Diagnostic
	if earlier := c.nearestAssignment(v, n, c.program.Predecessors); earlier != analysis.End && earlier < n {
		d = c.add(codeUnassigned, use.Pos, "'%s' may be read before it is assigned: a path leads here past all its assignments", name)
		c.note(d, earlier, "this assignment does not always run first")
	} else {
		d = c.add(codeUnassigned, use.Pos, "'%s' is read before it is assigned: no assignment to it comes earlier", name)
	}
	d.Help = fmt.Sprintf("it starts at %s, unless the run gives it a value as in %s=%s", initial, name, given)
}
