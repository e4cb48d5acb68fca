package shrink

import (
	"slices"
	"strings"

	"whilec/internal/sys/lazy"
)

// A procedure, an array or a parameter cannot go one line at a time, as each
// mention needs the others. These moves change all the mentions at once.

var name = lazy.Regexp(`[\pL_$][\pL\pN_$.]*`)

// names returns the names in the text, each once.
func (s *shrinker) names() []string {
	return slices.Compact(slices.Sorted(slices.Values(name().FindAllString(s.text(), -1))))
}

// deleteNames deletes every statement that mentions a name, with its bodies.
func (s *shrinker) deleteNames() {
	for _, unwanted := range s.names() {
		if s.stopped() {
			return
		}
		var rest []string
		for i := 0; i < len(s.lines); {
			if slices.Contains(name().FindAllString(s.lines[i], -1), unwanted) {
				_, i = s.bodies(i)
			} else {
				rest = append(rest, s.lines[i])
				i++
			}
		}
		s.try(rest)
	}
}

var header = lazy.Regexp(`(?m)^\s*(?:fun|proc|procedure) ([\pL\pN_.]+)\((.*)\)`)

// deleteParameters deletes a parameter together with its argument in every call.
func (s *shrinker) deleteParameters() {
	for _, match := range header().FindAllStringSubmatch(s.text(), -1) {
		procedure, parameters := match[1], match[2]
		for n := strings.Count(parameters, ","); n >= 0 && !s.stopped(); n-- {
			lines := withoutArg(s.lines, procedure, n)
			for i, line := range lines {
				lines[i] = withoutOperand(line, procedure, n)
			}
			s.try(lines)
		}
	}
}

// withoutOperand deletes the nth item, from 0, in each list that follows the name.
func withoutOperand(line, procedure string, n int) string {
	tokens := token().FindAllStringIndex(line, -1)
	text := func(i int) string { return strings.TrimSpace(line[tokens[i][0]:tokens[i][1]]) }
	for i := len(tokens) - 2; i >= 0; i-- { // from the right, so that the offsets to the left still hold
		if text(i) != procedure || text(i+1) != "(" {
			continue
		}
		start := tokens[i+1][1]
		items, length := splitList(line[start:])
		if n < len(items) {
			kept := strings.Join(slices.Delete(items, n, n+1), ",")
			line = line[:start] + strings.TrimSpace(kept) + line[start+length:]
			tokens = token().FindAllStringIndex(line, -1)
		}
	}
	return line
}

// splitList cuts text at its outermost commas, as far as the bracket that closes the list.
func splitList(text string) (items []string, length int) {
	depth, start := 0, 0
	for i, c := range text {
		depth += bracket(string(c))
		if depth < 0 {
			return append(items, text[start:i]), i
		}
		if depth == 0 && c == ',' {
			items = append(items, text[start:i])
			start = i + 1
		}
	}
	return nil, 0
}

// withoutArg deletes, in IR text, the nth arg instruction before each call of the procedure.
func withoutArg(lines []string, procedure string, n int) (rest []string) {
	var arguments []int // indexes into rest
	for _, line := range lines {
		words := strings.Fields(line)
		call := slices.Index(words, "call")
		switch {
		case len(words) > 0 && (words[0] == "arg" || words[0] == "arg.array"):
			arguments = append(arguments, len(rest))
		case 0 <= call && call+1 < len(words):
			if words[call+1] == procedure && n < len(arguments) {
				rest = slices.Delete(rest, arguments[n], arguments[n]+1)
			}
			arguments = nil
		}
		rest = append(rest, line)
	}
	return rest
}
