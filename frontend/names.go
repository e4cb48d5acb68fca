package frontend

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"whilec/ir"
)

// symbol is all that is known about one name.
type symbol struct {
	name string
	kind tokenKind // tName unless the name is reserved
	word tokenKind // the keyword that it spells, or tName

	variable VarID
	depth    int32  // of nesting, where it first named a variable
	defined  bool   // the file assigns, reads or declares it
	mistyped bool   // it was given a truth value, so more errors about its type are no news
	asWord   ir.Pos // where an expression first took it for its keyword
}

const recentBits = 10

type symbolTable struct {
	symbols []symbol
	byName  map[string]int32
	// recent spares most names the map. It is a cache, in which a name evicts
	// any other of the same hash.
	recent [1 << recentBits]struct {
		packed uint64
		id     int32
	}
}

func newSymbolTable() *symbolTable { return &symbolTable{byName: map[string]int32{}} }

// intern returns the index of a name's symbol. Names that differ only in how
// their accents are encoded share one.
func (t *symbolTable) intern(name string) int32 {
	id, known := t.byName[name]
	if known {
		return id
	}
	if composed := norm.NFC.String(name); composed != name {
		id = t.intern(composed)
	} else {
		s := symbol{name: name, kind: tName, variable: NoVar}
		var reserved bool
		if s.word, reserved = lookupWord(name); reserved {
			s.kind = s.word
		}
		id = int32(len(t.symbols))
		t.symbols = append(t.symbols, s)
	}
	t.byName[name] = id
	return id
}

// internShort is intern for a name of up to eight bytes, which packed also holds.
func (t *symbolTable) internShort(name string, packed uint64) int32 {
	const goldenRatio = 0x9E3779B97F4A7C15
	entry := &t.recent[packed*goldenRatio>>(64-recentBits)]
	if entry.packed != packed {
		entry.packed, entry.id = packed, t.intern(name)
	}
	return entry.id
}

func (p *parser) symbolOf(name token) *symbol { return &p.names.symbols[name.symbol] }

// symbolNamed returns the symbol of a name that has been read.
func (p *parser) symbolNamed(name string) *symbol { return &p.names.symbols[p.names.byName[name]] }

// variable returns the variable that a name stands for, making it if it is new.
func (p *parser) variable(name token) VarID {
	s := p.symbolOf(name)
	if s.variable == NoVar {
		p.newVariable(s, name.pos)
	}
	return s.variable
}

func (p *parser) newVariable(s *symbol, pos ir.Pos) {
	s.variable, s.depth = VarID(len(p.file.Variables)), int32(p.depth)
	p.file.Variables = append(p.file.Variables, ir.Variable{Name: s.name})
	p.file.decls = append(p.file.decls, Decl{Owner: NoProc, Final: true, Hides: NoVar, Pos: pos})
	if s.asWord != (ir.Pos{}) {
		p.reject(codeAmbiguous, s.asWord, "%s is ambiguous: it could be the keyword or the variable of that name", quote(s.name)).
			note(pos, "it is a variable here").
			help("rename the variable, or declare it at the top with 'var %s'", s.name)
	}
}

// target is variable for a name that is being assigned, read into or declared.
func (p *parser) target(name token) VarID {
	p.symbolOf(name).defined = true
	return p.variable(name)
}

// takeAsWord reports whether the current token, in an expression, is the given
// keyword. A name such as TRUE or read is, unless it is already a variable.
func (p *parser) takeAsWord(word tokenKind) bool {
	if p.tok.kind != tName {
		return p.tok.kind == word
	}
	s := p.symbolOf(p.tok)
	if s.word != word || s.variable != NoVar {
		return false
	}
	if s.asWord == (ir.Pos{}) {
		s.asWord = p.tok.pos
	}
	return true
}

// doubt is a use of a variable that was probably meant as something else. It
// stands only if the file defines that variable somewhere.
type doubt struct {
	name  token
	other string
}

func (p *parser) doubt(name token, other string) {
	if !p.symbolOf(name).defined {
		p.doubts = append(p.doubts, doubt{name, other})
	}
}

func (p *parser) settleDoubts() {
	p.refuseDecrements()
	for _, d := range p.doubts {
		if s := p.symbolOf(d.name); !s.defined {
			s.defined = true
			p.reject(codeAmbiguous, d.name.pos, "%s is ambiguous: it could be a variable, which nothing assigns, or %s", quote(s.name), d.other).
				help("if it is a variable, declare it with %s", quote(fmt.Sprint("var ", s.name)))
		}
	}
}

// refuseDecrements reports a line such as --i; where i is a variable.
func (p *parser) refuseDecrements() {
	for _, c := range p.comments {
		name, ends := strings.CutSuffix(strings.TrimRightFunc(c.text, isSpace), ";")
		if id, known := p.names.byName[name]; c.opener == "--" && ends && known && p.names.symbols[id].variable != NoVar {
			p.reject(codeAmbiguous, c.pos, "this line is ambiguous: it could be a comment or a decrement of %s", quote(name)).
				help("write 'x := x - 1' for a decrement, or put a space after '--' for a comment")
		}
	}
}
