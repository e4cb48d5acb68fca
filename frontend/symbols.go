package frontend

import (
	"golang.org/x/text/unicode/norm"

	"whilec/ir"
)

// symbol is what the lexer and the parser know about one spelling of a name.
type symbol struct {
	name string
	kind tokenKind // tName unless the name is reserved
	word tokenKind // the keyword that it spells, or tName
	rare bool      // that keyword is one of rareWords

	mention mentionID // the latest that is still in scope
	defined bool      // the file assigns, reads or declares it
	asWord  ir.Pos    // where an expression first took it for its keyword

	procedure bool // the file defines one of this name
	// presumed says that the parser took it for something else where it would
	// have been a call, had procedure been set.
	presumed bool
}

// isKeyword reports whether the name is likelier to be meant as a keyword.
func (s *symbol) isKeyword() bool { return s.word != tName && !s.rare }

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
	composed := norm.NFC.String(name)
	if composed != name {
		id = t.intern(composed)
	} else {
		word := lookupWord(name)
		s := symbol{name: name, kind: tName, word: word.kind, rare: word.rare, mention: noMention}
		if word.reserves(name) {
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

// symbolOf returns the symbol of a name. The next new name may move it.
func (l *lexer) symbolOf(name token) *symbol { return &l.names.symbols[name.symbol] }
