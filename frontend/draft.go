package frontend

import "whilec/ir"

// draft is what the parser hands to the resolver: a tree in which no name is
// bound yet, and the tables that binding needs. Wherever the finished tree has
// a VarID, the draft's has a mentionID.
type draft struct {
	file     *File
	mentions []mention
	headers  []header // by procedure
	calls    []call
	labels   []lineLabel
	jumps    []jump
	numbers  map[int32]ir.Pos // the block labels that the source gives

	readsInput bool // some expression is an Input
}

type mentionID int32

const noMention mentionID = -1

// mention stands for every occurrence of one name in one body, the top level or
// a procedure. The name that a let binds has a mention of its own.
type mention struct {
	name       string
	body       ProcID
	origin     origin
	pos        ir.Pos // of the first occurrence
	assignedAt ir.Pos // of the first assignment; zero if there is none
	indexed    bool   // it stands before [ or in len( )

	declaredType Type // unknownType if no declaration gives one
	typedAt      ir.Pos

	// Only the parser needs these.
	depth          int32  // of nesting, at the first occurrence
	ofLoop         bool   // for (int i = …) made it
	alsoAtTop      bool   // it is a procedure's, and the top level had the name before
	lastAssignment StmtID // NoStmt if there is none
}

// origin is the strongest thing that a body says about a name.
type origin uint8

const (
	used           origin = iota // nothing
	declared                     // var x
	declaredGlobal               // global x
	isParameter
	letBound
	counter  // of repeat n times; the resolver chooses its name
	argument // of the implicit call, and not in the source
)

// header is the head of a procedure's definition.
type header struct {
	parameters []parameter // as written
	rule       scopeRule
	resultType Type // unknownType if it is not given
	// unreturned is a variable that looks like the function's result and is not, or noMention.
	unreturned mentionID
}

type parameter struct {
	mention mentionID
	mode    passing
}

// passing is how a parameter is passed.
type passing uint8

const (
	byValue     passing = iota
	byResult            // copied back on return
	byReference         // Pascal's var: both of the above, where that comes to the same
)

// scopeRule says what a name is that a procedure does not declare. Courses
// disagree, and the header shows which one the writer follows.
type scopeRule uint8

const (
	assignedAreLocal scopeRule = iota // fun
	allAreGlobal                      // proc … is
	allAreLocal                       // procedure p(a; r) begin
	probablyLocal                     // procedure p(a) begin, which Pascal would read otherwise
)

// call is a call whose procedure is not known yet. Its arguments are
// File.lists[list], those for result parameters included.
type call struct {
	name   string
	pos    ir.Pos
	list   int32
	caller ProcID
	// values is the number of arguments before a semicolon, or noSemicolon.
	values int
	// copies is a call statement's index into File.copies, or inExpression.
	copies int32
}

const (
	noSemicolon  = -1
	inExpression = -1
)

// lineLabel is a name or a number before a statement.
type lineLabel struct {
	name   string // a number is in decimal, without leading zeros
	number int32  // notNumbered for a name
	pos    ir.Pos
	body   ProcID
	block  StmtID
	// otherwise is what the label was probably meant as, if no goto names it.
	otherwise string
}

const notNumbered = -1

// jump is a goto whose target is not known yet.
type jump struct {
	to     lineLabel // its name and position; block is that of the goto
	isElse bool
}
