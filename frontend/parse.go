package frontend

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"whilec/internal/text/textfile"
	"whilec/ir"
)

// The limits of what Parse accepts.
const (
	// MaxSourceBytes is the size of the largest source file.
	MaxSourceBytes = 64 << 20
	// MaxNesting is how deeply statements may nest, and how deeply the brackets
	// and signs of an expression may. Chains of operators or of else if do not nest.
	MaxNesting = 10_000
)

// Options chooses the two spellings that conflict with the rest.
type Options struct {
	// Layout makes a body all the following lines that are indented deeper than its keyword.
	Layout bool
	// BraceComments makes { … } a comment.
	BraceComments bool
}

// Parse reads a program in any spelling and encoding. The name is for messages.
// The File is nil exactly when there are errors; otherwise there may be warnings.
func Parse(name string, src []byte, opts Options) (*File, Diagnostics) {
	if len(src) > MaxSourceBytes {
		return nil, refuseFile(name, fmt.Errorf("the file is larger than the limit of %d MiB", MaxSourceBytes>>20))
	}
	text, err := textfile.Decode(src)
	if err != nil {
		return nil, refuseFile(name, err)
	}
	p := readAnyForm(name, text, opts)
	if p.failed() && textfile.LooksBinary(text) {
		return nil, refuseFile(name, textfile.ErrBinary)
	}
	if p.failed() && !p.tooDeep {
		suggestOptions(p, opts)
	}
	p.resolve()
	slices.SortStableFunc(p.diagnostics, func(a, b Diagnostic) int { return comparePos(a.Pos, b.Pos) })
	if p.errors == maxErrors {
		p.diagnostics = append(p.diagnostics, Diagnostic{Code: codeLimit, File: name, Message: "too many errors; stopping here"})
	}
	if p.errors > 0 {
		return nil, p.diagnostics
	}
	return p.file, p.diagnostics
}

// resolve hands a reading to the resolver, unless its structure is in doubt.
func (p *parser) resolve() {
	if !p.failed() && !p.stopped {
		resolve(&p.draft, &p.reporter)
	}
}

func refuseFile(name string, err error) Diagnostics {
	return Diagnostics{{Code: codeFile, File: name, Message: err.Error()}}
}

// Source returns the text that positions refer to: the file as UTF-8, with LF
// line ends and no byte-order mark.
func (f *File) Source() string { return f.source }

func comparePos(a, b ir.Pos) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}

// readAnyForm reads a file in one form after another, until one fits. If none
// does, it returns the reading that got furthest.
func readAnyForm(name, text string, opts Options) *parser {
	best := readEitherForm(name, text, opts, form{})
	if best.failed() && best.couldShareEnd {
		shared := readEitherForm(name, text, opts, form{sharedEnd: true})
		best = choose(shared.reached > best.reached, shared, best)
	}
	if best.failed() && best.title.role == tProgram {
		// This reading takes any stray end for the header's, so its errors would mislead.
		ended := readEitherForm(name, text, opts, form{sharedEnd: best.sharedEnd, programEnds: true})
		best = choose(ended.failed(), best, ended)
	}
	return best
}

// readEitherForm reads a file in open form, and if that fails in closed form.
func readEitherForm(name, text string, opts Options, f form) *parser {
	open := read(name, text, opts, f)
	if !open.failed() {
		return open
	}
	f.closed = true
	closed := read(name, text, opts, f)
	switch {
	case !closed.failed():
		return closed
	case closed.sawBlockBody:
		f.blocksClose = true
		mixed := read(name, text, opts, f)
		if !mixed.failed() {
			return mixed
		}
	}
	gotFurther := cmp.Or(cmp.Compare(closed.reached, open.reached), cmp.Compare(open.errors, closed.errors)) >= 0
	return choose(closed.sawCloser && gotFurther, closed, open)
}

// suggestOptions adds to the first syntax error the flag that would avoid it.
func suggestOptions(p *parser, opts Options) {
	if !opts.BraceComments {
		inside, isBody, found := bracesAround(p.src, p.reached)
		if found {
			prose := !isBody && !strings.ContainsAny(inside, "=≔;")
			other := readAnyForm(p.file.Name, p.src, Options{Layout: opts.Layout, BraceComments: true})
			other.resolve()
			if prose || other.errors == 0 && len(other.file.stmts) > 0 {
				p.suggest("if { … } is a comment in this file, pass --brace-comments", !isBody)
				return
			}
		}
	}
	if !opts.Layout && p.misindented {
		other := read(p.file.Name, p.src, Options{Layout: true, BraceComments: opts.BraceComments}, form{})
		if other.reached > p.reached {
			p.suggest("if indentation marks the bodies in this file, pass --layout", other.errors == 0)
		}
	}
}

// suggest gives help for the first syntax error. If that is surely the cause,
// the errors after it are noise and go.
func (p *parser) suggest(help string, sure bool) {
	p.diagnostics[p.firstFailure].Help = help
	if sure {
		p.diagnostics, p.errors = p.diagnostics[p.firstFailure:p.firstFailure+1], 1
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
