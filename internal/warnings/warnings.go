// Package warnings finds what is legal in a program but probably a mistake,
// with the analyses that `whilec analyze` shows.
package warnings

import (
	"cmp"
	"fmt"
	"slices"

	"whilec/frontend"
	"whilec/ir"
	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// maxWarnings is how many warnings of one code a file gets.
const maxWarnings = 100

// The values of Diagnostic.Code.
const (
	codeUnused      = "unused-assignment"
	codeUnassigned  = "read-before-assignment"
	codeUnreachable = "unreachable-code"
	codeConstant    = "constant-test"
	codeDivision    = "division-by-zero"
	codeLimit       = "limit"
)

type checker struct {
	file    *frontend.File
	program *analysis.Program
	values  *analysis.Values[analysis.Interval]
	states  dataflow.Solution[state]

	found  frontend.Diagnostics
	counts map[string]int // by code, with those past the limit
}

type state = analysis.State[analysis.Interval]

// Find returns the warnings for a program. They join those that Parse gave, in source order.
func Find(f *frontend.File, parsed frontend.Diagnostics) frontend.Diagnostics {
	c := checker{file: f, program: analysis.FromSource(f), found: slices.Clone(parsed), counts: map[string]int{}}
	c.values = analysis.Intervals(c.program)
	c.states = c.values.Solve()
	c.unassignedReads()
	c.unusedAssignments()
	c.constantTestsAndDivisions()
	c.unreachableCode()
	slices.SortStableFunc(c.found, func(a, b frontend.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
	})
	for _, code := range []string{codeUnassigned, codeUnused, codeConstant, codeDivision, codeUnreachable} {
		if more := c.counts[code] - maxWarnings; more > 0 {
			c.add(codeLimit, ir.Pos{}, "%d more of the kind %s are not shown; the limit is %d", more, code, maxWarnings)
		}
	}
	return c.found
}

// count notes one more finding, and reports whether it is to be shown.
func (c *checker) count(code string) bool {
	c.counts[code]++
	return c.counts[code] <= maxWarnings
}

func (c *checker) add(code string, pos ir.Pos, format string, args ...any) *frontend.Diagnostic {
	c.found = append(c.found, frontend.Diagnostic{
		Severity: frontend.Warning, Code: code, File: c.file.Name, Source: c.file.Source(),
		Pos: pos, Message: fmt.Sprintf(format, args...),
	})
	return &c.found[len(c.found)-1]
}

func (c *checker) note(d *frontend.Diagnostic, n analysis.Node, message string) {
	d.Notes = append(d.Notes, frontend.Note{Pos: c.program.Blocks[n].Pos, Message: message})
}

func (c *checker) stmt(n analysis.Node) frontend.Stmt { return c.file.Stmt(frontend.StmtID(n)) }

func (c *checker) reachable(n analysis.Node) bool { return c.states.Entry[n].Reachable() }

// mayTake reports whether a run may go along an edge.
func (c *checker) mayTake(from, to analysis.Node) bool {
	return c.states.Exit[from].Reachable() && c.values.Problem.Edge(from, to, c.states.Exit[from]).Reachable()
}

// variable returns the index in the Program of a variable of the File.
func (c *checker) variable(id frontend.VarID) int {
	v, _ := c.program.Lookup(c.file.Variables[id].Name)
	return v
}

// clip shortens a piece of the program for a message.
func clip(text string) string {
	const longest = 40
	if chars := []rune(text); len(chars) > longest {
		return string(chars[:longest]) + "…"
	}
	return text
}
