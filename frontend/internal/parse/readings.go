package parse

// This file reads a text in one way after another, since some things only the
// whole of it can tell.

import (
	"cmp"
	"slices"
	"strings"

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
	best := readEitherForm(text, opts, form{})
	if best.failed() && best.couldShareEnd {
		shared := readEitherForm(text, opts, form{sharedEnd: true})
		best = pick.If(shared.reached > best.reached, shared, best)
	}
	if best.failed() && best.title.Role == lex.Program {
		// This reading takes any stray end for the header's, so its errors would mislead.
		ended := readEitherForm(text, opts, form{sharedEnd: best.sharedEnd, programEnds: true})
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

// suggestOptions adds to the first syntax error the flag that would avoid it.
func suggestOptions(p *parser, opts Options) {
	if !opts.BraceComments {
		inside, isBody, found := bracesAround(p.Src, p.reached)
		if found {
			prose := !isBody && !strings.ContainsAny(inside, "=≔;")
			withComments := opts
			withComments.BraceComments = true
			other := readAnyForm(p.Src, withComments)
			if other.isSound() {
				resolve.File(&other.Draft, &other.Log)
			}
			if prose || other.Errors == 0 && len(other.File.Stmts) > 0 {
				p.suggest("if { … } is a comment in this file, pass --brace-comments", !isBody)
				return
			}
		}
	}
	if !opts.Layout && p.misindented {
		opts.Layout = true
		other := readAs(p.Src, opts, form{})
		if other.reached > p.reached {
			p.suggest("if indentation marks the bodies in this file, pass --layout", other.Errors == 0)
		}
	}
}

// suggest gives help for the first syntax error. If that is surely the cause,
// the errors after it are noise and go.
func (p *parser) suggest(help string, sure bool) {
	p.Messages[p.firstFailure].Advice = help
	if sure {
		p.Messages, p.Errors = p.Messages[p.firstFailure:p.firstFailure+1], 1
	}
}

// bracesAround returns what is in the braces that an offset lies in, and
// whether they stand where a body would.
func bracesAround(src string, offset int) (inside string, isBody, found bool) {
	open := strings.LastIndexByte(src[:min(offset+1, len(src))], '{')
	if open < 0 {
		return "", false, false
	}
	inside, _, closed := strings.Cut(src[open+1:], "}")
	if !closed || open+len(inside)+1 < offset {
		return "", false, false
	}
	before := strings.TrimSpace(src[:open])
	isBody = slices.ContainsFunc([]string{"do", "then", "else", ")", "="}, func(word string) bool {
		return strings.HasSuffix(before, word)
	})
	return inside, isBody, true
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
}

// readAs parses a file in one form. A procedure may have any name and be defined
// after its calls, so if len(…) or print(…) proves to have been one, the file is
// read once more with that knowledge.
func readAs(text string, opts Options, form form) *parser {
	p := newParser(text, opts, form)
	p.program()
	p.settle()
	if !slices.ContainsFunc(p.Names.Symbols, mayBeMisread) {
		return p
	}
	again := newParser(text, opts, form)
	for _, procedure := range p.File.Procedures {
		id := again.Names.Intern(procedure.Name)
		again.Names.Symbols[id].Procedure = true
	}
	again.program()
	again.settle()
	return again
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
}
