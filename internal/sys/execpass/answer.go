package execpass

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/compiler"
	"whilec/internal/text/textfile"
	"whilec/ir"
	"whilec/passes"
)

// answerName stands for the program's standard output in messages.
const answerName = "<answer>"

// accept checks a pass's answer, and puts it in the program's place.
func accept(program *ir.Program, answer []byte, remarks passes.Remarks) error {
	if len(bytes.TrimSpace(answer)) == 0 {
		return errors.New("it wrote nothing; a pass must write the whole program to its standard output, changed or not")
	}
	text, err := textfile.Decode(answer)
	if err != nil {
		return fmt.Errorf("its answer is not text: %w", err)
	}
	rewritten, diagnostics := compiler.ReadIR(compiler.Source{Name: answerName, Text: []byte(text)})
	if rewritten == nil {
		return fmt.Errorf("its answer is not valid IR:\n%s", strings.TrimSuffix(diagnostics.String(), "\n"))
	}
	if err := checkHeader(program, rewritten); err != nil {
		return err
	}
	program.Replace(rewritten)
	for line := range strings.Lines(text) {
		readRemark(line, remarks)
	}
	return nil
}

// checkHeader holds an answer to what a run sees from outside: the file that
// its errors name, and the variables and arrays that take initial values.
func checkHeader(before, after *ir.Program) error {
	sameName := func(a, b ir.Array) bool { return a.Name == b.Name }
	variables := after.Variables[:min(len(after.Variables), len(before.Variables))]
	arrays := after.Arrays[:min(len(after.Arrays), len(before.Arrays))]
	switch {
	case after.Source != before.Source:
		return fmt.Errorf("its answer must keep the line: source %q", before.Source)
	case !slices.Equal(variables, before.Variables):
		return errors.New("its answer must keep the main program's vars line, in order; new variables go at the end")
	case !slices.EqualFunc(arrays, before.Arrays, sameName):
		return errors.New("its answer must keep the main program's arrays line, in order; new arrays go at the end")
	}
	return nil
}

// readRemark passes on a line such as "# remark @3:5 reused a + b", or the same
// with "missed". The position may be left out. Any other line is left alone.
func readRemark(line string, remarks passes.Remarks) {
	comment, isComment := strings.CutPrefix(strings.TrimSpace(line), "#")
	if !isComment {
		return
	}
	kind, rest := firstWord(comment)
	place, message := firstWord(rest)
	pos, placed := parsePos(place)
	if !placed {
		message = rest
	}
	switch kind {
	case "remark":
		remarks.Did(pos, message)
	case "missed":
		remarks.Missed(pos, message)
	}
}

// firstWord splits off a word, and a colon after it.
func firstWord(text string) (word, rest string) {
	word, rest, _ = strings.Cut(strings.TrimSpace(text), " ")
	return strings.TrimSuffix(word, ":"), strings.TrimSpace(rest)
}

// parsePos reads "@3:5".
func parsePos(word string) (pos ir.Pos, ok bool) {
	numbers, marked := strings.CutPrefix(word, "@")
	lineText, columnText, _ := strings.Cut(numbers, ":")
	line, lineErr := strconv.ParseInt(lineText, 10, 32)
	column, columnErr := strconv.ParseInt(columnText, 10, 32)
	if !marked || lineErr != nil || columnErr != nil || line < 1 || column < 1 {
		return ir.Pos{}, false
	}
	return ir.Pos{Line: int32(line), Column: int32(column)}, true
}
