package ir

// Eval is the one definition of arithmetic. It applies an operation that
// Computes to its operands, ignoring those beyond its arity. The result is not
// ok when the operation divides by zero.
func Eval(op Op, a, b, c int64) (result int64, ok bool) {
	if op.IsDivision() && b == 0 {
		return 0, false
	}
	// Holds takes the rest, and panics unless they compare.
	//exhaustive:ignore
	switch op {
	case Copy:
		return a, true
	case Neg:
		return -a, true
	case Abs:
		return max(a, -a), true
	case Add:
		return a + b, true
	case Sub:
		return a - b, true
	case Mul:
		return a * b, true
	case Div:
		return a / b, true // Go, like While, makes MIN / -1 wrap
	case Rem:
		return a % b, true
	case UDiv:
		return int64(uint64(a) / uint64(b)), true
	case URem:
		return int64(uint64(a) % uint64(b)), true
	case And:
		return a & b, true
	case Shr:
		return a >> (b & 63), true
	case Min:
		return min(a, b), true
	case Max:
		return max(a, b), true
	case Select:
		if a != 0 {
			return b, true
		}
		return c, true
	}
	if Holds(op, a, b) {
		return 1, true
	}
	return 0, true
}

// Holds decides a comparison.
func Holds(op Op, a, b int64) bool {
	// Only the comparisons.
	//exhaustive:ignore
	switch op {
	case Eq:
		return a == b
	case Ne:
		return a != b
	case Lt:
		return a < b
	case Le:
		return a <= b
	case Gt:
		return a > b
	case Ge:
		return a >= b
	}
	panic("ir: " + op.String() + " is not a comparison")
}
