package parse

// This file reads a text in one way after another, since some things only the
// whole of it can tell.

import (
	"cmp"
	"slices"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/report"
	"whilec/frontend/internal/resolve"
	"whilec/frontend/internal/tree"
	"whilec/internal/text/textfile"
	"whilec/ir"
)

// Options says how to read a file; frontend.Options explains them.
type Options struct {
	Layout        bool
	BraceComments bool
	InputReads    bool
	Fragments     bool
	MaxNesting    int // of statements, and of expressions
}

// File reads a program. The draft is nil if there is a syntax error, which leaves
// the structure in doubt.
func File(text string, opts Options) (*tree.Draft, *report.Log) {
	p := readAnyForm(text, opts)
	switch {
	case p.isSound():
		return &p.Draft, &p.Log
	case p.failed() && textfile.LooksBinary(text):
		p.Log = report.Log{}
		p.Refuse(report.File, ir.Pos{}, "%v", textfile.ErrBinary)
	case p.failed() && !p.tooDeep:
		suggestOptions(p, opts)
	}
	return nil, &p.Log
}

func (p *parser) isSound() bool { return !p.failed() && !p.stopped }

// readAnyForm reads a file in one form after another, until one fits. If none
// does, it returns the reading that got furthest.
func readAnyForm(text string, opts Options) *parser {
	best := readAnyEnding(text, opts, form{})
	if best.isSound() && best.sawLogicInBraces {
		// Only types tell the assignment { p = q and r } from the assertion { x = y and y > 0 }.
		if outline := (form{outline: true}); errorsAs(text, opts, outline) < errorsAs(text, opts, form{}) {
			return readAnyEnding(text, opts, outline)
		}
	}
	for best.failed() && !best.tooDeep {
		other := best.furtherReading(opts)
		if other == nil {
			break
		}
		best = other
	}
	return best
}

// furtherReading returns one that gets past this one's first error by taking more as a formula, or nil.
func (p *parser) furtherReading(opts Options) *parser {
	_, _, inBraces := bracesAround(p.Src, p.reached)
	current := form{formulas: p.formulas, outline: p.outline}
	withFormulas, withOutline := current, current
	withFormulas.formulas = p.formulas || p.couldBeFormula
	withOutline.outline = p.outline || p.couldBeOutline || inBraces
	for _, f := range [...]form{withFormulas, withOutline} {
		if f == current {
			continue
		}
		if other := readAnyEnding(p.Src, opts, f); other.reached > p.reached {
			return other
		}
	}
	return nil
}

// errorsAs counts the errors of a reading, those of the resolver included.
func errorsAs(text string, opts Options, f form) int {
	return readAnyEnding(text, opts, f).resolved().Errors
}

// resolved tries the resolver on a reading, which is then of no further use.
func (p *parser) resolved() *parser {
	if p.isSound() {
		resolve.File(&p.Draft, &p.Log)
	}
	return p
}

// readAnyEnding tries the ways in which bodies can end.
func readAnyEnding(text string, opts Options, f form) *parser {
	best := readEitherForm(text, opts, f)
	if best.failed() && best.couldShareEnd {
		f.sharedEnd = true
		shared := readEitherForm(text, opts, f)
		best = pick.If(shared.reached > best.reached, shared, best)
	}
	if best.failed() && best.title.Role == lex.Program {
		// This reading takes any stray end for the header's, so its errors would mislead.
		f.sharedEnd, f.programEnds = best.sharedEnd, true
		ended := readEitherForm(text, opts, f)
		best = pick.If(ended.failed(), best, ended)
	}
	return best
}

// readEitherForm reads a file in open form, and if that fails in closed form.
func readEitherForm(text string, opts Options, f form) *parser {
	open := readAs(text, opts, f)
	if !open.failed() {
		return open
	}
	f.closed = true
	closed := readAs(text, opts, f)
	switch {
	case !closed.failed():
		return closed
	case closed.sawBlockBody:
		f.blocksClose = true
		mixed := readAs(text, opts, f)
		if !mixed.failed() {
			return mixed
		}
	}
	gotFurther := cmp.Or(cmp.Compare(closed.reached, open.reached), cmp.Compare(open.Errors, closed.Errors)) >= 0
	return pick.If(closed.sawCloser && gotFurther, closed, open)
}

// form is what only the whole file can tell, by whether it can be read that way.
type form struct {
	closed bool // the bodies of if, while and for are sequences that end in fi, od or end
	// sharedEnd lets the body after is, in or times end itself, with no end of
	// its own: proc p is begin S end.
	sharedEnd bool
	// blocksClose lets a body that is a block do without its closing word, in closed form.
	blocksClose bool
	// programEnds gives the header an end of its own: program p S end.
	programEnds bool
	// formulas makes the n = 0 of fun f(n) := n = 0 a value, and no assignment.
	formulas bool
	// outline makes { b } an assertion.
	outline bool
}

// hindsight is what a second reading in the same form knows from the first.
type hindsight struct {
	definedAt    map[string]ir.Pos    // each procedure; nil in the first reading
	ensured      map[tree.ProcID]bool // the routines that have postconditions
	missedReturn bool                 // one of those came after a return
}

// readAs parses a file in one form. A procedure may have any name and be defined
// after its calls, so if len(…) or print(…) proves to have been one, the file is
// read once more with that knowledge. So it is if a postcondition comes late.
func readAs(text string, opts Options, form form) *parser {
	p := newParser(text, opts, form)
	p.program()
	p.settle()
	if !slices.ContainsFunc(p.Names.Symbols, mayBeMisread) && !p.missedReturn && !p.callsUndefined() {
		return p
	}
	again := newParser(text, opts, form)
	again.hindsight = hindsight{definedAt: map[string]ir.Pos{}, ensured: p.ensured}
	for _, procedure := range p.File.Procedures {
		id := again.Names.Intern(procedure.Name)
		again.Names.Symbols[id].Procedure = true
		again.definedAt[procedure.Name] = procedure.Pos
	}
	again.program()
	again.settle()
	return again
}

// callsUndefined reports whether a statement of a fragment calls what is not defined.
func (p *parser) callsUndefined() bool {
	return p.Fragments && slices.ContainsFunc(p.Calls, func(c tree.UnboundCall) bool {
		return c.Copies != tree.InExpression && !p.Names.Symbols[p.Names.ByName[c.Name]].Procedure
	})
}

func mayBeMisread(s lex.Symbol) bool { return s.Procedure && (s.Presumed || s.Word != lex.Name) }

// settle decides what had to wait for the end of the file.
func (p *parser) settle() {
	if p.failed() {
		// Indentation says little about a program whose structure is in doubt.
		p.dropWarnings()
		return
	}
	p.settleDoubts()
	p.settleWrites()
	p.settleLineNumbers()
	p.File.Comments = p.Comments
	if len(p.asComments) > 0 {
		p.File.Comments = slices.Concat(p.Comments, p.asComments)
		slices.SortStableFunc(p.File.Comments, func(a, b tree.Comment) int { return tree.ComparePos(a.Pos, b.Pos) })
	}
}
