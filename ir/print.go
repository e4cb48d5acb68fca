package ir

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// newestVersion is the last format of IR text. Parse reads it and all before it.
const newestVersion = 3

// positionColumn is where positions line up, to the right of the instructions.
const positionColumn = 36

// Write writes the program as IR text, which Parse reads back whole.
func (p *Program) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16) // Flush reports its first error
	writeBlocks := func(body *Program) {
		for b := range body.Blocks {
			out.Write(body.appendBlock(out.AvailableBuffer(), &body.Blocks[b], true))
		}
	}
	out.Write(p.appendHeader(nil))
	writeBlocks(p)
	for _, procedure := range p.Procedures {
		out.WriteByte('\n')
		out.Write(endLine([]byte(procedure.Signature()), 0, procedure.Pos))
		out.Write(append(procedure.Body.appendDeclarations(nil), '\n'))
		writeBlocks(procedure.Body)
	}
	return out.Flush()
}

// String returns what Write writes.
func (p *Program) String() string {
	var text strings.Builder
	_ = p.Write(&text) // a Builder cannot fail
	return text.String()
}

// Listing returns the blocks, and those of each procedure under its Signature,
// without declarations or positions. It is for people and diffs.
func (p *Program) Listing() string {
	var text []byte
	for b := range p.Blocks {
		text = p.appendBlock(text, &p.Blocks[b], false)
	}
	for _, procedure := range p.Procedures {
		text = fmt.Appendf(text, "\n%s\n%s", procedure.Signature(), procedure.Body.Listing())
	}
	return string(text)
}

// Signature returns the first line of a procedure in IR text, such as "proc sum(a[], n)".
func (p *Procedure) Signature() string {
	names := make([]string, len(p.Parameters))
	for i, parameter := range p.Parameters {
		if parameter.IsArray() {
			names[i] = p.Body.Arrays[parameter.Array].Name + "[]"
		} else {
			names[i] = p.Body.VarName(parameter.Var)
		}
	}
	return "proc " + p.Name + "(" + strings.Join(names, ", ") + ")"
}

// version returns the oldest format that can hold the program, so that older
// tools go on reading whatever they could read before.
func (p *Program) version() int {
	if p.readsTests() || slices.ContainsFunc(p.Procedures, func(each Procedure) bool { return each.Body.readsTests() }) {
		return 3
	}
	if len(p.Arrays)+len(p.Globals)+len(p.Procedures) > 0 {
		return 2
	}
	for b := range p.Blocks {
		if p.Blocks[b].End.Op == Fail || p.hasNamedTemp(&p.Blocks[b]) {
			return 2
		}
	}
	return 1
}

// readsTests reports whether some instruction of one body has OrNumber.
func (p *Program) readsTests() bool {
	for b := range p.Blocks {
		for i := range p.Blocks[b].Instrs {
			if p.Blocks[b].Instrs[i].Flags&OrNumber != 0 {
				return true
			}
		}
	}
	return false
}

func (p *Program) hasNamedTemp(b *Block) bool {
	if len(p.tempNames) == 0 {
		return false
	}
	for i := range len(b.Instrs) + 1 {
		in := b.At(i)
		for _, v := range [...]Var{in.Dst, in.A.Var(), in.B.Var(), in.C.Var()} {
			if p.TempName(v) != "" {
				return true
			}
		}
	}
	return false
}

func (p *Program) appendHeader(text []byte) []byte {
	text = fmt.Appendf(text, "wir %d\nsource %q\n", p.version(), p.Source)
	text = p.appendDeclarations(text)
	if len(p.Globals) > 0 {
		text = appendList(text, "globals", p.Globals, Variable.declaration)
	}
	if p.Optimised {
		text = append(text, "optimised\n"...)
	}
	return append(text, '\n')
}

func (p *Program) appendDeclarations(text []byte) []byte {
	text = appendList(text, "vars", p.Variables, Variable.declaration)
	if len(p.Arrays) > 0 {
		text = appendList(text, "arrays", p.Arrays, p.arrayDeclaration)
	}
	return text
}

// appendList writes a line such as "vars x, y".
func appendList[T Variable | Array](text []byte, keyword string, items []T, show func(T) string) []byte {
	text = append(text, keyword...)
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(append(text, ' '), show(item)...)
	}
	return append(text, '\n')
}

func (v Variable) declaration() string {
	if v.Truth {
		return v.Name + ": bool"
	}
	return v.Name
}

func (p *Program) arrayDeclaration(array Array) string {
	if array.Kind != GlobalArray {
		return array.Name
	}
	mainName := p.root.Arrays[array.Global].Name
	if mainName == array.Name {
		return array.Name + ": global"
	}
	return array.Name + ": global " + mainName
}

func (p *Program) appendBlock(text []byte, b *Block, positions bool) []byte {
	text = append(appendLabel(text, b), ":\n"...)
	for i := range len(b.Instrs) + 1 {
		start := len(text)
		text = append(text, "  "...)
		if i < len(b.Instrs) {
			text = p.appendInstr(text, &b.Instrs[i])
		} else {
			text = p.appendEnd(text, b)
		}
		var pos Pos
		if positions {
			pos = b.At(i).Pos
		}
		text = endLine(text, start, pos)
	}
	return text
}

// endLine closes the line that began at text[start], with its position if it has one.
func endLine(text []byte, start int, pos Pos) []byte {
	if pos != (Pos{}) {
		for range max(1, positionColumn-utf8.RuneCount(text[start:])) {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(append(text, '@'), int64(pos.Line), 10)
		text = strconv.AppendInt(append(text, ':'), int64(pos.Column), 10)
	}
	return append(text, '\n')
}

func appendLabel(text []byte, b *Block) []byte {
	return strconv.AppendInt(append(text, 'b'), int64(b.Label), 10)
}
