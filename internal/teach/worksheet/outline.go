package worksheet

import (
	"slices"
	"strings"

	"whilec/frontend"
	"whilec/passes/analysis"
)

// Line is a line of a listing: a block with its keywords, as in "while x > 0 do",
// or keywords alone, as in "else" or "b2:".
type Line struct {
	// Block is analysis.End if the line has only keywords, which are then Before.
	Block analysis.Node
	Depth int
	// Before and After are the keywords around the block's code.
	Before, After string
	// Keywords is how the source writes a procedure's entry or exit, which is no statement.
	Keywords string
	// Punctuation ends the line where indentation alone must not decide: "(", ");" or " fi".
	Punctuation string
	// Text is the whole line without Punctuation. Only Listing.Line fills it in.
	Text string
}

// Outline returns every line of the program. The caller must not change them.
func (l *Listing) Outline() []Line { return l.outline }

// Line returns how n is listed.
func (l *Listing) Line(n analysis.Node) Line {
	line := l.outline[l.lineOf[n]]
	line.Text = line.Before + l.Code(n) + line.After
	return line
}

// Above returns the lines of keywords that come between n and the block before it.
func (l *Listing) Above(n analysis.Node) []Line {
	start := int32(0)
	if n > 0 {
		start = l.lineOf[n-1] + 1
	}
	return l.outline[start:l.lineOf[n]]
}

// nextBlock returns the first block that has no line yet. Blocks are listed in order.
func (l *Listing) nextBlock() analysis.Node { return analysis.Node(len(l.lineOf)) }

func (l *Listing) addBlock(depth int, before, after string) {
	l.outline = append(l.outline, Line{Block: l.nextBlock(), Depth: depth, Before: before, After: after})
	l.lineOf = append(l.lineOf, int32(len(l.outline)-1))
}

func (l *Listing) addKeywords(depth int, keywords string) {
	l.outline = append(l.outline, Line{Block: analysis.End, Depth: depth, Before: keywords})
}

// punctuate adds to the end of the latest line.
func (l *Listing) punctuate(text string) { l.outline[len(l.outline)-1].Punctuation += text }

// outliner lists the statements of a file.
type outliner struct {
	*Listing
	file *frontend.File
}

func (o outliner) sequence(s frontend.Sequence, depth int) {
	started := false
	separate := func() {
		if started {
			o.punctuate(";")
		}
		started = true
	}
	// File.Statements passes over the procedures, which stand among the statements of the top level.
	procedures := func() {
		for next := frontend.StmtID(o.nextBlock()); next < s.End && o.file.Stmt(next).Kind == frontend.Entry; {
			separate()
			o.procedure(next, depth)
			next = frontend.StmtID(o.nextBlock())
		}
	}
	procedures()
	for id := range o.file.Statements(s) {
		separate()
		o.statement(id, depth)
		procedures()
	}
}

func (o outliner) procedure(entry frontend.StmtID, depth int) {
	procedure := o.file.Procedures[o.file.Stmt(entry).Proc]
	keyword, parameters := "proc ", o.parameters("val ", procedure.Params)
	if procedure.ReturnsValue && len(procedure.Results) == 0 {
		keyword, parameters = "fun ", o.parameters("", procedure.Params)
	}
	list := "(" + strings.Join(append(parameters, o.parameters("res ", procedure.Results)...), ", ") + ")"
	o.roles[entry], o.roles[procedure.Exit] = procedureEntry, procedureExit
	o.addBlock(depth, "", list)
	o.outline[len(o.outline)-1].Keywords = keyword + procedure.Name + list + " is"
	o.sequence(procedure.Body, depth+1)
	o.addBlock(depth, "", "")
	o.outline[len(o.outline)-1].Keywords = "end"
}

// parameters names some, with a keyword before the first.
func (o outliner) parameters(keyword string, variables []frontend.VarID) []string {
	var names []string
	for _, v := range variables {
		names = append(names, keyword+o.file.Variables[v].Name)
		keyword = ""
	}
	return names
}

// body lists what follows then, else or do, in parentheses unless it is one simple statement.
func (o outliner) body(s frontend.Sequence, depth int) {
	needsParentheses := s.End-s.Start != 1
	if needsParentheses {
		o.punctuate(" (")
	}
	o.sequence(s, depth+1)
	if needsParentheses {
		o.punctuate(")")
	}
}

func (o outliner) statement(id frontend.StmtID, depth int) {
	s := o.file.Stmt(id)
	switch s.Kind {
	case frontend.Skip, frontend.Assign, frontend.AssignArray, frontend.Read, frontend.Print, frontend.PrintText:
		o.addBlock(depth, "", "")
	case frontend.Goto, frontend.CondGoto, frontend.Break, frontend.Continue, frontend.Return, frontend.Throw:
		o.roles[id] = jump
		o.addBlock(depth, "", "")
	case frontend.Store:
		o.roles[id] = store
		o.addBlock(depth, "", "")
	case frontend.Assert, frontend.Assume:
		o.roles[id] = assertion
		o.addBlock(depth, "", "")
	case frontend.Call, frontend.AfterCall:
		o.addBlock(depth, "", "")
	case frontend.If:
		o.conditional(s, depth)
	case frontend.While:
		o.addBlock(depth, "while ", " do")
		o.body(s.Body, depth)
	case frontend.For: // its start has been listed, and its step follows the body
		o.addBlock(depth, "while ", " do")
		o.body(frontend.Sequence{Start: s.Body.Start, End: s.Step.End}, depth)
	case frontend.DoWhile:
		o.addKeywords(depth, "do")
		o.body(s.Body, depth)
		o.addBlock(depth, "while ", "")
	case frontend.RepeatUntil:
		o.addKeywords(depth, "repeat")
		o.sequence(s.Body, depth+1)
		o.addBlock(depth, "until ", "")
	case frontend.GuardedIf:
		o.guards(id, depth, "if ", " fi")
	case frontend.GuardedDo:
		o.guards(id, depth, "do ", " od")
	case frontend.Try:
		o.addKeywords(depth, "try")
		o.sequence(s.Body, depth+1)
		o.addKeywords(depth, "catch")
		o.sequence(s.Else, depth+1)
		o.punctuate(" end")
	case frontend.Guard, frontend.Entry, frontend.Exit:
		panic("worksheet: a sequence holds part of another statement")
	}
}

// conditional lists an if, and in the same loop the chain of else if after it.
func (o outliner) conditional(s frontend.Stmt, depth int) {
	o.addBlock(depth, "if ", " then")
	o.body(s.Body, depth)
	for !s.Else.Empty() {
		inner := slices.Collect(o.file.Statements(s.Else))
		if len(inner) > 1 || o.file.Stmt(inner[0]).Kind != frontend.If {
			o.addKeywords(depth, "else")
			o.body(s.Else, depth)
			return
		}
		s = o.file.Stmt(inner[0])
		o.addBlock(depth, "else if ", " then")
		o.body(s.Body, depth)
	}
}

func (o outliner) guards(first frontend.StmtID, depth int, opener, closer string) {
	for id := range o.file.Guards(first) {
		o.addBlock(depth, opener, " ->")
		o.sequence(o.file.Stmt(id).Body, depth+1)
		opener = "[] "
	}
	o.punctuate(closer)
}
