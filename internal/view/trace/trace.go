// Package trace shows a run a block at a time, with the values that each changed:
//
//	1  f := 1         f = 1
//	2  n > 1          true
//	3  f := f * n     f = 3
package trace

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"whilec/backend/interp"
	"whilec/frontend"
	"whilec/internal/text/textwidth"
	"whilec/internal/view/table"
	"whilec/ir"
)

const (
	// textColumn is where the changes start, after a block that is no wider.
	textColumn = 32
	// deepestIndent bounds the indentation of calls, beyond which the depth is a number.
	deepestIndent = 12
)

// Tracer turns the events of a run into lines.
type Tracer struct {
	w io.Writer
	// graph is nil for IR text, where each instruction is a block.
	graph      *frontend.Graph
	labelWidth int
	// running holds, by depth of call, the block that each activation is in.
	running []frontend.StmtID
	line    *line
}

// line is a block that has started. It is written when the next one starts.
type line struct {
	block       frontend.StmtID
	depth       int
	label, text string
	changes     []change
}

type change struct{ name, value string }

// ForSource traces the program that frontend.LowerTraced makes of f.
func ForSource(w io.Writer, f *frontend.File) *Tracer {
	t := &Tracer{w: w, graph: frontend.NewGraph(f)}
	for id := range f.Body().End {
		t.labelWidth = max(t.labelWidth, len(strconv.Itoa(f.Label(id))))
	}
	return t
}

// ForIR traces three-address code.
func ForIR(w io.Writer) *Tracer { return &Tracer{w: w, labelWidth: 3} }

// Event is for interp.Options.Trace.
func (t *Tracer) Event(e interp.Event) {
	switch {
	case t.graph != nil:
		t.sourceEvent(e)
	case e.Name == "":
		t.instruction(e)
	default:
		t.change(e.Name, e.Value)
	}
}

// Close writes the last line, which is that of the block that stopped the run, if one did.
func (t *Tracer) Close() { t.finish() }

func (t *Tracer) instruction(e interp.Event) {
	t.finish()
	block := &e.Body.Blocks[e.Block]
	text := e.Body.EndText(block)
	if e.Index < len(block.Instrs) {
		text = e.Body.InstrText(&block.Instrs[e.Index])
	}
	t.line = &line{depth: e.Depth, label: block.Name(), text: text}
}

func (t *Tracer) sourceEvent(e interp.Event) {
	name := e.Name
	if e.Var != ir.NoVar && e.Body.IsTemp(e.Var) {
		name = e.Body.TempName(e.Var) // the source knows only those with a name
	}
	switch {
	case name == frontend.TraceMark:
		id, _ := strconv.Atoi(e.Value) // the lowering made it of a StmtID
		t.enter(frontend.StmtID(id), e.Depth)
	case e.Name == "":
		t.noteEnd(e)
	case name == "" || e.Var == ir.NoVar && strings.Contains(name, "."):
		// The compiler made this one.
	case e.Depth == len(t.running):
		t.enter(t.entryOf(e.Body), e.Depth) // parameters get their values before the entry is marked
		t.change(name, e.Value)
	default:
		t.resume(e.Depth)
		t.change(name, e.Value)
	}
}

// noteEnd sees a procedure, or the program, leave its last block.
func (t *Tracer) noteEnd(e interp.Event) {
	block := &e.Body.Blocks[e.Block]
	in := block.At(e.Index)
	if in.Op == ir.Return {
		t.finish()
		t.running = t.running[:e.Depth]
	}
	// The final state is no block's doing, and nor is fetching it from the globals.
	if e.Depth == 0 && in.Pos == (ir.Pos{}) && block.End.Op == ir.Halt && in.Op != ir.Copy {
		t.finishTest(frontend.NoStmt)
		t.running = nil
	}
}

func (t *Tracer) entryOf(body *ir.Program) frontend.StmtID {
	id := slices.IndexFunc(body.Root().Procedures, func(p ir.Procedure) bool { return p.Body == body })
	if id < 0 {
		return frontend.NoStmt
	}
	return t.graph.File.Procedures[id].Entry
}

// enter starts the line of a block.
func (t *Tracer) enter(id frontend.StmtID, depth int) {
	isEntryAgain := t.line != nil && t.line.block == id && t.line.depth == depth && t.graph.File.Stmt(id).Kind == frontend.Entry
	if id == frontend.NoStmt || isEntryAgain {
		return
	}
	if depth < len(t.running) {
		if t.isTest(t.running[depth]) {
			t.resume(depth)
		}
		t.finishTest(id)
	}
	t.finish()
	t.running = append(t.running[:depth], id)
	t.resume(depth)
}

// resume makes sure that the block running at a depth has a line. It needs a
// second one for what it does after a call.
func (t *Tracer) resume(depth int) {
	if t.line == nil {
		f, id := t.graph.File, t.running[depth]
		t.line = &line{block: id, depth: depth, label: strconv.Itoa(f.Label(id)), text: f.BlockText(id)}
	}
}

func (t *Tracer) isTest(id frontend.StmtID) bool {
	edges := t.graph.Blocks[id]
	return edges.Next != edges.Else && t.graph.File.Stmt(id).Expr != frontend.NoExpr
}

// finishTest ends the line, with the outcome if it is a test's, given the block that comes next.
func (t *Tracer) finishTest(next frontend.StmtID) {
	if t.line != nil && t.isTest(t.line.block) {
		t.change("", strconv.FormatBool(next == t.graph.Blocks[t.line.block].Next))
	}
	t.finish()
}

func (t *Tracer) change(name, value string) {
	if t.line != nil {
		t.line.changes = append(t.line.changes, change{name, value})
	}
}

func (t *Tracer) finish() {
	if t.line == nil {
		return
	}
	text := strings.Repeat("  ", min(t.line.depth, deepestIndent))
	if t.line.depth > deepestIndent {
		text += fmt.Sprintf("(%d deep) ", t.line.depth)
	}
	text += table.Printable(t.line.text)
	var changes []string
	for _, c := range t.line.changes {
		changes = append(changes, strings.TrimPrefix(c.name+" = "+c.value, " = "))
	}
	if changes != nil {
		text += strings.Repeat(" ", max(2, textColumn-textwidth.String(text))) + strings.Join(changes, ", ")
	}
	fmt.Fprintf(t.w, "%*s  %s\n", t.labelWidth, t.line.label, text)
	t.line = nil
}
