package tree

// StmtKind says what a statement is.
type StmtKind uint8

// The kinds of statement.
const (
	Skip        StmtKind = iota
	Assign               // Var := Expr
	Read                 // read Var
	Print                // print Expr
	PrintText            // print Texts[Arg]
	If                   // if Expr then Body else Else
	While                // while Expr do Body
	AssignArray          // Var := Expr, for an array
	Store                // Var[Index] Op= Expr
	For                  // while Expr do (Body; Step), after the statement that starts it
	DoWhile              // do Body while Expr
	RepeatUntil          // repeat Body until Expr
	GuardedIf            // if Expr -> Body [] Else fi
	GuardedDo            // do Expr -> Body [] Else od
	Guard                // a later guard of either
	Try                  // try Body catch Else end
	Throw
	Goto     // goto Target
	CondGoto // if Expr goto Target else goto ElseTarget
	Break
	Continue
	Assert
	Assume
	Entry // of Proc, whose statements are its Body
	Exit
	Return    // with Expr, or NoExpr
	Call      // Expr is the Apply, and the next statement is the AfterCall
	AfterCall // assigns the result parameters to Copies[Aux]

	stmtKinds = iota
)

// stmtTraits is what holds for every statement of a kind.
type stmtTraits struct {
	name     string
	test     bool // its block chooses between two ways
	loop     bool
	simple   bool // it has no body, and is not half of something else
	namesVar bool // in its arg
}

var traitsOfStmt = [stmtKinds]stmtTraits{
	Skip:        {name: "skip", simple: true},
	Assign:      {name: "assignment", simple: true, namesVar: true},
	Read:        {name: "read", simple: true, namesVar: true},
	Print:       {name: "print", simple: true},
	PrintText:   {name: "print of a string", simple: true},
	If:          {name: "if", test: true},
	While:       {name: "while", test: true, loop: true},
	AssignArray: {name: "assignment of an array", simple: true, namesVar: true},
	Store:       {name: "store", simple: true, namesVar: true},
	For:         {name: "for", test: true, loop: true},
	DoWhile:     {name: "do … while", test: true, loop: true},
	RepeatUntil: {name: "repeat", test: true, loop: true},
	GuardedIf:   {name: "guarded if", test: true},
	GuardedDo:   {name: "guarded do", test: true, loop: true},
	Guard:       {name: "guard", test: true},
	Try:         {name: "try"},
	Throw:       {name: "throw", simple: true},
	Goto:        {name: "goto", simple: true},
	CondGoto:    {name: "conditional goto", simple: true, test: true},
	Break:       {name: "break", simple: true},
	Continue:    {name: "continue", simple: true},
	Assert:      {name: "assert", simple: true},
	Assume:      {name: "assume", simple: true},
	Entry:       {name: "entry"},
	Exit:        {name: "exit"},
	Return:      {name: "return", simple: true},
	Call:        {name: "call", simple: true},
	AfterCall:   {name: "return from a call"},
}

// IsTest reports whether the block goes to Block.Next when its Expr holds, and
// to Block.Else when it does not. Assert and Assume are not tests.
func (k StmtKind) IsTest() bool { return traitsOfStmt[k].test }

// IsLoop reports whether break and continue can refer to the statement.
func (k StmtKind) IsLoop() bool { return traitsOfStmt[k].loop }

// IsSimple reports whether the statement has no body, and is not half of something else.
func (k StmtKind) IsSimple() bool { return traitsOfStmt[k].simple }

// NamesVar reports whether the statement has a Var.
func (k StmtKind) NamesVar() bool { return traitsOfStmt[k].namesVar }

// Name returns what a message calls the statement.
func (k StmtKind) Name() string { return traitsOfStmt[k].name }

// NotInSequence words the fault of meeting a kind that File.Statements never yields.
func NotInSequence(kind StmtKind) string {
	return "frontend: a sequence holds a lone " + kind.Name()
}
