package term

import (
	"hash/fnv"
	"maps"

	"whilec/ir"
)

// Sample gives every unknown and every function a value, at random but the same
// for the same seed, so that a term can be evaluated. It only serves to refute
// guesses quickly: no proof rests on it.
//
// Every value is an int64. That of an array or a stream is a hash.
type Sample struct {
	seed uint64
	// Each unknown value has a key, from which it is drawn unless it has been chosen.
	chosen map[int64]int64
	// values and keys are those of the terms that have been evaluated.
	values, keys map[*Term]int64
	arrays       map[int64]*update
}

// update is an array that differs from an older one at one index. Without an
// older one, its elements come from the hash.
type update struct {
	older              *update
	hash, index, value int64
}

// NewSample returns the sample for a seed.
func NewSample(seed uint64) *Sample {
	return &Sample{seed: seed, chosen: map[int64]int64{}, values: map[*Term]int64{}, keys: map[*Term]int64{}, arrays: map[int64]*update{}}
}

// Clone returns a sample with the same numbers, which changes on its own.
func (s *Sample) Clone() *Sample {
	clone := NewSample(s.seed)
	maps.Copy(clone.chosen, s.chosen)
	return clone
}

// Assign gives symbols the values that their replacements have now.
func (s *Sample) Assign(symbols, replacements []*Term) {
	values := make([]int64, len(symbols))
	for i, replacement := range replacements {
		values[i] = s.Value(replacement)
	}
	for i, symbol := range symbols {
		s.chosen[symbol.Value] = values[i]
	}
	clear(s.values)
}

// Holds evaluates a condition.
func (s *Sample) Holds(condition *Term) bool { return s.Value(condition) != 0 }

// Value evaluates a term.
func (s *Sample) Value(x *Term) int64 {
	if x.Op == Const {
		return x.Value
	}
	value, known := s.values[x]
	if !known {
		value = s.evaluate(x)
		s.values[x] = value
	}
	return value
}

func (s *Sample) evaluate(x *Term) int64 {
	arg := func(i int) int64 { return s.Value(x.Args[i]) }
	operate := func(op ir.Op, a, b int64) int64 {
		result, _ := ir.Eval(op, a, b, 0)
		return result
	}
	switch x.Op {
	case Const:
		return x.Value
	case Symbol:
		return s.draw(x, x.Value)
	case Apply, Sum, Product, And:
		return s.fold(x)
	case Machine:
		return operate(x.Operation, arg(0), arg(1))
	case Ite:
		return arg(2 - int(arg(0)))
	case Not:
		return 1 - arg(0)
	case Equal:
		return operate(ir.Eq, arg(0), arg(1))
	case Less:
		return operate(ir.Lt, arg(0), arg(1))
	case Select:
		return s.element(x, s.array(arg(0)), arg(1))
	case Store:
		return s.store(x, s.array(arg(0)), arg(1), arg(2))
	}
	panic("term: unknown operator")
}

// fold evaluates a term that has any number of arguments.
func (s *Sample) fold(x *Term) int64 {
	value := int64(1)
	if x.Op == Sum {
		value = x.Value
	}
	for i, arg := range x.Args {
		switch {
		case x.Op == Sum:
			value += x.Factors[i] * s.Value(arg)
		case x.Op == Apply:
			value = mix(value, s.Value(arg))
		case value != 0:
			value *= s.Value(arg)
		}
	}
	if x.Op != Apply {
		return value
	}
	name := fnv.New64()
	_, _ = name.Write([]byte(x.Name)) // a hash never fails
	return s.draw(x, mix(value, int64(name.Sum64())))
}

// draw picks a value for x, or for the element that it overwrites.
// Numbers are mostly small, so that loops end. Conditions
// are false, since those that are left open all stand for errors.
func (s *Sample) draw(x *Term, key int64) int64 {
	s.keys[x] = key
	if value, found := s.chosen[key]; found {
		return value
	}
	hash := mix(int64(s.seed), key)
	roll := int64(uint64(hash) >> 8)
	switch {
	case x.Sort == Bool:
		return 0
	case x.Sort != Number && x.Op != Store:
		return hash
	case s.seed%4 < 2:
		return roll % int64(3+s.seed%7)
	case s.seed%4 == 2 || hash%2 == 0:
		return roll%24 - 4
	}
	return mix(hash, hash) >> (roll % 64)
}

func (s *Sample) array(hash int64) *update {
	if s.arrays[hash] == nil {
		s.arrays[hash] = &update{hash: hash}
	}
	return s.arrays[hash]
}

func (s *Sample) element(x *Term, array *update, index int64) int64 {
	for ; array.older != nil; array = array.older {
		if array.index == index {
			return array.value
		}
	}
	if array.hash == 0 { // Zeros
		return 0
	}
	return s.draw(x, mix(array.hash, index))
}

// store keeps the hash a sum over the elements, so that equal arrays have equal hashes.
func (s *Sample) store(x *Term, array *update, index, value int64) int64 {
	hash := array.hash - mix(index, s.element(x, array, index)) + mix(index, value)
	if s.arrays[hash] == nil {
		s.arrays[hash] = &update{array, hash, index, value}
	}
	return hash
}

// mix hashes two numbers into one.
func mix(a, b int64) int64 {
	const odd = 0x9e3779b97f4a7c15
	hash := uint64(a)
	for range 3 {
		hash = (hash + uint64(b) + 1) * odd
		hash ^= hash >> 29
	}
	return int64(hash)
}
