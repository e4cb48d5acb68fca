package observe

import "bytes"

// Difference is the first respect in which two runs disagree.
type Difference uint8

// The differences, in the order in which Compare looks for them.
const (
	// None says that the runs agree as far as both got.
	None Difference = iota
	// Promise says that the second run met a false mark, and so could have done anything.
	Promise
	// Output says that they printed different things.
	Output
	// Status says that one stopped with a run-time error and the other did not.
	Status
	// Error says that they stopped with different messages or at different places.
	Error
	// Input says that they consumed different amounts of input.
	Input
)

// Compare names what two outcomes cannot agree on, however a run that was cut
// would go on.
func Compare(a, b Outcome) Difference {
	common := min(len(a.Output), len(b.Output))
	bothEnded := !a.Cut() && !b.Cut()
	switch {
	case b.Ending == BrokenPromise:
		return Promise
	case !bytes.Equal(a.Output[:common], b.Output[:common]):
		return Output
	case bothEnded && a.Ending != b.Ending:
		return Status
	case bothEnded && a.Summary() != b.Summary():
		return Error
	case !a.Cut() && len(b.Output) > common, !b.Cut() && len(a.Output) > common:
		return Output
	case !a.Cut() && b.Consumed > a.Consumed, !b.Cut() && a.Consumed > b.Consumed:
		return Input
	}
	return None
}

// TellsAsMuchAs reports whether o got at least as far as a run that it agrees with.
func (o Outcome) TellsAsMuchAs(other Outcome) bool {
	if !o.Cut() {
		return true
	}
	return other.Cut() && len(o.Output) >= len(other.Output) && o.Consumed >= other.Consumed
}

// Line is one line of an output.
type Line struct {
	// Number counts from 1.
	Number int
	Text   string
	// Missing says that the output ended before this line, and Open that it ended within it.
	Missing, Open bool
}

// FirstDifferentLines returns the line of each output at which the two part.
func FirstDifferentLines(a, b []byte) (Line, Line) {
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	start := bytes.LastIndexByte(a[:same], '\n') + 1
	return lineAt(a, start), lineAt(b, start)
}

func lineAt(output []byte, start int) Line {
	text, _, ended := bytes.Cut(output[start:], []byte("\n"))
	return Line{
		Number:  1 + bytes.Count(output[:start], []byte("\n")),
		Text:    string(text),
		Missing: start == len(output),
		Open:    !ended,
	}
}
