package interp

// bytecode is a translated program. Each of its methods runs the instruction at
// pc and returns the address of the next; all are small enough to be inlined.
type bytecode []instruction

func (code bytecode) copy(pc int) int {
	in := &code[pc]
	*in.dst = *in.a
	return pc + 1
}

func (code bytecode) add(pc int) int {
	in := &code[pc]
	*in.dst = *in.a + *in.b
	return pc + 1
}

func (code bytecode) sub(pc int) int {
	in := &code[pc]
	*in.dst = *in.a - *in.b
	return pc + 1
}

func (code bytecode) mul(pc int) int {
	in := &code[pc]
	*in.dst = *in.a * *in.b
	return pc + 1
}

func (code bytecode) jump(pc int) int { return int(code[pc].index) }

func (code bytecode) ifEq(pc int) int {
	if in := &code[pc]; *in.a == *in.b {
		return int(in.index)
	}
	return pc + 1
}

func (code bytecode) ifNe(pc int) int {
	if in := &code[pc]; *in.a != *in.b {
		return int(in.index)
	}
	return pc + 1
}

func (code bytecode) ifLt(pc int) int {
	if in := &code[pc]; *in.a < *in.b {
		return int(in.index)
	}
	return pc + 1
}

func (code bytecode) ifLe(pc int) int {
	if in := &code[pc]; *in.a <= *in.b {
		return int(in.index)
	}
	return pc + 1
}

// needsGuard reports whether a signed division may stop the program or break a promise.
func needsGuard(divisor int64) bool { return divisor == 0 || divisor == -1 }

// outOfRange makes one comparison do for two: read as unsigned, a negative index is huge.
func outOfRange(index int64, elements []int64) bool { return uint64(index) >= uint64(len(elements)) }

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// choose does not branch, since a select stands where a branch was erratic.
func choose(test, a, b int64) int64 { return b ^ (a^b)&-bit(test != 0) }
