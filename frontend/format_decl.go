package frontend

// This file writes declarations and the headers of procedures.

import (
	"slices"
	"strings"

	"whilec/ir"
)

// declarations writes those of the top level that the meaning depends on.
func (w *formatter) declarations() {
	variables := w.variablesToDeclare()
	if len(variables) == 0 {
		return
	}
	first, pos := w.nextStart(0, endOfFile), w.file.declarations
	if pos == startOfFile || comparePos(first, pos) < 0 {
		pos = first
	}
	w.commentsBefore(pos)
	if pos == endOfFile {
		pos = startOfFile
	}
	w.declare(variables, pos)
}

// declare writes a line for var and one for bool, with the types that the source declares.
func (w *formatter) declare(variables []VarID, pos ir.Pos) {
	var plain, truths []string
	for _, v := range variables {
		if w.file.written[v].declaredType == TruthType {
			truths = append(truths, w.name(v))
		} else {
			plain = append(plain, w.name(v)+choose(w.file.written[v].declaredType == ArrayType, "[]", ""))
		}
	}
	for i, names := range [...][]string{plain, truths} {
		if len(names) > 0 {
			w.startLine(pos)
			w.write([...]string{"var ", "bool "}[i], strings.Join(names, ", "), ";\n")
		}
	}
}

// variablesToDeclare returns the globals, and those of the top level's other
// variables that are declared with a type that matters, that no statement
// mentions, or that could be taken for a keyword. Beside procedures, every
// declaration stays.
func (w *formatter) variablesToDeclare() (variables []VarID) {
	f := w.file
	mentioned, returns := f.survey()
	for id, decl := range f.decls {
		written := f.written[id]
		word := lookupWord(written.name).kind
		isTyped := written.declaredType == TruthType || written.declaredType == ArrayType
		isKeyword := word == tTrue || word == tFalse || word == tNot || word == tRead ||
			returns && word.closes() != 0 || written.isDoubtful
		isKept := written.origin == declared && (!mentioned[id] || len(f.Procedures) > 0)
		if decl.Final && (decl.Global || isTyped || isKeyword || isKept) {
			variables = append(variables, VarID(id))
		}
	}
	return variables
}

// survey finds the variables that the source's statements mention, and whether one is a return.
func (f *File) survey() (mentioned []bool, returns bool) {
	mentioned = make([]bool, len(f.Variables))
	for id := range f.Body().End {
		n := &f.stmts[id]
		if n.has(implicit) {
			continue
		}
		returns = returns || n.kind == Return
		if traitsOfStmt[n.kind].namesVar {
			mentioned[n.arg] = true
		}
		for _, v := range f.Results(id) {
			mentioned[v] = true
		}
		for e := range f.Expressions(id) {
			if traitsOfExpr[f.exprs[e].kind].namesVar {
				mentioned[f.exprs[e].arg] = true
			}
		}
	}
	return mentioned, returns
}

// procedure writes a definition with every local declared, so that the rule of
// its header no longer matters.
func (w *formatter) procedure(id ProcID) {
	f := w.file
	procedure, header := &f.Procedures[id], f.headers[id]
	end := f.stmts[procedure.Exit].pos
	isLabelled := w.hasRaisedLabel(procedure.Entry) || w.hasRaisedLabel(procedure.Exit)
	isFunction := header.rule == assignedAreLocal && len(procedure.Results) == 0 && !isLabelled
	w.write(choose(isFunction, "fun ", "proc "), procedure.Name, "(")
	w.parameters(choose(isFunction, "", "val "), procedure.Params)
	w.write(choose(len(procedure.Params) > 0 && len(procedure.Results) > 0, ", ", ""))
	w.parameters("res ", procedure.Results)
	w.write(")", choose(header.resultType == TruthType, ": bool", ""), choose(isFunction, " (", " is"))
	w.raisedLabel("^", procedure.Entry)

	w.startBody(w.nextStart(procedure.Body.Start, end))
	locals := slices.DeleteFunc(slices.Clone(procedure.Locals), func(v VarID) bool {
		origin := f.written[v].origin
		return origin == isParameter || origin == letBound || origin == counter
	})
	w.declare(locals, startOfFile)
	w.atStart = true
	w.sequence(procedure.Body, end)
	w.endBody(end)
	w.startLine(startOfFile)
	w.write(choose(isFunction, ")", "end"))
	w.raisedLabel("^", procedure.Exit)
}

func (w *formatter) parameters(word string, variables []VarID) {
	for i, v := range variables {
		typ := w.file.written[v].declaredType
		w.write(choose(i == 0, word, ", "), choose(typ == TruthType, "bool ", ""), w.name(v), choose(typ == ArrayType, "[]", ""))
	}
}
