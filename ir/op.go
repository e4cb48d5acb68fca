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

	Jump
	Halt

	opLimit
)

type opInfo struct {
	name   string
	symbol string // between the operands; empty for other notations
	arity  uint8
}

var ops = [opLimit]opInfo{
	Invalid: {"invalid", "", 0},
	Copy:    {"copy", "", 1}, Neg: {"neg", "", 1}, Abs: {"abs", "", 1},
	Add: {"add", "+", 2}, Sub: {"sub", "-", 2}, Mul: {"mul", "*", 2},
	Div: {"div", "/", 2}, Rem: {"rem", "%", 2}, UDiv: {"udiv", "", 2}, URem: {"urem", "", 2},
	And: {"and", "&", 2}, Shr: {"shr", ">>", 2}, Min: {"min", "", 2}, Max: {"max", "", 2},
	Eq: {"eq", "=", 2}, Ne: {"ne", "!=", 2}, Lt: {"lt", "<", 2},
	Le: {"le", "<=", 2}, Gt: {"gt", ">", 2}, Ge: {"ge", ">=", 2},
	Select: {"select", "", 3},
	Read:   {"read", "", 0}, ReadTruth: {"read.truth", "", 0},
	Print: {"print", "", 1}, PrintTruth: {"print.truth", "", 1}, PrintText: {"print.text", "", 0},
	Final: {"final", "", 1},
	Jump:  {"goto", "", 0}, Halt: {"halt", "", 0},
}

// String returns the operation's name, such as "add".
func (op Op) String() string { return ops[op].name }

// Symbol returns the sign written between the operands, such as "+", or "" if there is none.
func (op Op) Symbol() string { return ops[op].symbol }

// Arity returns how many of A, B and C the operation reads.
func (op Op) Arity() int { return int(ops[op].arity) }

// Computes reports whether the result depends on the operands alone, as Eval gives it.
func (op Op) Computes() bool { return Copy <= op && op <= Select }

// IsDivision reports whether op is Div, Rem, UDiv or URem.
func (op Op) IsDivision() bool { return Div <= op && op <= URem }

// IsComparison reports whether op is one of Eq to Ge.
func (op Op) IsComparison() bool { return Eq <= op && op <= Ge }

// IsRead reports whether op consumes input.
func (op Op) IsRead() bool { return op == Read || op == ReadTruth }

// IsOutput reports whether op writes to standard output.
func (op Op) IsOutput() bool { return Print <= op && op <= Final }

// Commutes reports whether A and B can change places.
func (op Op) Commutes() bool {
	const commutative = 1<<Add | 1<<Mul | 1<<And | 1<<Min | 1<<Max | 1<<Eq | 1<<Ne
	return uint64(commutative)>>op&1 != 0
}

// Negated returns the comparison that holds exactly when op does not.
func (op Op) Negated() Op { return [...]Op{Ne, Eq, Ge, Gt, Le, Lt}[op-Eq] }

// Mirrored returns the comparison that says the same with A and B exchanged.
func (op Op) Mirrored() Op { return [...]Op{Eq, Ne, Gt, Ge, Lt, Le}[op-Eq] }
