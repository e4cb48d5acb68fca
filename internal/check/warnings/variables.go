package warnings

import (
	"fmt"
	"slices"

	"whilec/frontend"
	"whilec/ir"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// hiddenVariables reports a name that is local to a function only because the
// body assigns it, if the top level has one too. Many languages would share it.
func (c *checker) hiddenVariables() {
	for v := range frontend.VarID(len(c.file.Variables)) {
		local := c.file.Decl(v)
		if local.Hides == frontend.NoVar || !c.count(codeHidden) {
			continue
		}
		name, function := clip(c.file.Variables[v].Name), clip(c.file.Procedures[local.Owner].Name)
		d := c.add(codeHidden, local.Pos, "'%s' is local to '%s', which assigns it, and so hides the top level's '%[1]s'", name, function)
		d.Notes = append(d.Notes, frontend.Note{Pos: c.file.Decl(local.Hides).Pos, Message: "this is the top level's"})
		d.Help = fmt.Sprintf("to share it, declare 'var %s' at the top level; to keep it local, declare it in '%s'", name, function)
	}
}

// unusedAssignments reports assignments to a variable that is not live
// afterwards. The final state, where it is printed, uses every variable.
func (c *checker) unusedAssignments() {
	var liveOut []int
	if !c.file.HasOutput() {
		for v := range frontend.VarID(len(c.file.Variables)) {
			if c.file.Decl(v).Final {
				liveOut = append(liveOut, c.variable(v))
			}
		}
	}
	slices.Sort(liveOut)
	live := analysis.Live(c.program, liveOut...).Solve()
	for n := range analysis.Node(c.program.Len()) {
		b, kind := c.program.Blocks[n], c.stmt(n).Kind
		assigns := kind == frontend.Assign || kind == frontend.AssignArray
		if assigns && c.ranges.leaves(n) && !live.Exit[n].Has(b.Assigns) {
			c.reportUnused(n)
		}
	}
}

func (c *checker) reportUnused(n analysis.Node) {
	if !c.count(codeUnused) {
		return
	}
	const lead = "the value assigned to '%s' is never used: "
	b := c.program.Blocks[n]
	name := clip(c.program.Variables[b.Assigns].Name)
	later := c.nearestAssignment(b.Assigns, n, c.program.Successors)
	if later == analysis.End {
		c.add(codeUnused, b.Pos, lead+"nothing reads it afterwards", name)
		return
	}
	d := c.add(codeUnused, b.Pos, lead+"no path reads it before it is overwritten", name)
	c.note(d, later, "it is overwritten here")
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
			if slices.Contains(c.program.Defines(n), variable) {
				return n
			}
			seen[n] = true
			queue = append(queue, n)
		}
	}
	return analysis.End
}

// unassignedReads reports, once for each variable, a read that its initial value may reach.
func (c *checker) unassignedReads() {
	unassigned := c.unassignedVariables()
	reported := make([]bool, len(c.program.Variables))
	for n := range analysis.Node(c.program.Len()) {
		s := c.stmt(n)
		if s.Implicit { // the run gives the main procedure its arguments
			continue
		}
		read := func(id frontend.VarID, pos ir.Pos) {
			v := c.variable(id)
			if !reported[v] && unassigned[n].Has(v) && !c.mayBeGivenByCall(n, v) {
				reported[v] = true
				c.reportUnassigned(n, id, pos)
			}
		}
		for id := range c.file.Expressions(frontend.StmtID(n)) {
			e := c.file.Expr(id)
			if e.Var != frontend.NoVar {
				read(e.Var, e.Pos)
			}
		}
		if s.Kind == frontend.Store {
			read(s.Var, s.Pos)
		}
	}
}

// mayBeGivenByCall reports whether a call that a block makes may assign a variable, as init(a) may a.
func (c *checker) mayBeGivenByCall(n analysis.Node, v int) bool {
	if c.stmt(n).Kind == frontend.Call {
		return slices.Contains(c.program.MayDefine(n+1), v)
	}
	return len(c.program.CallsBack(n)) > 0 && slices.Contains(c.program.MayDefine(n), v)
}

// unassignedVariables is reaching definitions for the facts (x, ?) alone, along
// the edges that a run may take. It returns the variables at each block's entry.
// What a call may assign counts as assigned, and so does all that a procedure shares.
func (c *checker) unassignedVariables() []dataflow.Set {
	p := c.program
	sets := dataflow.NewPowerset(len(p.Variables))
	own := make([][]int, len(p.Procedures))
	for v, variable := range p.Variables {
		own[variable.Procedure] = append(own[variable.Procedure], v)
	}
	var entries []analysis.Node
	atEntry := map[analysis.Node]dataflow.Set{}
	for i, procedure := range p.Procedures {
		if procedure.Entry != analysis.End {
			entries = append(entries, procedure.Entry)
			atEntry[procedure.Entry] = sets.Of(own[i]...)
		}
	}
	solution, _ := dataflow.Solve(p, dataflow.Problem[analysis.Node, dataflow.Set]{ // it has no limit to give up at
		Lattice: sets, Extremal: entries,
		ExtremalValueAt: func(n analysis.Node) dataflow.Set { return atEntry[n] },
		Transfer: func(n analysis.Node, entry dataflow.Set) dataflow.Set {
			assigned := slices.Concat(p.Defines(n), p.MayDefine(n))
			return entry.Minus(sets.Of(slices.DeleteFunc(assigned, func(v int) bool { return !entry.Has(v) })...))
		},
		Edge: func(from, to analysis.Node, exit dataflow.Set) dataflow.Set {
			if p.Blocks[from].Test && !c.ranges.mayTake(from, to) || !c.ranges.reaches(to) {
				return sets.Bottom()
			}
			return exit
		},
	})
	return solution.Entry
}

// firstValues has, for each type, what a variable starts as and an example of another value.
var firstValues = [...]struct{ initial, given string }{
	frontend.NumberType: {"at 0", "5"},
	frontend.TruthType:  {"at false", "true"},
	frontend.ArrayType:  {"empty", "[3,1,2]"},
}

func (c *checker) reportUnassigned(n analysis.Node, id frontend.VarID, pos ir.Pos) {
	if !c.count(codeUnassigned) {
		return
	}
	name, decl := clip(c.file.Variables[id].Name), c.file.Decl(id)
	earlier := c.nearestAssignment(c.variable(id), n, c.program.Predecessors)
	var d *frontend.Diagnostic
	if earlier != analysis.End && earlier < n {
		d = c.add(codeUnassigned, pos, "'%s' may be read before it is assigned: a path leads here past all its assignments", name)
		c.note(d, earlier, "this assignment does not always run first")
	} else {
		d = c.add(codeUnassigned, pos, "'%s' is read before it is assigned: no assignment to it comes earlier", name)
	}
	first := firstValues[decl.Type]
	d.Help = fmt.Sprintf("it starts %s, unless the run gives it a value as in %s=%s", first.initial, name, first.given)
	if decl.Local {
		d.Help = fmt.Sprintf("it starts %s in every call", first.initial)
	}
}
