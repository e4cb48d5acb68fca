package llvm

import (
	_ "embed"
	"strings"

	"whilec/backend/internal/stop"
	"whilec/ir"
)

// The parts of the runtime, which is written in LLVM IR.
var (
	//go:embed runtime/print.ll
	printRuntime string
	//go:embed runtime/read.ll
	readRuntime string
	//go:embed runtime/array.ll
	arrayRuntime string
	//go:embed runtime/stack.ll
	stackRuntime string
	//go:embed runtime/arguments.ll
	argumentsRuntime string
	//go:embed runtime/list.ll
	listRuntime string
	//go:embed runtime/scan.ll
	scanRuntime string
	//go:embed runtime/stop.ll
	stopRuntime string
	//go:embed runtime/stream.ll
	streamRuntime string
)

// runtimePart is some code, with the texts that it knows as @while.<name>.
type runtimePart struct {
	needed bool
	code   string
	texts  []namedText
}

type namedText struct{ name, text string }

// runtime writes the parts of the runtime that the program needs.
func (m *module) runtime(w *writer) {
	for _, part := range m.runtimeParts() {
		if !part.needed {
			continue
		}
		w.str("\n").str(part.code)
		for _, t := range part.texts {
			w.stringConstant(t.name, t.text)
		}
	}
}

func (m *module) runtimeParts() []runtimePart {
	var used opSet
	for i := range m.bodies {
		used |= m.bodies[i].operations
	}
	openQuote, endQuote, _ := strings.Cut(stop.BadWord, "%s")
	return []runtimePart{
		{true, printRuntime, []namedText{{"true", "true"}, {"false", "false"}, {"equals", " = "}}},
		{used.has(ir.Read) || used.has(ir.ReadTruth), readRuntime, []namedText{
			{"input.ended", stop.InputEnded},
			{"input.is.utf16", stop.InputIsUTF16},
			{"not.an.integer", stop.NotAnInteger + openQuote},
			{"not.a.truth.value", stop.NotATruthValue + openQuote},
			{"end.quote", endQuote},
			{"cut.quote", "..." + endQuote},
			{"hexadecimal", "0123456789abcdef"},
			{"unreadable", "cannot read the input"},
		}},
		{m.hasArrays, arrayRuntime, []namedText{
			{"index.out.of.range", stop.IndexOutOfRange},
			{"size.out.of.range", stop.SizeOutOfRange},
		}},
		{m.stack.isOwn(), stackRuntime, []namedText{{"too.deep", stop.TooDeep}}},
		{m.hasArrays || m.stack.isOwn(), "declare i8* @calloc(i8*, i8*)\n", []namedText{{"out.of.memory", stop.OutOfMemory}}},
		{true, argumentsRuntime, []namedText{
			{"want.pair", "want NAME=VALUE, such as x=5"},
			{"want.name", "the program has no such variable"},
			{"want.integer", "the value is not a 64-bit integer"},
			{"want.truth", "the value is not true or false"},
			{"want.list", "the value is not a list of 64-bit integers, such as [3,1,2]"},
		}},
		{len(m.names.arrays) > 0, listRuntime, nil},
		{true, scanRuntime, []namedText{{"minus", "−"}}},
		{true, stopRuntime, []namedText{{"position", ":%d:%d: "}, {"colon", ": "}, {"division.by.zero", stop.DivisionByZero}}},
		{used.has(ir.Fail), "; The errors of assert, assume, throw and guarded commands.\n", failureTexts()},
		{true, streamRuntime, []namedText{{"unwritable", "cannot write the output"}}},
		{used.has(ir.Abs), "declare i64 @llvm.abs.i64(i64, i1)\n", nil},
		{used.has(ir.Min), "declare i64 @llvm.smin.i64(i64, i64)\n", nil},
		{used.has(ir.Max), "declare i64 @llvm.smax.i64(i64, i64)\n", nil},
	}
}

// failureSymbols names the text of each failure.
var failureSymbols = map[ir.Failure]string{
	ir.FailedAssertion:  "failed.assertion",
	ir.FailedAssumption: "failed.assumption",
	ir.UncaughtThrow:    "uncaught.throw",
	ir.NoTrueGuard:      "no.true.guard",
}

func failureTexts() (texts []namedText) {
	for failure := range ir.Failure(len(failureSymbols)) {
		texts = append(texts, namedText{failureSymbols[failure], stop.Failure(failure)})
	}
	return texts
}
