package interp

// execute is the inner loop. It runs from pc until it meets an instruction that
// it leaves to the outer loop, and returns that instruction's address. It calls
// nothing, so that its state stays in machine registers.
func (m *machine) execute(pc int) int {
	code, v := m.code, m.cells
	for {
		in := &code[pc]
		pc++
		switch in.op {
		case opCopy:
			v[in.dst] = v[in.a]
		case opNeg:
			v[in.dst] = -v[in.a]
		case opAbs:
			v[in.dst] = max(v[in.a], -v[in.a])
		case opAdd:
			v[in.dst] = v[in.a] + v[in.b]
		case opSub:
			v[in.dst] = v[in.a] - v[in.b]
		case opMul:
			v[in.dst] = v[in.a] * v[in.b]
		case opAnd:
			v[in.dst] = v[in.a] & v[in.b]
		case opShr:
			v[in.dst] = v[in.a] >> (v[in.b] & 63)
		case opMin:
			v[in.dst] = min(v[in.a], v[in.b])
		case opMax:
			v[in.dst] = max(v[in.a], v[in.b])
		case opEq:
			v[in.dst] = bit(v[in.a] == v[in.b])
		case opNe:
			v[in.dst] = bit(v[in.a] != v[in.b])
		case opLt:
			v[in.dst] = bit(v[in.a] < v[in.b])
		case opLe:
			v[in.dst] = bit(v[in.a] <= v[in.b])
		case opSelect:
			v[in.dst] = v[in.c] ^ (v[in.b]^v[in.c])&-bit(v[in.a] != 0)
		case opDiv:
			if awkward(v[in.b]) {
				return pc - 1
			}
			v[in.dst] = v[in.a] / v[in.b]
		case opRem:
			if awkward(v[in.b]) {
				return pc - 1
			}
			v[in.dst] = v[in.a] % v[in.b]
		case opUDiv:
			if v[in.b] == 0 {
				return pc - 1
			}
			v[in.dst] = int64(uint64(v[in.a]) / uint64(v[in.b]))
		case opURem:
			if v[in.b] == 0 {
				return pc - 1
			}
			v[in.dst] = int64(uint64(v[in.a]) % uint64(v[in.b]))
		case opJump:
			pc = int(in.dst)
		case opIfEq:
			if v[in.a] == v[in.b] {
				pc = int(in.dst)
			}
		case opIfNe:
			if v[in.a] != v[in.b] {
				pc = int(in.dst)
			}
		case opIfLt:
			if v[in.a] < v[in.b] {
				pc = int(in.dst)
			}
		case opIfLe:
			if v[in.a] <= v[in.b] {
				pc = int(in.dst)
			}
		case opEnter:
			m.entries[in.a]++
			if m.stepsLeft < int64(in.b) {
				return pc - 1
			}
			m.stepsLeft -= int64(in.b)
		default:
			return pc - 1
		}
	}
}

// awkward reports whether a signed division may stop the program or break a promise.
func awkward(divisor int64) bool { return divisor == 0 || divisor == -1 }

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
