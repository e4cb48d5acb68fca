package interp

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"whilec/backend/internal/stop"
	"whilec/ir"
)

// longestWord is more than any 64-bit value needs, once its leading zeros are cut to one.
const longestWord = stop.QuotedBytes

// Text that was copied from a document, or saved by Notepad, has these characters.
var (
	wideSpaces = [][]byte{[]byte("\u00a0"), []byte("\u2007"), []byte("\u202f"), []byte("\ufeff")}
	wideMinus  = []byte("−")
)

// input splits the program's input into words.
type input struct {
	buffer *bufio.Reader
	out    *output
	space  [longestWord]byte
}

func newInput(r io.Reader, out *output) *input {
	if r == nil {
		r = strings.NewReader("")
	}
	return &input{buffer: bufio.NewReader(r), out: out}
}

// read carries out Read or ReadTruth.
func (in *input) read(instr *ir.Instr) (int64, error) {
	parse, complaint := parseInteger, stop.NotAnInteger
	if instr.Op == ir.ReadTruth {
		parse, complaint = parseTruth, stop.NotATruthValue
	}
	if instr.Flags&ir.OrNumber != 0 {
		parse = parseTest
	}
	word, err := in.word(longestWord)
	if err != nil {
		return 0, err
	}
	value, ok := parse(string(word))
	if !ok {
		return 0, &RuntimeError{Message: explain(word, complaint)}
	}
	return value, nil
}

// explain says what is wrong with a word that is no value.
func explain(word []byte, complaint string) string {
	if len(word) == 0 {
		return stop.InputEnded
	}
	start := string(word[:min(2, len(word))])
	if start == "\xff\xfe" || start == "\xfe\xff" || strings.Contains(start, "\x00") {
		return stop.InputIsUTF16
	}
	var quoted []byte
	for _, c := range word[:min(len(word), stop.QuotedBytes)] {
		if c < ' ' || c == '\x7f' || c == '"' || c == '\\' {
			quoted = fmt.Appendf(quoted, `\x%02x`, c)
		} else {
			quoted = append(quoted, c)
		}
	}
	if len(word) >= stop.QuotedBytes {
		quoted = append(quoted, "..."...)
	}
	return complaint + fmt.Sprintf(stop.BadWord, quoted)
}

// word returns the next word, which is empty at the end of the input. It gives
// up on one that is too long to be a value, so that an endless one costs nothing.
func (in *input) word(longest int) ([]byte, error) {
	word := in.space[:0]
	for len(word) < longest {
		if in.buffer.Buffered() == 0 {
			if err := in.out.flush(); err != nil {
				return nil, err
			}
		}
		c, err := in.buffer.ReadByte()
		switch {
		case errors.Is(err, io.EOF):
			return word, nil
		case err != nil:
			return nil, fmt.Errorf("cannot read the input: %w", err)
		}
		var sawSpace bool
		word, sawSpace = extend(word, c)
		if sawSpace && len(word) > 0 {
			break
		}
	}
	return word, nil
}

// extend adds a byte to a word, unless it is or completes a space.
func extend(word []byte, c byte) (_ []byte, sawSpace bool) {
	switch {
	case isSpace(c):
		return word, true
	case c == '0' && isZero(word):
		return word, false
	case c < utf8.RuneSelf:
		return append(word, c), false
	}
	word = append(word, c)
	for _, space := range wideSpaces {
		if before, found := bytes.CutSuffix(word, space); found {
			return before, true
		}
	}
	if before, found := bytes.CutSuffix(word, wideMinus); found {
		return append(before, '-'), false
	}
	return word, false
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

func isZero(word []byte) bool {
	return string(word) == "0" || string(word) == "-0" || string(word) == "+0"
}

func parseInteger(word string) (int64, bool) {
	value, err := strconv.ParseInt(strings.Replace(word, string(wideMinus), "-", 1), 10, 64)
	return value, err == nil
}

func parseTruth(word string) (int64, bool) {
	return bit(word == "true"), word == "true" || word == "false"
}

// parseTest takes a truth value, or an integer that holds unless it is 0.
func parseTest(word string) (int64, bool) {
	if value, isInteger := parseInteger(word); isInteger {
		return bit(value != 0), true
	}
	return parseTruth(word)
}
