package parse

// This file follows a chain of else if, in open and closed form.

import (
	"slices"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
)

// link is one if of a chain, in which each else branch starts with the next.
type link struct {
	id             tree.StmtID
	head, elseHead head
	// ownCloser is false for elif, which shares the fi of the if before it.
	ownCloser bool
}

// startChain starts to measure how deeply an if nests. It returns what endChain needs.
func (p *parser) startChain() (outerDeepest int) {
	outerDeepest, p.deepest = p.deepest, p.depth
	return outerDeepest
}

// nextLink starts the link for the current if.
func (p *parser) nextLink(chain []link) link {
	if len(chain) == 0 {
		return link{head: p.startHead(p.lead), ownCloser: true}
	}
	before := &chain[len(chain)-1].elseHead
	return link{head: p.startHead(pick.If(p.Tok.First, p.Indent, before.margin)), ownCloser: before.keyword.Role == lex.Else}
}

// otherIf reads the rest of a guarded command or of a jump, if the test was that of one.
func (p *parser) otherIf(l *link) bool {
	switch {
	case !l.ownCloser:
		return false
	case p.Tok.Kind == lex.Arrow:
		p.guards(l.id, tree.GuardedIf, l.head.keyword, l.head.lineIndent)
	case p.Tok.Role == lex.Goto, p.atWholeJump():
		p.conditionalJump(l.id, l.head.keyword)
	case len(p.Labels) > 0 && p.atTwoLabels():
		p.twoLabels(l.id)
	default:
		return false
	}
	return true
}

func (p *parser) thenBranch(id tree.StmtID, ifHead *head) {
	enclosing, outerThen := p.enclosing, p.outerThen
	p.enclosing, p.outerThen = enclosing|lex.InThen, ifHead.lastIndent
	p.body(tree.BodyID{Stmt: id}, ifHead, lex.InIf)
	p.claimsAfterBody()
	p.enclosing, p.outerThen = enclosing, outerThen
	p.File.Stmts[id].BodyEnd = p.nextStmt()
	p.skipSemicolons()
	p.skipNumberOfElse()
	if p.Tok.Role.Closes() == lex.InThen {
		p.endBody(tree.BodyID{Stmt: id}, p.Tok.Pos)
	}
}

// passElse passes an else, and reports whether an if continues the chain.
func (p *parser) passElse(l *link) (elseIf bool) {
	l.elseHead = p.startElse(&l.head)
	if p.Tok.Role == lex.Elif {
		p.Tok.Role = lex.If
		return true
	}
	p.Next()
	if p.Tok.Kind == lex.Colon {
		p.endHead(&l.elseHead, true)
		p.Next()
		return false
	}
	return p.Tok.Role == lex.If && (p.closed || !p.Layout || !p.Tok.First || !p.deeper(l.elseHead.margin))
}

// endChain ends the ifs of a chain, the last first.
func (p *parser) endChain(chain []link, outerDeepest int) {
	// A block as the last branch may end the whole chain.
	closed := p.closed && (!p.closedByBlock || p.File.Stmts[chain[len(chain)-1].id].Kind != tree.If)
	for i, l := range slices.Backward(chain) {
		if p.File.Stmts[l.id].Kind != tree.If {
			continue // a jump or a guarded command has ended itself
		}
		continued := i < len(chain)-1 && chain[i+1].ownCloser
		scopes := len(p.scopes)
		if continued && closed {
			p.restOfElse(l.id)
		} else if continued && !p.closed && chain[i+1].head.keyword.First {
			p.bodies++
			p.restOfBody(&l.elseHead)
			p.bodies--
			p.endStatements(scopes)
		}
		if closed && l.ownCloser {
			p.close(l.head.keyword, l.head.lineIndent)
		}
		p.File.Stmts[l.id].End = p.nextStmt()
	}
	p.deepest = max(p.deepest, outerDeepest)
}

// restOfElse reads what follows the fi of an else if. If there is anything,
// that if was nested after all.
func (p *parser) restOfElse(id tree.StmtID) {
	p.skipSemicolons()
	if p.Tok.EndsStatement() {
		return
	}
	p.deepest++
	p.checkDepth(p.deepest, "statements")
	p.endBody(tree.BodyID{Stmt: id, IsElse: true}, p.nested(lex.InIf))
}
