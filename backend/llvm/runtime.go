package llvm

import (
	_ "embed"
	"strings"

	"whilec/backend/internal/stop"
	"whilec/ir"
)

// The parts of the runtime. Each opens with the data that it expects.
var (
	//go:embed runtime/stop.ll
	stopRuntime string
	//go:embed runtime/scan.ll
	scanRuntime string
	//go:embed runtime/arguments.ll
	argumentsRuntime string
	//go:embed runtime/read.ll
	readRuntime string
	//go:embed runtime/print.ll
	printRuntime string
)

// stringTables packs the program's names and texts into one constant each.
type stringTables struct {
	// Each name follows a letter for its type, i or t, and ends in a 0 byte.
	names, texts   strings.Builder
	nameAt, textAt []int64 // by Var, and as Program.Texts
}

func (e *emitter) placeStrings() {
	t := &e.strings
	t.nameAt = make([]int64, 1, 1+len(e.Variables))
	for _, variable := range e.Variables {
		t.nameAt = append(t.nameAt, int64(t.names.Len()))
		if variable.Truth {
			t.names.WriteByte('t')
		} else {
			t.names.WriteByte('i')
		}
		t.names.WriteString(variable.Name)
		t.names.WriteByte(0)
	}
	for _, text := range e.Texts {
		t.textAt = append(t.textAt, int64(t.texts.Len()))
		t.texts.WriteString(text)
	}
}

// runtime writes the data and the parts of the runtime that the program needs.
func (e *emitter) runtime() {
	e.str("\n; The program's data.\n")
	for slot := maxStackSlots; slot < e.allocation.Slots; slot++ {
		e.address(slot).str(" = internal global i64 0\n")
	}
	e.str("%while.values = type [").int(int64(len(e.Variables) + 1)).str(" x i64]\n")
	e.stringConstant("source", e.Source)
	e.stringConstant("names", e.strings.names.String())
	e.stringConstant("texts", e.strings.texts.String())
	e.stringConstant("division.by.zero", stop.DivisionByZero)
	reads := e.needs&(1<<ir.Read|1<<ir.ReadTruth) != 0
	if reads {
		e.stringConstant("input.ended", stop.InputEnded)
		e.stringConstant("not.an.integer", stop.NotAnInteger)
		e.stringConstant("not.a.truth.value", stop.NotATruthValue)
		e.str("\n").str(readRuntime)
	}
	for _, part := range [...]string{printRuntime, argumentsRuntime, scanRuntime, stopRuntime} {
		e.str("\n").str(part)
	}
	for _, intrinsic := range [...]struct {
		op        ir.Op
		signature string
	}{{ir.Abs, "abs.i64(i64, i1)"}, {ir.Min, "smin.i64(i64, i64)"}, {ir.Max, "smax.i64(i64, i64)"}} {
		if e.needs&(1<<intrinsic.op) != 0 {
			e.str("declare i64 @llvm.").str(intrinsic.signature).str("\n")
		}
	}
}

// stringConstant defines @while.<name>, which holds a pointer to the text and a final 0 byte.
func (e *emitter) stringConstant(name, text string) {
	length := int64(len(text) + 1)
	e.str("@while.").str(name).str(".bytes = private constant [").int(length).str(" x i8] c").quoted(text + "\x00").str("\n")
	e.str("@while.").str(name).str(" = private constant i8* bitcast ([").int(length).str(" x i8]* @while.").str(name).str(".bytes to i8*)\n")
}
