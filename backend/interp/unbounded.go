package interp

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"whilec/backend/internal/stop"
	"whilec/ir"
)

// maxBits bounds a mathematical integer, to about five million digits. Without
// a bound, a loop that squares would use up all memory in forty trips.
const maxBits = 1 << 24

// longestNumber is the most digits that a word of the input may have.
const longestNumber = 1 << 20

var zero = new(big.Int)

func orZero(n *big.Int) *big.Int {
	if n == nil {
		return zero
	}
	return n
}

var bigNumbers = printed[*big.Int]{
	append: func(text []byte, n *big.Int) []byte { return orZero(n).Append(text, 10) },
	isZero: func(n *big.Int) bool { return orZero(n).Sign() == 0 },
}

// below reports whether 0 ≤ n < limit.
func below(n *big.Int, limit int) bool {
	return n.Sign() >= 0 && n.IsInt64() && n.Int64() < int64(limit)
}

func compare(op ir.Op, a, b *big.Int) bool { return ir.Holds(op, int64(a.Cmp(b)), 0) }

// compute applies an operation that Computes, with the run's kind of integers.
func (s *stepper) compute(in *ir.Instr, a, b, c *big.Int) (*big.Int, error) {
	if !s.opts.Unbounded {
		result, err := evaluate(in, a.Int64(), b.Int64(), c.Int64())
		return big.NewInt(result), err
	}
	if in.Op.IsDivision() && b.Sign() == 0 {
		return nil, &RuntimeError{Message: stop.DivisionByZero}
	}
	result := evaluateUnbounded(in.Op, a, b, c)
	if result.BitLen() > maxBits {
		return nil, &RuntimeError{Message: fmt.Sprintf("%s: a number has more than %d bits", stop.OutOfMemory, maxBits)}
	}
	if len(result.Bits()) > 1 && !s.memory.roomToGrow(len(result.Bits())) {
		return nil, &RuntimeError{Message: stop.OutOfMemory}
	}
	return result, nil
}

// evaluateUnbounded is ir.Eval without wrapping.
func evaluateUnbounded(op ir.Op, a, b, c *big.Int) *big.Int {
	either := func(first bool, x, y *big.Int) *big.Int {
		if first {
			return x
		}
		return y
	}
	result := new(big.Int)
	// compare takes the rest, and panics unless they compare.
	//exhaustive:ignore
	switch op {
	case ir.Copy:
		return a
	case ir.Neg:
		return result.Neg(a)
	case ir.Abs:
		return result.Abs(a)
	case ir.Add:
		return result.Add(a, b)
	case ir.Sub:
		return result.Sub(a, b)
	case ir.Mul:
		return result.Mul(a, b)
	case ir.Div:
		return result.Quo(a, b)
	case ir.Rem:
		return result.Rem(a, b)
	case ir.And:
		return result.And(a, b)
	case ir.Shr:
		return result.Rsh(a, uint(b.Int64()))
	case ir.Min:
		return either(a.Cmp(b) < 0, a, b)
	case ir.Max:
		return either(a.Cmp(b) > 0, a, b)
	case ir.Select:
		return either(a.Sign() != 0, b, c)
	}
	return result.SetInt64(bit(compare(op, a, b)))
}

// checkUnbounded refuses code whose meaning depends on 64 bits.
func checkUnbounded(p *ir.Program) error {
	if p.Optimised {
		return errors.New("this IR was optimised for 64-bit integers; run its source with mathematical ones")
	}
	for body := range p.Bodies() {
		for b := range body.Blocks {
			for _, in := range body.Blocks[b].Instrs {
				if in.Op == ir.UDiv || in.Op == ir.URem {
					return fmt.Errorf("%s: %v has no meaning for mathematical integers", place(p.Source, in.Pos), in.Op)
				}
			}
		}
	}
	return nil
}

func (s *stepper) read(in *ir.Instr) (*big.Int, error) {
	if in.Op == ir.ReadTruth || !s.opts.Unbounded {
		value, err := s.in.read(in)
		return big.NewInt(value), err
	}
	word, err := s.in.word(longestNumber)
	if err != nil {
		return nil, err
	}
	value, ok := parseUnbounded(string(word))
	if !ok || len(word) == longestNumber {
		return nil, &RuntimeError{Message: explain(word, "read: the input is not an integer")}
	}
	return value, nil
}

func parseUnbounded(word string) (*big.Int, bool) {
	return new(big.Int).SetString(strings.Replace(word, string(wideMinus), "-", 1), 10)
}
