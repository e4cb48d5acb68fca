package interp

// execute is the inner loop. It runs from pc until it meets an instruction that
// it leaves to the outer loop, and returns that instruction's address. It calls
// nothing, so that its state stays in machine registers.
func (m *machine) execute(pc int) int {
	code := m.code
	for {
		in := &code[pc]
		switch in.op { //exhaustive:ignore // the rest belong to the outer loop
		case opCopy:
			pc = code.copy(pc)
		case opAdd:
			pc = code.add(pc)
		case opSub:
			pc = code.sub(pc)
		case opMul:
			pc = code.mul(pc)
		case opJump:
			pc = code.jump(pc)
		case opIfEq:
			pc = code.ifEq(pc)
		case opIfNe:
			pc = code.ifNe(pc)
		case opIfLt:
			pc = code.ifLt(pc)
		case opIfLe:
			pc = code.ifLe(pc)

		case copyThen + opCopy:
			pc = code.copy(code.copy(pc))
		case copyThen + opAdd:
			pc = code.add(code.copy(pc))
		case copyThen + opSub:
			pc = code.sub(code.copy(pc))
		case copyThen + opMul:
			pc = code.mul(code.copy(pc))
		case copyThen + opJump:
			pc = code.jump(code.copy(pc))
		case copyThen + opIfEq:
			pc = code.ifEq(code.copy(pc))
		case copyThen + opIfNe:
			pc = code.ifNe(code.copy(pc))
		case copyThen + opIfLt:
			pc = code.ifLt(code.copy(pc))
		case copyThen + opIfLe:
			pc = code.ifLe(code.copy(pc))

		case addThen + opCopy:
			pc = code.copy(code.add(pc))
		case addThen + opAdd:
			pc = code.add(code.add(pc))
		case addThen + opSub:
			pc = code.sub(code.add(pc))
		case addThen + opMul:
			pc = code.mul(code.add(pc))
		case addThen + opJump:
			pc = code.jump(code.add(pc))
		case addThen + opIfEq:
			pc = code.ifEq(code.add(pc))
		case addThen + opIfNe:
			pc = code.ifNe(code.add(pc))
		case addThen + opIfLt:
			pc = code.ifLt(code.add(pc))
		case addThen + opIfLe:
			pc = code.ifLe(code.add(pc))

		case mulThen + opCopy:
			pc = code.copy(code.mul(pc))
		case mulThen + opAdd:
			pc = code.add(code.mul(pc))
		case mulThen + opSub:
			pc = code.sub(code.mul(pc))
		case mulThen + opMul:
			pc = code.mul(code.mul(pc))
		case mulThen + opJump:
			pc = code.jump(code.mul(pc))
		case mulThen + opIfEq:
			pc = code.ifEq(code.mul(pc))
		case mulThen + opIfNe:
			pc = code.ifNe(code.mul(pc))
		case mulThen + opIfLt:
			pc = code.ifLt(code.mul(pc))
		case mulThen + opIfLe:
			pc = code.ifLe(code.mul(pc))

		case opNeg:
			*in.dst, pc = -*in.a, pc+1
		case opAbs:
			*in.dst, pc = max(*in.a, -*in.a), pc+1
		case opAnd:
			*in.dst, pc = *in.a&*in.b, pc+1
		case opShr:
			*in.dst, pc = *in.a>>(*in.b&63), pc+1
		case opMin:
			*in.dst, pc = min(*in.a, *in.b), pc+1
		case opMax:
			*in.dst, pc = max(*in.a, *in.b), pc+1
		case opEq:
			*in.dst, pc = bit(*in.a == *in.b), pc+1
		case opNe:
			*in.dst, pc = bit(*in.a != *in.b), pc+1
		case opLt:
			*in.dst, pc = bit(*in.a < *in.b), pc+1
		case opLe:
			*in.dst, pc = bit(*in.a <= *in.b), pc+1
		case opSelect:
			*in.dst, pc = choose(*in.a, *in.b, *in.c), pc+1

		case opDiv:
			if needsGuard(*in.b) {
				return pc
			}
			*in.dst, pc = *in.a / *in.b, pc+1
		case opRem:
			if needsGuard(*in.b) {
				return pc
			}
			*in.dst, pc = *in.a%*in.b, pc+1
		case opUDiv:
			if *in.b == 0 {
				return pc
			}
			*in.dst, pc = int64(uint64(*in.a)/uint64(*in.b)), pc+1
		case opURem:
			if *in.b == 0 {
				return pc
			}
			*in.dst, pc = int64(uint64(*in.a)%uint64(*in.b)), pc+1
		case opDivConst:
			*in.dst, pc = in.quotient(), pc+1
		case opRemConst:
			*in.dst, pc = *in.a-*in.b*in.quotient(), pc+1
		case opUDivConst:
			if *in.a < 0 {
				return pc
			}
			*in.dst, pc = in.scale(*in.a), pc+1
		case opURemConst:
			if *in.a < 0 {
				return pc
			}
			*in.dst, pc = *in.a-*in.b*in.scale(*in.a), pc+1

		case opLoad:
			elements := m.arrays[*in.c]
			if outOfRange(*in.a, elements) {
				return pc
			}
			*in.dst, pc = elements[*in.a], pc+1
		case opStore:
			elements := m.arrays[*in.c]
			if outOfRange(*in.a, elements) {
				return pc
			}
			elements[*in.a], pc = *in.b, pc+1
		case opLength:
			*in.dst, pc = int64(len(m.arrays[*in.c])), pc+1

		case opCall:
			callee := m.frames[in.index]
			if !m.stack.hasRoomFor(callee) {
				return pc
			}
			m.stack.push(callee, pc)
			callee.enter(m.arguments)
			pc = callee.start
		case opReturn:
			result := *in.a
			pc = m.stack.pop(m.frames[in.index])
			*code[pc].dst, pc = result, pc+1

		case opEnter:
			if m.fuel < *in.a {
				return pc
			}
			m.fuel -= *in.a
			*in.dst++
			pc++
		default:
			return pc
		}
	}
}
