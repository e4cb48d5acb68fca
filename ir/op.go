package ir

// Op says what an instruction does.
type Op uint8

// The operations. Arithmetic is on 64 bits and wraps; Eval defines it.
const (
	Invalid Op = iota

	Copy // Dst := A
	Neg  // Dst := -A
	Abs  // Dst := abs(A); abs(MIN) is MIN
	Add  // Dst := A + B
	Sub  // Dst := A - B
	Mul  // Dst := A * B
	Div  // Dst := A / B, truncated toward zero
	Rem  // Dst := A % B, with the sign of A
	UDiv // Dst := udiv(A, B), both read as unsigned
	URem // Dst := urem(A, B), both read as unsigned
	And  // Dst := A & B, bit by bit
	Shr  // Dst := A >> B, keeping the sign; B is a constant from 0 to 63
	Min  // Dst := min(A, B)
	Max  // Dst := max(A, B)

	// A comparison assigns 1 or 0 to Dst, or, as a block's End, chooses the successor.
	Eq
	Ne
	Lt
	Le
	Gt
	Ge

	Select // Dst := A ? B : C, which is B unless A is 0

	Read       // Dst := the next integer of the input
	ReadTruth  // Dst := the next word of the input, true (1) or false (0)
	Print      // writes A
	PrintTruth // writes false if A is 0, else true
	PrintText  // writes Texts[Ref]
	Final      // writes the line "name = A" for the source variable Ref, as a truth value if it is one

	Jump // ends a block: goes to Succ[0]
	Halt // ends a block of the main program: the run is over

	// Memory is all that outlives or is shared between activations. Ref is a
	// GlobalID for the first two, and an ArrayID for the rest.
	LoadGlobal  // Dst := the global Ref
	StoreGlobal // the global Ref := A
	Load        // Dst := Ref[A]; stops the program if A is out of range
	Store       // Ref[A] := B; stops the program if A is out of range
	Length      // Dst := len(Ref)
	NewArray    // Ref := A zeros; stops the program unless 0 ≤ A ≤ MaxLength
	CopyArray   // Ref := a copy of the array Instr.Original, which may be Ref itself
	PrintArray  // writes Ref, as [3, 1, 2]
	FinalArray  // writes the line "name = [3, 1, 2]" for the main program's array Ref

	// A call is one Arg or ArgArray for each parameter, in order, and then Call,
	// all in one block. Other instructions may stand between them, but no other call.
	Arg      // passes the value that A has here
	ArgArray // passes the array Ref itself, not a copy
	Call     // runs the procedure Ref; Dst, if there is one, := what it returns

	Return // ends a block of a procedure: releases its own arrays, and gives A to the caller
	Fail   // ends a block: stops the program with the run-time error Failure(Ref)

	opLimit
)

// opInfo is what the package knows of an operation. Everything that asks what
// kind of operation it has asks this table, so a new row is all that it takes.
type opInfo struct {
	name   string
	symbol string // between the operands; empty for other notations
	arity  uint8
	is     property
	ref    reference
	marks  Flags // those that it may carry
}

// property is a set of things that are true of an operation.
type property uint16

const (
	assigns property = 1 << iota
	pure
	commutative
	dividing
	comparing
	consumesInput
	writesOutput
	readsMemory
	writesMemory
	endsBlock

	arithmetic = assigns | pure
	division   = arithmetic | dividing
	comparison = arithmetic | comparing
)

// reference says what Instr.Ref stands for.
type reference uint8

const (
	noRef reference = iota
	textRef
	variableRef
	globalRef
	arrayRef
	procedureRef
	failureRef
)

