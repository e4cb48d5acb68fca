package llvm

import (
	"bytes"
	"encoding/binary"
	"io"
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

// int writes a number. That is much of the emitter's work, and most numbers are short.
func (w *writer) int(n int64) *writer {
	const short = 100_000_000
	if n < 0 || n >= short {
		w.buffer = strconv.AppendInt(w.buffer, n, 10)
		return w
	}
	// Up to eight digits fit in one word, the first in its lowest byte.
	digits, end := uint64('0'+n%10), len(w.buffer)+1
	for rest := uint32(n) / 10; rest > 0; rest /= 10 {
		digits = digits<<8 | uint64('0'+rest%10)
		end++
	}
	w.buffer = binary.LittleEndian.AppendUint64(w.buffer, digits)[:end]
	return w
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
