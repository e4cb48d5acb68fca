package frontend

import "whilec/ir"

func typeText(truth bool) string {
	if truth {
		return "a truth value"
	}
	return "a number"
}

func (p *parser) wantOperand(id ExprID, truth bool, sign token) {
	if p.file.IsTruth(id) != truth {
		p.mismatch(id, "an operand of "+quote(p.text(sign)))
	}
}

func (p *parser) wantTest(id ExprID, h *head) {
	if !p.file.IsTruth(id) {
		p.mismatch(id, "the test of "+h.name())
	}
}

func (p *parser) wantTypeOf(target VarID, id ExprID) {
	variable := &p.file.Variables[target]
	if variable.Truth == p.file.IsTruth(id) || p.symbolNamed(variable.Name).mistyped {
		return
	}
	d := p.mismatch(id, "the value of "+quote(variable.Name))
	if !variable.Truth {
		d.help("to keep a truth value in it, first declare it with %s", quote("bool "+variable.Name))
		p.symbolNamed(variable.Name).mistyped = true
	}
}

// mismatch reports, once in a statement, an expression of the wrong type for its place.
func (p *parser) mismatch(id ExprID, place string) *Diagnostic {
	n := &p.file.exprs[id]
	if p.mistyped || n.kind == Variable && p.symbolNamed(p.file.Variables[n.arg].Name).mistyped {
		return nil
	}
	p.mistyped = true
	truth, pos := p.file.IsTruth(id), p.file.startOf(id)
	d := p.reject(codeType, pos, "%s must be %s, but this is %s", place, typeText(!truth), typeText(truth))
	if truth {
		return d
	}
	if n.kind == Variable {
		name := p.file.Variables[n.arg].Name
		if slip, isSlip := p.misspeltSymbol(p.symbolNamed(name), tTrue, tFalse); isSlip {
			d.help("did you mean %s?", quote(slip.text))
		} else if name == "tt" || name == "ff" {
			d.help("the truth values are written 'true' and 'false'")
		}
	}
	if n := len(p.comments); n > 0 && p.comments[n-1].opener == "#" && p.comments[n-1].pos.Line == pos.Line {
		d.help("'#' starts a comment unless 'then' or 'do' follows on its line; 'not equal' is '!='")
	}
	return d.help("a number is not a test: compare it, as in 'x != 0'")
}

// startOf returns the position of the first token of an expression, brackets aside.
func (f *File) startOf(id ExprID) ir.Pos {
	for f.exprs[id].kind >= Arithmetic && f.exprs[id].kind != Not {
		id = ExprID(f.exprs[id].arg)
	}
	return f.exprs[id].pos
}
