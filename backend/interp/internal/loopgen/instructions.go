package main

import "slices"

// instruction is one bytecode, and the Go that carries it out. In that Go, "in" is
// the instruction and "m" the machine. It may continue with a new value of in, or
// return in to leave it to the outer loop. Otherwise the next one follows.
type instruction struct {
	name string
	code string
	// longest is the length of the longest superinstruction that it may be part of.
	longest int
	// ends says that control never passes to the next instruction.
	ends bool
	// tests marks a conditional jump, which in a triple may only come last.
	tests bool
}

const (
	alone = 1 + iota
	inPairs
	inTriples
)

var instructions = slices.Concat(simpleInstructions, callInstructions())

var simpleInstructions = []instruction{
	{name: "opCopy", longest: inTriples, code: `*in.dst = *in.a`},
	{name: "opAdd", longest: inTriples, code: `*in.dst = *in.a + *in.b`},
	{name: "opSub", longest: inTriples, code: `*in.dst = *in.a - *in.b`},
	{name: "opMul", longest: inTriples, code: `*in.dst = *in.a * *in.b`},
	{name: "opNeg", longest: alone, code: `*in.dst = -*in.a`},
	{name: "opAbs", longest: alone, code: `*in.dst = max(*in.a, -*in.a)`},
	{name: "opAnd", longest: inPairs, code: `*in.dst = *in.a & *in.b`},
	{name: "opShr", longest: inPairs, code: `*in.dst = *in.a >> (*in.b & 63)`},
	{name: "opMin", longest: inPairs, code: `*in.dst = min(*in.a, *in.b)`},
	{name: "opMax", longest: inPairs, code: `*in.dst = max(*in.a, *in.b)`},
	{name: "opEq", longest: alone, code: `*in.dst = bit(*in.a == *in.b)`},
	{name: "opNe", longest: alone, code: `*in.dst = bit(*in.a != *in.b)`},
	{name: "opLt", longest: alone, code: `*in.dst = bit(*in.a < *in.b)`},
	{name: "opLe", longest: alone, code: `*in.dst = bit(*in.a <= *in.b)`},
	// A select stands where a branch was erratic, so it must not branch.
	{name: "opSelect", longest: alone, code: `*in.dst = *in.c ^ (*in.b^*in.c)&-bit(*in.a != 0)`},

	{name: "opJump", longest: inTriples, ends: true, code: jump},
	{name: "opIfEq", longest: inTriples, tests: true, code: when(`*in.a == *in.b`, jump)},
	{name: "opIfNe", longest: inTriples, tests: true, code: when(`*in.a != *in.b`, jump)},
	{name: "opIfLt", longest: inTriples, tests: true, code: when(`*in.a < *in.b`, jump)},
	{name: "opIfLe", longest: inTriples, tests: true, code: when(`*in.a <= *in.b`, jump)},

	// The array's handle is in c. Read as unsigned, a negative index is too large.
	{name: "opLoad", longest: inTriples, code: access + `*in.dst = elements[index]`},
	{name: "opStore", longest: inTriples, code: access + `elements[index] = *in.b`},
	{name: "opLength", longest: alone, code: `*in.dst = int64(len(*nth(arrays, int(*in.c))))`},

	// A divisor of 0 stops the program, and one of -1 may break a promise.
	{name: "opDiv", longest: alone, code: when(`*in.b == 0 || *in.b == -1`, `return in`) + `*in.dst = *in.a / *in.b`},
	{name: "opRem", longest: alone, code: when(`*in.b == 0 || *in.b == -1`, `return in`) + `*in.dst = *in.a % *in.b`},
	{name: "opUDiv", longest: alone, code: when(`*in.b == 0`, `return in`) + `*in.dst = int64(uint64(*in.a) / uint64(*in.b))`},
	{name: "opURem", longest: alone, code: when(`*in.b == 0`, `return in`) + `*in.dst = int64(uint64(*in.a) % uint64(*in.b))`},

	// The divisor b is a constant of 2 or more, whose reciprocal is c and shift.
	// The signed product is the unsigned one, less c for a negative a. It rounds down, so that adds 1.
	{name: "opDivConst", longest: inPairs, code: signedQuotient + `*in.dst = quotient`},
	{name: "opRemConst", longest: inPairs, code: signedQuotient + `*in.dst = *in.a - *in.b*quotient`},
	{name: "opUDivConst", longest: alone, code: unsignedQuotient + `*in.dst = quotient`},
	{name: "opURemConst", longest: alone, code: unsignedQuotient + `*in.dst = *in.a - *in.b*quotient`},

	// A return gives a to the dst of its call, and goes on after that. See calls.go for the rest.
	{name: "opReturn", longest: inPairs, ends: true, code: `
		result := *in.a
		m.stack.top--
		in = m.code.at(*m.stack.word(m.stack.top))
		*in.dst = result
		in = in.next()
		continue`},

	// This counts in dst an entry to a segment of a steps, if there is that much fuel.
	{name: "opEnter", longest: alone, code: when(`m.fuel < *in.a`, `return in`) + `
		m.fuel -= *in.a
		*in.dst++`},
}

// outerInstructions belong to the outer loop.
var outerInstructions = []string{"opInterpret", "opOpenArrays", "opCloseArrays", "opHalt", "opStepLimit"}

const jump = `
	in = in.target()
	continue`

var (
	access = `
		elements, index = *nth(arrays, int(*in.c)), uint64(*in.a)
		` + when(`index >= uint64(len(elements))`, `return in`)

	signedQuotient = `
		high, _ = bits.Mul64(uint64(*in.a), uint64(*in.c))
		quotient = (int64(high)-*in.c&(*in.a>>63))>>(in.shift&63) - *in.a>>63
		`
	unsignedQuotient = when(`*in.a < 0`, `return in`) + `
		high, _ = bits.Mul64(uint64(*in.a), uint64(*in.c))
		quotient = int64(high >> (in.shift & 63))
		`
)

func when(condition, code string) string { return "if " + condition + " {\n" + code + "\n}\n" }
