package parse

// This file finds the option that a file which fails was written for.

import (
	"slices"
	"strings"
)

// suggestOptions adds to the first syntax error the flag that would avoid it.
func suggestOptions(p *parser, opts Options) {
	if !opts.BraceComments {
		inside, isBody, found := bracesAround(p.Src, p.reached)
		if found {
			prose := !isBody && !strings.ContainsAny(inside, "=≔;")
			withComments := opts
			withComments.BraceComments = true
			other := readAnyForm(p.Src, withComments).resolved()
			if prose || other.Errors == 0 && len(other.File.Stmts) > 0 {
				p.suggest("if { … } is a comment in this file, pass --brace-comments", !isBody)
				return
			}
		}
	}
	if !opts.Layout && p.misindented {
		opts.Layout = true
		other := readAs(p.Src, opts, form{formulas: p.formulas, outline: p.outline})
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
