package tree

import (
	"slices"
	"strings"

	"whilec/ir"
)

// Draft is what the parser hands to the resolver: a tree in which no name is
// bound yet, and the tables that binding needs. Wherever the finished tree has
// a VarID, the draft's has a MentionID.
type Draft struct {
	File     *File
	Mentions []Mention
	Headers  []Header // by procedure
	Calls    []UnboundCall
	Labels   []LineLabel
	Jumps    []Jump
	Numbers  map[int32]ir.Pos // the block labels that the source gives

	ReadsInput    bool // some expression is an Input
	MayBeFragment bool // what cannot be run gets a warning, and no error
}

// MentionID indexes Draft.Mentions.
type MentionID int32

// NoMention stands for none.
const NoMention MentionID = -1

// Mention stands for every occurrence of one name in one body, the top level or
// a procedure. The name that a let binds has a mention of its own.
type Mention struct {
	Name       string
	Body       ProcID
	Origin     Origin
	Pos        ir.Pos // of the first occurrence
	AssignedAt ir.Pos // of the first assignment; zero if there is none
	Indexed    bool   // it stands before [ or in len( )

	DeclaredType Type // UnknownType if no declaration gives one
	TypedAt      ir.Pos

	// Only the parser needs these.
	Depth          int32  // of nesting, at the first occurrence
	OfLoop         bool   // for (int i = …) made it
	AlsoAtTop      bool   // it is a procedure's, and the top level had the name before
	LastAssignment StmtID // NoStmt if there is none
}

// Origin is the strongest thing that a body says about a name.
type Origin uint8

// The origins.
const (
	Used           Origin = iota // nothing
	Declared                     // var x
	DeclaredGlobal               // global x
	IsParameter
	LetBound
	Counter  // of repeat n times
	Passed   // it holds the x of param x until the call
	Returned // it holds the value of a return while the postconditions are checked
	Argument // of the implicit call, and not in the source
)

// Header is the head of a procedure's definition.
type Header struct {
	Parameters []Parameter // as written
	Rule       ScopeRule
	Braced     bool // the body is in { }
	ResultType Type // UnknownType if it is not given
	// Unreturned is a variable that looks like the function's result and is not, or NoMention.
	Unreturned MentionID
}

// Parameter is one of a Header.
type Parameter struct {
	Mention MentionID
	Mode    Passing
}

// Passing is how a parameter is passed.
type Passing uint8

// The ways of passing.
const (
	ByValue     Passing = iota
	ByResult            // copied back on return
	ByReference         // Pascal's var: both of the above, where that comes to the same
)

// ScopeRule says what a name is that a procedure does not declare. Courses
// disagree, and the header shows which one the writer follows.
type ScopeRule uint8

// The rules.
const (
	AssignedAreLocal ScopeRule = iota // fun
	AllAreGlobal                      // proc … is
	AllAreLocal                       // procedure p(a; r) begin
	ProbablyLocal                     // procedure p(a) begin, which Pascal would read otherwise
)

// UnboundCall is a call whose procedure is not known yet. The operands of
// Apply are its arguments, those for result parameters included.
type UnboundCall struct {
	Name   string
	Pos    ir.Pos
	Apply  ExprID
	Caller ProcID
	// Values is the number of arguments before a semicolon, or NoSemicolon.
	Values int
	// Copies is a call statement's index into File.Copies, or InExpression.
	Copies int32
}

// The values of an UnboundCall that stand for nothing.
const (
	NoSemicolon  = -1
	InExpression = -1
	NoCopies     = -2 // for a statement that calls what is not defined
)

// LineLabel is a name or a number before a statement.
type LineLabel struct {
	Name   string // a number is in decimal, without leading zeros
	Number int32  // NotNumbered for a name
	Pos    ir.Pos
	Body   ProcID
	Block  StmtID
	// Otherwise is what the label was probably meant as, if no goto names it.
	Otherwise string
}

// NotNumbered is the number of a label that has none.
const NotNumbered = -1

// Jump is a goto whose target is not known yet.
type Jump struct {
	To     LineLabel // its name and position; block is that of the goto
	IsElse bool
}

// AddMention adds a mention that nothing is known of yet.
func (d *Draft) AddMention(name string, body ProcID, origin Origin, pos ir.Pos) MentionID {
	m := Mention{Name: name, Body: body, Origin: origin, Pos: pos, DeclaredType: UnknownType, LastAssignment: NoStmt}
	if len(d.Mentions) == cap(d.Mentions) {
		d.Mentions = slices.Grow(d.Mentions, len(d.Mentions)) // append alone would copy a long list five times over
	}
	d.Mentions = append(d.Mentions, m)
	return MentionID(len(d.Mentions) - 1)
}

// LooksLikeInput reports whether the name is input, and is only ever read.
func (m *Mention) LooksLikeInput() bool {
	return m.AssignedAt == (ir.Pos{}) && !m.Indexed && strings.EqualFold(m.Name, "input")
}

// MayBeInput is LooksLikeInput for a name that is not declared either.
func (m *Mention) MayBeInput() bool { return m.Origin == Used && m.LooksLikeInput() }

// IsLet reports whether the variable may share its name with another of its body.
func (m *Mention) IsLet() bool { return m.Origin == LetBound || m.Origin.IsMadeUp() }

// IsMadeUp reports whether the source has no name for the variable. The resolver chooses one.
func (o Origin) IsMadeUp() bool { return o == Counter || o == Passed || o == Returned }
