// Package reference says what a program means, as plainly as it can be said, for
// tests to hold the compiler against.
package reference

import (
	"maps"
	"strconv"
	"strings"

	"whilec/ir"
)

// Outcome is all that can be observed of a run.
type Outcome struct {
	Output string
	// Error is the message of the run-time error, with its position, or "".
	Error string
	// WordsRead counts the words taken from the input.
	WordsRead int
	// Unfinished says that the run was cut off at its step limit.
	Unfinished bool
}

// machine is the state of a run. Once it has stopped, nothing more is observed.
type machine struct {
	file      string
	values    map[ir.Var]int64
	words     []string
	stepsLeft int64
	output    strings.Builder
	outcome   Outcome
}

func (m *machine) running() bool { return m.outcome.Error == "" && !m.outcome.Unfinished }

// step reports whether the run may take another step, and counts it.
func (m *machine) step() bool {
	if m.stepsLeft--; m.stepsLeft < 0 && m.running() {
		m.outcome.Unfinished = true
	}
	return m.running()
}

func (m *machine) stop(pos ir.Pos, message string) {
	if m.running() {
		m.outcome.Error = m.file + ":" + pos.String() + ": " + message
	}
}

func (m *machine) finish() Outcome {
	m.outcome.Output = m.output.String()
	return m.outcome
}

func (m *machine) read(pos ir.Pos, truth bool) int64 {
	if m.outcome.WordsRead == len(m.words) {
		m.stop(pos, "read: the input has ended")
		return 0
	}
	word := m.words[m.outcome.WordsRead]
	m.outcome.WordsRead++
	if truth {
		if word != "true" && word != "false" {
			m.stop(pos, "read: the input is not true or false")
		}
		return number(word == "true")
	}
	value, err := strconv.ParseInt(word, 10, 64)
	if err != nil {
		m.stop(pos, "read: the input is not a 64-bit integer")
	}
	return value
}

func (m *machine) print(text string, sameLine bool) {
	if !m.running() {
		return
	}
	if m.output.WriteString(text); !sameLine {
		m.output.WriteByte('\n')
	}
}

func (m *machine) printFinal(variable ir.Variable, value int64) {
	m.print(variable.Name+" = "+Spell(value, variable.Truth), false)
}

// Spell returns a value as a program prints it, and as an argument gives it.
func Spell(value int64, truth bool) string {
	if truth {
		return strconv.FormatBool(value != 0)
	}
	return strconv.FormatInt(value, 10)
}

func number(truth bool) int64 {
	if truth {
		return 1
	}
	return 0
}

func newMachine(file string, initial map[ir.Var]int64, words []string, steps int64) *machine {
	m := &machine{file: file, values: map[ir.Var]int64{}, words: words, stepsLeft: steps}
	maps.Copy(m.values, initial)
	return m
}
