package observe

import (
	"errors"
	"io"
)

var errNoRoom = errors.New("too much input or output")

// Tape keeps what has been read from a stream, so that every run gets the same
// input. The stream is read only as far as some run needs it.
type Tape struct {
	source io.Reader
	data   []byte
	err    error
}

// NewTape returns a tape of which nothing has been read yet.
func NewTape(source io.Reader) *Tape { return &Tape{source: source} }

// Start returns the first bytes of the tape, which some run must have consumed.
func (t *Tape) Start(consumed int) []byte { return t.data[:consumed] }

func (t *Tape) extend() {
	var chunk [4096]byte
	n, err := t.source.Read(chunk[:])
	t.data = append(t.data, chunk[:n]...)
	t.err = err
}

// replay reads a tape a byte at a time, so that no buffer hides how much a run took.
type replay struct {
	tape           *Tape
	consumed, room int
	ended          bool
}

func (r *replay) Read(into []byte) (int, error) {
	if r.consumed == r.room {
		return 0, errNoRoom
	}
	for r.consumed == len(r.tape.data) {
		if r.tape.err != nil {
			r.ended = true
			return 0, r.tape.err
		}
		r.tape.extend()
	}
	n := copy(into, r.tape.data[r.consumed:r.consumed+1])
	r.consumed += n
	return n, nil
}

// Capture is a writer that keeps the first Room bytes, and then fails. So a
// program that prints for ever stops before it fills the memory.
type Capture struct {
	Room int
	Data []byte
	// Full says that something did not fit.
	Full bool
}

func (c *Capture) Write(data []byte) (int, error) {
	n := min(len(data), c.Room-len(c.Data))
	c.Data = append(c.Data, data[:n]...)
	if n < len(data) {
		c.Full = true
		return n, errNoRoom
	}
	return n, nil
}
