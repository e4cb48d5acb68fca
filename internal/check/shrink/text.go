package shrink

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"whilec/internal/sys/lazy"
)

// Program shrinks While or IR text that has one statement or instruction to a
// line, indented by its depth. Once ctx is done it returns the best so far.
func Program(ctx context.Context, text string, fails func(string) bool) string {
	s := &shrinker{ctx: ctx, fails: fails, lines: splitLines(text), refused: map[string]bool{}}
	coarse := []func(){s.deletePositions, s.deleteBlocks, s.unwrapBlocks, s.decideBranches, s.deleteLines, s.deleteNames, s.deleteParameters}
	for ctx.Err() == nil {
		before := s.text()
		for _, move := range coarse {
			move()
		}
		if s.text() == before { // the costliest move waits until the text is short
			s.simplifyLines()
		}
		if s.text() == before {
			break
		}
	}
	return s.text()
}

type shrinker struct {
	ctx   context.Context
	fails func(string) bool
	lines []string // each with its line ending
	// refused saves testing a short text twice.
	refused map[string]bool
}

func splitLines(text string) []string { return slices.Collect(strings.Lines(text)) }

func (s *shrinker) text() string { return strings.Join(s.lines, "") }

func (s *shrinker) stopped() bool { return s.ctx.Err() != nil }

// Weight measures how much there is to read. A letter counts three times, so that
// a constant is lighter than a name.
func Weight(text string) int {
	weight := len(text)
	for _, r := range text {
		if unicode.IsLetter(r) {
			weight += 2
		}
	}
	return weight
}

// try keeps the lines if they are lighter and still fail. Since every step
// lightens the text, shrinking ends.
func (s *shrinker) try(lines []string) bool {
	const longestRemembered = 4 << 10
	if s.stopped() {
		return false
	}
	text := strings.Join(lines, "")
	if Weight(text) >= Weight(s.text()) || s.refused[text] {
		return false
	}
	if s.fails(text) {
		s.lines = lines
		return true
	}
	if len(text) <= longestRemembered {
		s.refused[text] = true
	}
	return false
}

// tryLine is try with one line changed.
func (s *shrinker) tryLine(i int, line string) bool {
	return s.try(slices.Concat(s.lines[:i], []string{line}, s.lines[i+1:]))
}

func (s *shrinker) deleteLines() { List(s.ctx, s.lines, s.try) }

var position = lazy.Regexp(`(?m) +@\d+:\d+$`)

// deletePositions takes the source positions out of IR text.
func (s *shrinker) deletePositions() { s.try(splitLines(position().ReplaceAllString(s.text(), ""))) }

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

// bodyEnd returns the first line after i that is not indented deeper than it.
func (s *shrinker) bodyEnd(i int) int {
	end := i + 1
	for end < len(s.lines) && indentation(s.lines[end]) > indentation(s.lines[i]) {
		end++
	}
	return end
}

// bodies returns the ranges of lines that line i opens, such as the two sides of
// an if, and the end of the whole statement.
func (s *shrinker) bodies(i int) (bodies [][2]int, end int) {
	for {
		end = s.bodyEnd(i)
		if end > i+1 {
			bodies = append(bodies, [2]int{i + 1, end})
		}
		if end == len(s.lines) || !continuation().MatchString(s.lines[end]) || indentation(s.lines[end]) < indentation(s.lines[i]) {
			return bodies, end
		}
		i = end
	}
}

// continuation matches a line that closes a body, and may open the next.
var continuation = lazy.Regexp(`^\s*([)}]|\[\]|(else|end|fi|od|catch|until)\b)`)

// deleteBlocks deletes a compound statement, a procedure or a basic block.
func (s *shrinker) deleteBlocks() {
	for i := 0; i < len(s.lines) && !s.stopped(); {
		bodies, end := s.bodies(i)
		if len(bodies) == 0 || !s.try(slices.Concat(s.lines[:i], s.lines[end:])) {
			i++
		}
	}
}

// unwrapBlocks replaces a compound statement by one of its bodies.
func (s *shrinker) unwrapBlocks() {
	for i := 0; i < len(s.lines) && !s.stopped(); i++ {
		bodies, end := s.bodies(i)
		for _, body := range bodies {
			if s.try(slices.Concat(s.lines[:i], outdent(s.lines[body[0]:body[1]], indentation(s.lines[i])), s.lines[end:])) {
				break
			}
		}
	}
}

// outdent moves lines to the left, so that the first has the given indentation.
func outdent(lines []string, to int) []string {
	surplus := indentation(lines[0]) - to
	moved := make([]string, len(lines))
	for i, line := range lines {
		moved[i] = line[min(surplus, indentation(line)):]
	}
	return moved
}

var branch = lazy.Regexp(`\bif .* goto (\w+) else (?:goto )?(\w+)`)

// decideBranches makes a two-way jump always go one way.
func (s *shrinker) decideBranches() {
	for i, line := range s.lines {
		if branch().MatchString(line) && !s.tryLine(i, branch().ReplaceAllString(line, "goto $1")) {
			s.tryLine(i, branch().ReplaceAllString(line, "goto $2"))
		}
	}
}

// token matches a name, a number, a string or a sign, with the spaces before it.
var token = lazy.Regexp(`[ \t]*([\pL\pN_$.]+|"(\\.|[^"\\])*"|[:<>!]=|\S)`)

// simplifyLines cuts parts out of each line, or puts a small number in their place.
func (s *shrinker) simplifyLines() {
	for i := 0; i < len(s.lines) && !s.stopped(); {
		if !s.simplifyLine(i) {
			i++
		}
	}
}

func (s *shrinker) simplifyLine(i int) bool {
	line := s.lines[i]
	margin := line[:indentation(line)]
	tokens := token().FindAllString(line[len(margin):], -1)
	offer := func(parts ...[]string) bool {
		return s.tryLine(i, margin+strings.TrimSpace(strings.Join(slices.Concat(parts...), ""))+"\n")
	}
	for start := 0; start < len(tokens) && !s.stopped(); start++ {
		before := tokens[:start]
		space := tokens[start][:indentation(tokens[start])]
		for _, end := range slices.Backward(balancedEnds(tokens, start)) {
			after := tokens[end:]
			for _, replacement := range [...]string{"", space + "0", space + "1", space + "-1"} {
				if offer(before, []string{replacement}, after) {
					return true
				}
			}
			// What is in brackets may stand for the whole: x for (x), f(x) or a[x].
			open := slices.IndexFunc(tokens[start:min(start+2, end)], func(t string) bool { return bracket(t) > 0 })
			if open >= 0 && start+open+1 < end-1 && offer(before, []string{space}, tokens[start+open+1:end-1], after) {
				return true
			}
		}
	}
	return false
}

// bracket is 1 for a token that opens, -1 for one that closes, and else 0.
func bracket(token string) int {
	switch strings.TrimSpace(token) {
	case "(", "[":
		return 1
	case ")", "]":
		return -1
	}
	return 0
}

// balancedEnds returns the first few ends of runs from start whose brackets match.
func balancedEnds(tokens []string, start int) (ends []int) {
	const most = 6
	depth := 0
	for end := start + 1; end <= len(tokens) && depth >= 0 && len(ends) < most; end++ {
		depth += bracket(tokens[end-1])
		if depth == 0 {
			ends = append(ends, end)
		}
	}
	return ends
}
