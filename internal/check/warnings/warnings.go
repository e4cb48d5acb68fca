// Package warnings finds what is legal in a program but probably a mistake, and
// the assertions that always hold, with the analyses that `whilec analyze` shows.
package warnings

import (
	"cmp"
	"fmt"
	"slices"

	"whilec/frontend"
	"whilec/internal/teach/unbounded"
	"whilec/ir"
	"whilec/passes/analysis"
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
	codeIndex       = "index-out-of-range"
	codeSize        = "size-out-of-range"
	codeFails       = "assertion-fails"
	codeHolds       = "assertion-holds"
	codeHidden      = "hidden-variable"
	codeLimit       = "limit"
)

var allCodes = []string{
	codeUnassigned, codeUnused, codeConstant, codeDivision, codeUnreachable,
	codeIndex, codeSize, codeFails, codeHolds, codeHidden,
}

// Options says what a program means.
type Options struct {
	// Unbounded makes numbers mathematical integers.
	Unbounded bool
}

type checker struct {
	file    *frontend.File
	program *analysis.Program
	ranges  ranges
	// indices finds a variable in program.Variables.
	indices map[scopedName]int

	found  frontend.Diagnostics
	counts map[string]int // by code, with those past the limit
}

type scopedName struct {
	procedure int
	name      string
}

// Find returns the warnings and the notes for a program. They join those that Parse gave, in source order.
func Find(f *frontend.File, parsed frontend.Diagnostics, options Options) frontend.Diagnostics {
	c := checker{
		file: f, program: analysis.FromSource(f),
		indices: map[scopedName]int{}, found: slices.Clone(parsed), counts: map[string]int{},
	}
	for v, variable := range c.program.Variables {
		c.indices[scopedName{variable.Procedure, variable.Name}] = v
	}
	if options.Unbounded {
		c.ranges = solveRanges(c.program, unbounded.Intervals(c.program), func(i unbounded.Interval) unbounded.Interval { return i })
	} else {
		c.ranges = solveRanges(c.program, analysis.Intervals(c.program), withOpenEnds)
	}
	c.hiddenVariables()
	c.unassignedReads()
	c.unusedAssignments()
	c.runTimeChecks()
	c.constantTests()
	c.unreachableCode()
	slices.SortStableFunc(c.found, func(a, b frontend.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
	})
	for _, code := range allCodes {
		more := c.counts[code] - maxWarnings
		if more > 0 {
			d := c.add(codeLimit, ir.Pos{}, "%d more of the kind %s are not shown; the limit is %d", more, code, maxWarnings)
			d.Severity = severityOf(code)
		}
	}
	return c.found
}

func severityOf(code string) frontend.Severity {
	if code == codeHolds {
		return frontend.Remark
	}
	return frontend.Warning
}

// count notes one more finding, and reports whether it is to be shown.
func (c *checker) count(code string) bool {
	c.counts[code]++
	return c.counts[code] <= maxWarnings
}

func (c *checker) add(code string, pos ir.Pos, format string, args ...any) *frontend.Diagnostic {
	c.found = append(c.found, frontend.Diagnostic{
		Severity: severityOf(code), Code: code, File: c.file.Name, Source: c.file.Source(),
		Pos: pos, Message: fmt.Sprintf(format, args...),
	})
	return &c.found[len(c.found)-1]
}

func (c *checker) note(d *frontend.Diagnostic, n analysis.Node, message string) {
	d.Notes = append(d.Notes, frontend.Note{Pos: c.program.Blocks[n].Pos, Message: message})
}

func (c *checker) stmt(n analysis.Node) frontend.Stmt { return c.file.Stmt(frontend.StmtID(n)) }

// variable returns the index in the Program of a variable of the File.
func (c *checker) variable(id frontend.VarID) int {
	procedure := analysis.Main + 1 + int(c.file.Decl(id).Owner) // frontend.NoProc is -1
	return c.indices[scopedName{procedure, c.file.Variables[id].Name}]
}

// quote returns an expression for a message.
func (c *checker) quote(id frontend.ExprID) string { return "'" + clip(c.file.ExprText(id)) + "'" }

// clip shortens a piece of the program for a message.
func clip(text string) string {
	const longest = 40
	chars := []rune(text)
	if len(chars) > longest {
		return string(chars[:longest]) + "…"
	}
	return text
}
