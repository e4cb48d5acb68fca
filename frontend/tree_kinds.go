package frontend

// StmtKind says what a statement is.
type StmtKind uint8

// The kinds of statement.
const (
	Skip      StmtKind = iota
	Assign             // Var := Expr, a number or a truth value
	Read               // read Var
	Print              // print Expr, of any type
	PrintText          // print Text
	If                 // if Expr then Body else Else
	While              // while Expr do Body

	// AssignArray is Var := Expr, where Expr is a NewArray, an ArrayLiteral or
	// the Variable to copy.
	AssignArray
	// Store is Var[Index] := Expr. It evaluates Index, then Expr, and then checks
	// the index. With an Op it is Var[Index] Op= Expr, which loads the element
	// between the two. In read a[i], Expr is an Input.
	Store

	// For is while Expr do (Body; Step), where continue goes to Step. The loop's
	// start is the statement before it.
	For
	DoWhile     // do Body while Expr; Body lies before it
	RepeatUntil // repeat Body until Expr; Body lies before it

	// GuardedIf is the first guard, Expr -> Body, of if … fi. Else is the next
	// Guard, or empty. If no guard holds, the run fails.
	GuardedIf
	// GuardedDo is the same for do … od, a loop that ends when no guard holds.
	GuardedDo
	// Guard is a later guard of either. File.Guards yields them all.
	Guard

	// Try is try Body catch Else end, and neither is empty. It is no block: only
	// File.Statements and a Throw's Target give its id, and it has no label.
	Try
	Throw // goes to the Else of the Try Target; the run fails if that is NoStmt

	Goto     // goto Target, a block of the same procedure
	CondGoto // if Expr goto Target, else goto ElseTarget unless that is NoStmt
	Break    // leaves the loop Target
	Continue // goes to the Step or else the test of the loop Target

	Assert // the run fails unless Expr holds
	Assume // the same, with another message

	Entry // where the procedure Proc starts; Body is its statements, without the Exit
	Exit  // where the procedure Proc ends
	// Return goes to the procedure's Exit, with the value Expr if there is one.
	// At the top level it prints that value, and ends the run.
	Return
	// Call is the first half of a call statement: Expr is the Apply of Proc,
	// whose value is dropped. The statement after it is always its AfterCall.
	Call
	// AfterCall is where a Call returns. It copies the result parameters of Proc
	// to the variables that File.Results lists, from left to right.
	AfterCall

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
