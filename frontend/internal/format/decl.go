package format

// This file writes declarations and the headers of procedures.

import (
	"slices"
	"strings"

	"whilec/frontend/internal/lex"
	"whilec/frontend/internal/pick"
	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// declarations writes those of the top level that the meaning depends on.
func (w *formatter) declarations() {
	variables := w.variablesToDeclare()
	if len(variables) == 0 {
		return
	}
	first, pos := w.nextStart(0, endOfFile), w.file.Declarations
	if pos == startOfFile || tree.ComparePos(first, pos) < 0 {
		pos = first
	}
	w.commentsBefore(pos)
	if pos == endOfFile {
		pos = startOfFile
	}
	w.declare(variables, pos)
}

// declare writes a line for var and one for bool, with the types that the source declares.
func (w *formatter) declare(variables []tree.VarID, pos ir.Pos) {
	var plain, truths []string
	for _, v := range variables {
		if w.file.Written[v].DeclaredType == tree.TruthType {
			truths = append(truths, w.name(v))
		} else {
			plain = append(plain, w.name(v)+pick.If(w.file.Written[v].DeclaredType == tree.ArrayType, "[]", ""))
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
func (w *formatter) variablesToDeclare() (variables []tree.VarID) {
	f := w.file
	mentioned, returns := survey(f)
	for id, decl := range f.Decls {
		written := f.Written[id]
		word := lex.LookupWord(written.Name).Kind
		isTyped := written.DeclaredType == tree.TruthType || written.DeclaredType == tree.ArrayType
		isKeyword := word == lex.True || word == lex.False || word == lex.Not || word == lex.Read ||
			returns && word.Closes() != 0 || written.IsDoubtful
		isKept := written.Origin == tree.Declared && (!mentioned[id] || len(f.Procedures) > 0)
		if decl.Final && (decl.Global || isTyped || isKeyword || isKept) {
			variables = append(variables, tree.VarID(id))
		}
	}
	return variables
}

// survey finds the variables that the source's statements mention, and whether one is a return.
func survey(f *tree.File) (mentioned []bool, returns bool) {
	mentioned = make([]bool, len(f.Variables))
	for id := range f.Body().End {
		n := &f.Stmts[id]
		if n.Has(tree.Implicit) {
			continue
		}
		returns = returns || n.Kind == tree.Return
		if n.Kind.NamesVar() {
			mentioned[n.Arg] = true
		}
		for _, v := range f.Results(id) {
			mentioned[v] = true
		}
		for e := range f.Expressions(id) {
			if f.Exprs[e].Kind.NamesVar() {
				mentioned[f.Exprs[e].Arg] = true
			}
		}
	}
	return mentioned, returns
}

// procedure writes a definition with every local declared, so that the rule of
// its header no longer matters.
func (w *formatter) procedure(id tree.ProcID) {
	f := w.file
	procedure, header := &f.Procedures[id], f.Headers[id]
	end := f.Stmts[procedure.Exit].Pos
	isLabelled := w.hasRaisedLabel(procedure.Entry) || w.hasRaisedLabel(procedure.Exit)
	isFunction := header.Rule == tree.AssignedAreLocal && len(procedure.Results) == 0 && !isLabelled
	w.write(pick.If(isFunction, "fun ", "proc "), procedure.Name, "(")
	w.parameters(pick.If(isFunction, "", "val "), procedure.Params)
	w.write(pick.If(len(procedure.Params) > 0 && len(procedure.Results) > 0, ", ", ""))
	w.parameters("res ", procedure.Results)
	w.write(")", pick.If(header.ResultType == tree.TruthType, ": bool", ""), pick.If(isFunction, " (", " is"))
	w.raisedLabel("^", procedure.Entry)

	w.startBody(w.nextStart(procedure.Body.Start, end))
	locals := slices.DeleteFunc(slices.Clone(procedure.Locals), func(v tree.VarID) bool {
		origin := f.Written[v].Origin
		return origin == tree.IsParameter || origin == tree.LetBound || origin == tree.Counter || origin == tree.Passed
	})
	w.declare(locals, startOfFile)
	w.atStart = true
	w.sequence(procedure.Body, end)
	w.endBody(end)
	w.startLine(startOfFile)
	w.write(pick.If(isFunction, ")", "end"))
	w.raisedLabel("^", procedure.Exit)
}

func (w *formatter) parameters(word string, variables []tree.VarID) {
	for i, v := range variables {
		typ := w.file.Written[v].DeclaredType
		w.write(pick.If(i == 0, word, ", "), pick.If(typ == tree.TruthType, "bool ", ""), w.name(v), pick.If(typ == tree.ArrayType, "[]", ""))
	}
}
