package suite

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
)

// The programs are written in a short form, so that one line can try every operator on every edge.
//
//	{a|b}        The line is repeated with each choice. A choice may be the NAME of a list.
//	{?a|b}       One choice is drawn at random.
//	t#           The # becomes the number of the line, which makes the name its own.
//	20 times S   S is expanded 20 times, with new draws.
//	case S       S runs alone, when the variable "case" has its number. It may stop the program.
//
// A line that is indented by four spaces belongs to the one above.
var (
	listDefinition = lazy.Regexp(`(?m)^([A-Z]+) += (.*)$`)
	innerChoice    = lazy.Regexp(`\{(\??)([^{}]*)\}`)
	repetition     = lazy.Regexp(`^(\d+) times `)
)

// caseVariable chooses among the cases of a program.
const caseVariable = "case"

// lists gives the choices that each name stands for.
type lists map[string][]string

func readLists(text string) lists {
	named := lists{}
	for _, definition := range listDefinition().FindAllStringSubmatch(text, -1) {
		named[definition[1]] = strings.Split(definition[2], " | ")
	}
	return named
}

// expander writes out one program.
type expander struct {
	lists  lists
	random *rand.Rand
}

// program returns the text in full, and the number of its cases.
func (e expander) program(short string) (text string, cases int) {
	var full strings.Builder
	for i, line := range e.lines(short) {
		line = numbered().ReplaceAllString(line, "${1}_"+strconv.Itoa(i+1))
		if body, isCase := strings.CutPrefix(line, "case "); isCase {
			if cases > 0 {
				full.WriteString("else ")
			}
			cases++
			line = fmt.Sprintf("if %s = %d then (%s)", caseVariable, cases, body)
		}
		full.WriteString(line + "\n")
	}
	return full.String(), cases
}

var numbered = lazy.Regexp(`(\w)#`)

func (e expander) lines(short string) (lines []string) {
	const joined = "\v" // stands for the break before a line that belongs to the one above
	for line := range strings.Lines(strings.ReplaceAll(short, "\n    ", joined)) {
		line = strings.ReplaceAll(strings.TrimSuffix(line, "\n"), joined, "\n  ")
		times := 1
		if count := repetition().FindStringSubmatch(line); count != nil {
			times, _ = strconv.Atoi(count[1]) // it is digits
			line = line[len(count[0]):]
		}
		for range times {
			lines = append(lines, e.choose(line)...)
		}
	}
	return lines
}

// choose returns the line with each of its choices made, in every way.
func (e expander) choose(line string) (lines []string) {
	at := innerChoice().FindStringSubmatchIndex(line)
	if at == nil {
		return []string{line}
	}
	var choices []string
	for choice := range strings.SplitSeq(line[at[4]:at[5]], "|") {
		if list, isName := e.lists[choice]; isName {
			choices = append(choices, list...)
		} else {
			choices = append(choices, choice)
		}
	}
	if isDrawn := at[3] > at[2]; isDrawn {
		choices = []string{choices[e.random.IntN(len(choices))]}
	}
	for _, choice := range choices {
		lines = append(lines, e.choose(line[:at[0]]+choice+line[at[1]:])...)
	}
	return lines
}
