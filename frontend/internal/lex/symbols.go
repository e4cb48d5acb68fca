package lex

import (
	"golang.org/x/text/unicode/norm"

	"whilec/frontend/internal/tree"
	"whilec/ir"
)

// Symbol is what the lexer and the parser know about one spelling of a name.
type Symbol struct {
	Name string
	kind Kind // Name unless the name is reserved
	Word Kind // the keyword that it spells, or Name
	Rare bool // that keyword is one of RareWords

	Mention tree.MentionID // the latest that is still in scope
	Defined bool           // the file assigns, reads or declares it
	AsWord  ir.Pos         // where an expression first took it for its keyword

	Procedure bool // the file defines one of this name
	// Presumed says that the parser took it for something else where it would
	// have been a call, had procedure been set.
	Presumed bool
}

// IsKeyword reports whether the name is likelier to be meant as a keyword.
func (s *Symbol) IsKeyword() bool { return s.Word != Name && !s.Rare }

const recentBits = 10

// SymbolTable has a symbol for each name in a file.
type SymbolTable struct {
	Symbols []Symbol
	ByName  map[string]int32
	// recent spares most names the map. It is a cache, in which a name evicts
	// any other of the same hash.
	recent [1 << recentBits]struct {
		packed uint64
		id     int32
	}
}

func newSymbolTable() *SymbolTable { return &SymbolTable{ByName: map[string]int32{}} }

// Has reports whether the file has had a name so far.
func (t *SymbolTable) Has(name string) bool {
	_, known := t.ByName[name]
	return known
}

// Intern returns the index of a name's symbol. Names that differ only in how
// their accents are encoded share one.
func (t *SymbolTable) Intern(name string) int32 {
	id, known := t.ByName[name]
	if known {
		return id
	}
	composed := norm.NFC.String(name)
	if composed != name {
		id = t.Intern(composed)
	} else {
		word := LookupWord(name)
		s := Symbol{Name: name, kind: Name, Word: word.Kind, Rare: word.rare, Mention: tree.NoMention}
		if word.reserves(name) {
			s.kind = s.Word
		}
		id = int32(len(t.Symbols))
		t.Symbols = append(t.Symbols, s)
	}
	t.ByName[name] = id
	return id
}

// internShort is intern for a name of up to eight bytes, which packed also holds.
func (t *SymbolTable) internShort(name string, packed uint64) int32 {
	const goldenRatio = 0x9E3779B97F4A7C15
	entry := &t.recent[packed*goldenRatio>>(64-recentBits)]
	if entry.packed != packed {
		entry.packed, entry.id = packed, t.Intern(name)
	}
	return entry.id
}

// SymbolOf returns the symbol of a name. The next new name may move it.
func (l *Lexer) SymbolOf(name Token) *Symbol { return &l.Names.Symbols[name.Symbol] }
