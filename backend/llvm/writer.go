package llvm

import (
	"bytes"
	"io"
	"strconv"
	"strings"

	"whilec/ir"
)

const bufferSize = 64 << 10

// writer builds text without fmt, which would take most of the time of a build.
// It keeps the first error, and tells origin where each line came from.
type writer struct {
	to     io.Writer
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

func (w *writer) int(n int64) *writer {
	if 0 <= n && n <= 9 {
		w.buffer = append(w.buffer, '0'+byte(n))
	} else {
		w.buffer = strconv.AppendInt(w.buffer, n, 10)
	}
	return w
}

// bytes writes a long text, which has no source positions.
func (w *writer) bytes(text []byte) {
	w.flush()
	if w.err == nil {
		_, w.err = w.to.Write(text)
	}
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
	if len(w.buffer) >= bufferSize {
		w.flush()
	}
}

func (w *writer) flush() {
	if w.err == nil {
		_, w.err = w.to.Write(w.buffer)
	}
	w.buffer, w.counted = w.buffer[:0], 0
}

func (w *writer) close() error {
	w.flush()
	return w.err
}
