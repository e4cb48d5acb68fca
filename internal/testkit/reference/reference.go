// Package reference says what a program means, as plainly as it can be said, for
// tests to hold the compiler against.
package reference

import (
	"regexp"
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
	// Unfinished says that the run was cut off at its step limit, or for
	// wanting a great deal of stack or memory.
	Unfinished bool
}

// machine is the state of a run. Once it has stopped, nothing more is observed.
type machine struct {
	file      string
	words     []string
	stepsLeft int64
	depth     int // of calls
	output    strings.Builder
	outcome   Outcome
}

func (m *machine) running() bool { return m.outcome.Error == "" && !m.outcome.Unfinished }

// step reports whether the run may take another step, and counts it.
func (m *machine) step() bool {
	m.stepsLeft--
	if m.stepsLeft < 0 {
		m.cutOff()
	}
	return m.running()
}

func (m *machine) cutOff() {
	if m.running() {
		m.outcome.Unfinished = true
	}
}

// deepest is a little more than the depth of recursion that must always work.
const deepest = 10_100

// enter and leave go around a call.
func (m *machine) enter() {
	m.depth++
	if m.depth > deepest {
		m.cutOff()
	}
}

func (m *machine) leave() { m.depth-- }

// The messages are spelt out again here, so that a test sees them change.
const divisionByZero = "division by zero"

func (m *machine) fail(pos ir.Pos, failure ir.Failure) {
	switch failure {
	case ir.FailedAssertion:
		m.stop(pos, "the assertion is false")
	case ir.FailedAssumption:
		m.stop(pos, "the assumption is false: an assume does not hold")
	case ir.UncaughtThrow:
		m.stop(pos, "nothing catches this throw")
	case ir.NoTrueGuard:
		m.stop(pos, "no guard of this if is true")
	}
}

func (m *machine) stop(pos ir.Pos, message string) {
	switch {
	case !m.running():
	case pos == ir.Pos{}:
		m.outcome.Error = m.file + ": " + message
	default:
		m.outcome.Error = m.file + ":" + pos.String() + ": " + message
	}
}

func (m *machine) finish() Outcome {
	m.outcome.Output = m.output.String()
	return m.outcome
}

func (m *machine) read(pos ir.Pos, truth bool) int64 {
	if !m.running() {
		return 0
	}
	if m.outcome.WordsRead == len(m.words) {
		m.stop(pos, "read: the input has ended")
		return 0
	}
	word := m.words[m.outcome.WordsRead]
	m.outcome.WordsRead++
	if truth {
		if word != "true" && word != "false" {
			m.stop(pos, "read: the input is not true or false: "+quote(word))
		}
		return number(word == "true")
	}
	value, err := strconv.ParseInt(word, 10, 64)
	if err != nil {
		m.stop(pos, "read: the input is not a 64-bit integer: "+quote(word))
	}
	return value
}

var leadingZeros = regexp.MustCompile(`^([-+]?)0+`)

// quote shows a word as the runtime has kept it, with its leading zeros cut to one.
func quote(word string) string { return strconv.Quote(leadingZeros.ReplaceAllString(word, "${1}0")) }

func (m *machine) print(text string, sameLine bool) {
	if !m.running() {
		return
	}
	m.output.WriteString(text)
	if !sameLine {
		m.output.WriteByte('\n')
	}
}

func (m *machine) printFinal(name, value string) { m.print(name+" = "+value, false) }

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

func newMachine(file string, words []string, steps int64) *machine {
	return &machine{file: file, words: words, stepsLeft: steps}
}

// readTest reads true, false, or a number that holds unless it is 0.
func (m *machine) readTest(pos ir.Pos) int64 {
	if next := m.outcome.WordsRead; next < len(m.words) {
		if _, err := strconv.ParseInt(m.words[next], 10, 64); err == nil {
			return number(m.read(pos, false) != 0)
		}
	}
	return m.read(pos, true)
}
