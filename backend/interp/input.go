package interp

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"whilec/backend/internal/stop"
)

// longestWord is more than any value needs, once its leading zeros are cut to one.
const longestWord = 32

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

func (in *input) integer() (int64, error) { return in.value(parseInteger, stop.NotAnInteger) }
func (in *input) truth() (int64, error)   { return in.value(parseTruth, stop.NotATruthValue) }

func (in *input) value(parse func(string) (int64, bool), complaint string) (int64, error) {
	word, err := in.word()
	if err != nil {
		return 0, err
	}
	if len(word) == 0 {
		return 0, &RuntimeError{Message: stop.InputEnded}
	}
	value, ok := parse(string(word))
	if !ok {
		return 0, &RuntimeError{Message: complaint}
	}
	return value, nil
}

// word returns the next word, which is empty at the end of the input. It gives
// up on one that is too long to be a value, so that an endless one costs nothing.
func (in *input) word() ([]byte, error) {
	word := in.space[:0]
	for len(word) < longestWord {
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
		case isSpace(c):
			if len(word) > 0 {
				return word, nil
			}
		case c != '0' || !isZero(word):
			word = append(word, c)
		}
	}
	return word, nil
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

func isZero(word []byte) bool {
	return string(word) == "0" || string(word) == "-0" || string(word) == "+0"
}

func parseInteger(word string) (int64, bool) {
	value, err := strconv.ParseInt(word, 10, 64)
	return value, err == nil
}

func parseTruth(word string) (int64, bool) {
	return bit(word == "true"), word == "true" || word == "false"
}
