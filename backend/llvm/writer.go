package llvm

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"

	"whilec/ir"
)

const bufferSize = 64 << 10

// writer builds text without fmt, which would take most of the time of a build.
// It keeps the first error, and tells origin where each line came from.
type writer struct {
	to     io.Writer // nil if the text is to stay in the buffer
	buffer []byte
	err    error

	origin  func(line int, pos ir.Pos)
	lines   int // before buffer[counted]
	counted int
}

func newWriter(to io.Writer, origin func(int, ir.Pos)) *writer {
	return &writer{to: to, origin: origin}
}

func (w *writer) str(text string) *writer {
	w.buffer = append(w.buffer, text...)
	return w
}

// int writes a number. Most are one digit, or the short number in a name.
func (w *writer) int(n int64) *writer {
	const short = 1 << 32
	switch {
	case n < 0 || n >= short:
		w.buffer = strconv.AppendInt(w.buffer, n, 10)
	case n < 10:
		w.buffer = append(w.buffer, '0'+byte(n))
	default:
		w.digits(uint32(n))
	}
	return w
}

// digits fills in a number from its end, in place, which spares the copy that strconv makes.
func (w *writer) digits(n uint32) {
	const longest = len("4294967295")
	start := len(w.buffer)
	end := start + 1
	for power := uint64(10); power <= uint64(n); power *= 10 {
		end++
	}
	text := slices.Grow(w.buffer, longest)[:end]
	for i := end - 1; i >= start; i-- {
		text[i] = '0' + byte(n%10)
		n /= 10
	}
	w.buffer = text
}

// symbol writes the name of a global, in quotes if the user's part needs them.
func (w *writer) symbol(prefix, name string) *writer {
	if strings.ContainsFunc(name, func(r rune) bool { return r > '~' || r == '\'' }) {
		return w.str("@").quoted(prefix + name)
	}
	return w.str("@").str(prefix).str(name)
}

// quoted writes any bytes as an LLVM string.
func (w *writer) quoted(text string) *writer {
	const hex = "0123456789ABCDEF"
	w.str(`"`)
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			w.buffer = append(w.buffer, '\\', hex[c>>4], hex[c&15])
		} else {
			w.buffer = append(w.buffer, c)
		}
	}
	return w.str(`"`)
}

// cameFrom attributes the lines since its last call to pos, which may be the zero Pos.
func (w *writer) cameFrom(pos ir.Pos) {
	if w.origin != nil {
		for range bytes.Count(w.buffer[w.counted:], []byte{'\n'}) {
			w.lines++
			if pos != (ir.Pos{}) {
				w.origin(w.lines, pos)
			}
		}
	}
	w.counted = len(w.buffer)
	if len(w.buffer) >= bufferSize && w.to != nil {
		w.flush()
	}
}

// append adds a long text, which has no source positions.
func (w *writer) append(text []byte) {
	if w.to == nil {
		w.buffer = append(w.buffer, text...)
		w.counted = len(w.buffer)
		return
	}
	w.flush()
	w.send(text)
}

func (w *writer) send(text []byte) {
	if w.err == nil && len(text) > 0 {
		_, w.err = w.to.Write(text)
	}
}

func (w *writer) flush() {
	w.send(w.buffer)
	w.buffer, w.counted = w.buffer[:0], 0
}

func (w *writer) close() error {
	w.flush()
	return w.err
}