var ops = [opLimit]opInfo{
	Invalid: {name: "invalid"},

	Copy:   {name: "copy", arity: 1, is: arithmetic},
	Neg:    {name: "neg", arity: 1, is: arithmetic},
	Abs:    {name: "abs", arity: 1, is: arithmetic},
	Add:    {name: "add", symbol: "+", arity: 2, is: arithmetic | commutative},
	Sub:    {name: "sub", symbol: "-", arity: 2, is: arithmetic},
	Mul:    {name: "mul", symbol: "*", arity: 2, is: arithmetic | commutative},
	Div:    {name: "div", symbol: "/", arity: 2, is: division, marks: NonZero | NoOverflow},
	Rem:    {name: "rem", symbol: "%", arity: 2, is: division, marks: NonZero | NoOverflow},
	UDiv:   {name: "udiv", arity: 2, is: division, marks: NonZero},
	URem:   {name: "urem", arity: 2, is: division, marks: NonZero},
	And:    {name: "and", symbol: "&", arity: 2, is: arithmetic | commutative},
	Shr:    {name: "shr", symbol: ">>", arity: 2, is: arithmetic},
	Min:    {name: "min", arity: 2, is: arithmetic | commutative},
	Max:    {name: "max", arity: 2, is: arithmetic | commutative},
	Eq:     {name: "eq", symbol: "=", arity: 2, is: comparison | commutative},
	Ne:     {name: "ne", symbol: "!=", arity: 2, is: comparison | commutative},
	Lt:     {name: "lt", symbol: "<", arity: 2, is: comparison},
	Le:     {name: "le", symbol: "<=", arity: 2, is: comparison},
	Gt:     {name: "gt", symbol: ">", arity: 2, is: comparison},
	Ge:     {name: "ge", symbol: ">=", arity: 2, is: comparison},
	Select: {name: "select", arity: 3, is: arithmetic},

	Read:       {name: "read", is: assigns | consumesInput},
	ReadTruth:  {name: "read.truth", is: assigns | consumesInput, marks: OrNumber},
	Print:      {name: "print", arity: 1, is: writesOutput, marks: SameLine},
	PrintTruth: {name: "print.truth", arity: 1, is: writesOutput, marks: SameLine},
	PrintText:  {name: "print.text", is: writesOutput, ref: textRef, marks: SameLine},
	Final:      {name: "final", arity: 1, is: writesOutput, ref: variableRef},

	LoadGlobal:  {name: "load.global", is: assigns | readsMemory, ref: globalRef},
	StoreGlobal: {name: "store.global", arity: 1, is: writesMemory, ref: globalRef},
	Load:        {name: "load", arity: 1, is: assigns | readsMemory, ref: arrayRef, marks: InBounds},
	Store:       {name: "store", arity: 2, is: writesMemory, ref: arrayRef, marks: InBounds},
	Length:      {name: "len", is: assigns | readsMemory, ref: arrayRef},
	NewArray:    {name: "array", arity: 1, is: writesMemory, ref: arrayRef},
	CopyArray:   {name: "copy.array", arity: 1, is: readsMemory | writesMemory, ref: arrayRef},
	PrintArray:  {name: "print.array", is: readsMemory | writesOutput, ref: arrayRef, marks: SameLine},
	FinalArray:  {name: "final.array", is: readsMemory | writesOutput, ref: arrayRef},

	Arg:      {name: "arg", arity: 1},
	ArgArray: {name: "arg.array", ref: arrayRef},
	Call:     {name: "call", is: readsMemory | writesMemory, ref: procedureRef},

	Jump:   {name: "goto", is: endsBlock},
	Halt:   {name: "halt", is: endsBlock},
	Return: {name: "return", arity: 1, is: endsBlock},
	Fail:   {name: "fail", is: endsBlock, ref: failureRef},
}

func (op Op) has(p property) bool { return op < opLimit && ops[op].is&p != 0 }

// String returns the operation's name, such as "add".
func (op Op) String() string { return ops[op].name }

// Symbol returns the sign written between the operands, such as "+", or "" if there is none.
func (op Op) Symbol() string { return ops[op].symbol }

// Arity returns how many of A, B and C the operation reads.
func (op Op) Arity() int { return int(ops[op].arity) }

// Computes reports whether the result depends on the operands alone, as Eval gives it.
func (op Op) Computes() bool { return op.has(pure) }

// IsDivision reports whether op is Div, Rem, UDiv or URem.
func (op Op) IsDivision() bool { return op.has(dividing) }

// IsComparison reports whether op is one of Eq to Ge.
func (op Op) IsComparison() bool { return op.has(comparing) }

// IsRead reports whether op consumes input. A Call may do so too.
func (op Op) IsRead() bool { return op.has(consumesInput) }

// IsOutput reports whether op writes to standard output. A Call may do so too.
func (op Op) IsOutput() bool { return op.has(writesOutput) }

// ReadsMemory reports whether op may read a global or an array, as a Call may.
func (op Op) ReadsMemory() bool { return op.has(readsMemory) }

// WritesMemory reports whether op may change a global or an array, as a Call may.
func (op Op) WritesMemory() bool { return op.has(writesMemory) }

// NamesArray reports whether Ref is an ArrayID.
func (op Op) NamesArray() bool { return ops[op].ref == arrayRef }

// Commutes reports whether A and B can change places.
func (op Op) Commutes() bool { return op.has(commutative) }

var (
	negations = [...]Op{Eq: Ne, Ne: Eq, Lt: Ge, Le: Gt, Gt: Le, Ge: Lt}
	mirrors   = [...]Op{Eq: Eq, Ne: Ne, Lt: Gt, Le: Ge, Gt: Lt, Ge: Le}
)

// Negated returns the comparison that holds exactly when op does not.
func (op Op) Negated() Op { return negations[op] }

// Mirrored returns the comparison that says the same with A and B exchanged.
func (op Op) Mirrored() Op { return mirrors[op] }
