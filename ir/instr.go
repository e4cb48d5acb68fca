package ir

import "strconv"

// Instr is one three-address instruction, Dst := A op B. Fields that Op does
// not use are zero.
type Instr struct {
	Op      Op
	Flags   Flags
	Dst     Var
	A, B, C Operand
	// Ref names what is not a value: a text, a global, an array, a procedure, a
	// Failure, or the Var whose name Final shows. Each Op says which.
	Ref int32
	Pos Pos
}

// Operands returns A, B and C; those that Op does not use are NoOperand.
func (in *Instr) Operands() [3]Operand { return [3]Operand{in.A, in.B, in.C} }

// Flags qualify an instruction.
type Flags uint8

const (
	// NonZero promises that a division's divisor is not 0 where it stands.
	NonZero Flags = 1 << iota
	// NoOverflow promises that Div or Rem does not meet MIN and -1 where it stands.
	NoOverflow
	// SameLine makes Print, PrintTruth, PrintText or PrintArray leave the line open.
	SameLine
	// InBounds promises that the index of Load or Store is in range where it stands.
	InBounds
	// OrNumber lets ReadTruth take an integer too, which is true unless it is 0.
	OrNumber
)

// Failure is the run-time error that Fail gives.
type Failure int32

// The failures.
const (
	FailedAssertion Failure = iota
	FailedAssumption
	UncaughtThrow
	NoTrueGuard
)

var failureNames = [...]string{
	FailedAssertion:  "assert",
	FailedAssumption: "assume",
	UncaughtThrow:    "throw",
	NoTrueGuard:      "guard",
}

// Pos is a place in the source. Both numbers start at 1, and Column counts
// characters. The zero Pos means that there is none.
type Pos struct{ Line, Column int32 }

// String returns "line:column".
func (p Pos) String() string {
	return strconv.Itoa(int(p.Line)) + ":" + strconv.Itoa(int(p.Column))
}

// Operand is a variable, a constant of one Program, or NoOperand. Two operands
// are the same variable or the same number exactly when they are equal.
type Operand int32

// NoOperand fills the operands that an instruction does not have.
const NoOperand Operand = 0

// A constant within ±smallLimit is stored as its distance from smallZero; any
// other is an index into Program.large, counting down from firstLarge.
const (
	smallLimit         = 1 << 28
	smallZero  Operand = -smallLimit
	firstLarge Operand = -2 * smallLimit
)

// The constants 0 and 1, in every program.
const (
	Zero = smallZero
	One  = smallZero + 1
)

// Operand returns the operand that reads v.
func (v Var) Operand() Operand { return Operand(v) }

// IsVar reports whether o reads a variable.
func (o Operand) IsVar() bool { return o > 0 }

// IsConst reports whether o is a constant.
func (o Operand) IsConst() bool { return o < 0 }

// Var returns the variable that o reads, given that IsVar holds.
func (o Operand) Var() Var { return Var(o) }

// Const returns the operand for a number.
func (p *Program) Const(value int64) Operand {
	if -smallLimit < value && value < smallLimit {
		return smallZero + Operand(value)
	}
	return p.largeConst(value)
}

func (p *Program) largeConst(value int64) Operand {
	o, known := p.largeID[value]
	if !known {
		if p.largeID == nil {
			p.largeID = map[int64]Operand{}
		}
		o = firstLarge - Operand(len(p.large))
		p.largeID[value] = o
		p.large = append(p.large, value)
	}
	return o
}

// Value returns the number that o stands for, given that IsConst holds.
func (p *Program) Value(o Operand) int64 {
	if o > firstLarge {
		return int64(o - smallZero)
	}
	return p.large[firstLarge-o]
}
