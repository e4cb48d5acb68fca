package ir

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// SyntaxError is the first mistake in an IR text.
type SyntaxError struct {
	File    string
	Pos     Pos
	Message string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("%s:%v: %s", e.File, e.Pos, e.Message) }

// scanner reads IR text a line at a time. After the first error it yields
// nothing more, so callers need not check each step.
type scanner struct {
	file   string
	unread string // the lines after this one
	line   string
	rest   string // the unread end of line, with no leading space
	number int32
	err    *SyntaxError
}

// nextLine moves to the next line with something on it.
func (s *scanner) nextLine() bool {
	for s.err == nil && s.unread != "" {
		s.line, s.unread, _ = strings.Cut(s.unread, "\n")
		s.number++
		s.rest = s.line
		s.advance(0)
		if s.rest != "" {
			return true
		}
	}
	s.rest = ""
	return false
}

// advance drops n bytes and any space or comment after them.
func (s *scanner) advance(n int) {
	s.rest = trimSpace(s.rest[n:])
	if strings.HasPrefix(s.rest, "#") {
		s.line, s.rest = s.line[:len(s.line)-len(s.rest)], ""
	}
}

// trimSpace drops leading space, with the no-break spaces that text from a web page has.
func trimSpace(text string) string { return strings.TrimLeftFunc(text, unicode.IsSpace) }

func (s *scanner) pos() Pos {
	return Pos{max(s.number, 1), int32(utf8.RuneCountInString(s.line[:len(s.line)-len(s.rest)])) + 1}
}

func (s *scanner) failAt(pos Pos, message string) {
	if s.err == nil {
		s.err = &SyntaxError{s.file, pos, message}
	}
	s.rest = ""
}

func (s *scanner) fail(message string) { s.failAt(s.pos(), message) }

func (s *scanner) want(what string) {
	got := "the end of the line"
	if s.rest != "" {
		word, _, _ := strings.Cut(s.rest, " ")
		got = quoteShort(word)
	}
	s.fail("got " + got + ", want " + what)
}

func quoteShort(text string) string { return fmt.Sprintf("%.30q", text) }

func (s *scanner) accept(symbol string) bool {
	found := strings.HasPrefix(s.rest, symbol)
	if found {
		s.advance(len(symbol))
	}
	return found
}

func (s *scanner) expect(symbol string) {
	if !s.accept(symbol) {
		s.want(strconv.Quote(symbol))
	}
}

func (s *scanner) expectEnd() {
	if s.rest != "" {
		s.want("the end of the line")
	}
}

// peekWord returns the name, number or keyword that comes next, or "".
func (s *scanner) peekWord() string {
	end := strings.IndexFunc(s.rest, endsWord)
	if end < 0 {
		return s.rest
	}
	return s.rest[:end]
}

// afterWord reports whether symbol follows the next word. It keeps keywords usable as names.
func (s *scanner) afterWord(symbol string) bool {
	return strings.HasPrefix(trimSpace(s.rest[len(s.peekWord()):]), symbol)
}

// acceptPrefix accepts a keyword only if another word follows, as in "call f".
// Alone it is a variable.
func (s *scanner) acceptPrefix(keyword string) bool {
	ahead := *s
	return ahead.acceptWord(keyword) && ahead.peekWord() != "" && s.accept(keyword)
}

// acceptFunction accepts a name with its opening bracket.
func (s *scanner) acceptFunction(name string) bool {
	return s.afterWord("(") && s.acceptWord(name) && s.accept("(")
}

func (s *scanner) expectWord(word string) {
	if !s.acceptWord(word) {
		s.want(strconv.Quote(word))
	}
}

// list reads items with commas between them. There are none if the line ends or closes a bracket.
func (s *scanner) list(item func()) {
	more := s.rest != "" && !strings.HasPrefix(s.rest, ")")
	for more {
		item()
		more = s.accept(",")
	}
}

func (s *scanner) acceptWord(word string) bool { return s.peekWord() == word && s.accept(word) }

func isNameRune(r rune) bool {
	return r == '_' || r == '\'' || unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
}

func isName(word string) bool {
	return word != "" && !startsWithDigit(word) && !strings.ContainsFunc(word, func(r rune) bool { return !isNameRune(r) })
}

// isDottedName also admits the compiler's own names, such as gcd.a and row.2.
func isDottedName(word string) bool {
	first, rest, dotted := strings.Cut(word, ".")
	return isName(first) && (!dotted || rest != "" && !strings.ContainsFunc(rest, endsWord))
}

func endsWord(r rune) bool { return !isNameRune(r) && r != '.' }

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

// atInteger reports whether a number, perhaps negative, comes next.
func (s *scanner) atInteger() bool { return startsWithDigit(strings.TrimPrefix(s.rest, "-")) }

// integer reads a number from low to high.
func (s *scanner) integer(low, high int64) int64 {
	if !s.atInteger() {
		s.want("a number")
		return low
	}
	length := len(s.rest) - len(strings.TrimLeft(s.rest[1:], "0123456789"))
	value, err := strconv.ParseInt(s.rest[:length], 10, 64)
	if errors.Is(err, strconv.ErrRange) || value < low || value > high {
		s.fail(fmt.Sprintf("the number must lie between %d and %d", low, high))
		return low
	}
	s.advance(length)
	return value
}

func (s *scanner) quoted() string {
	literal, err := strconv.QuotedPrefix(s.rest)
	if err != nil || literal[0] != '"' || !utf8.ValidString(literal) {
		s.want("a string in double quotes")
		return ""
	}
	s.advance(len(literal))
	text, _ := strconv.Unquote(literal) // QuotedPrefix has checked it
	return text
}
