package prove

import (
	"fmt"

	"whilec/internal/check/observe"
)

// Text says what a result is worth, in a line.
func (r Result) Text() string {
	switch r.Proof {
	case Proved:
		return "proved: the same on every input, however long the run"
	case Bounded:
		return fmt.Sprintf("bounded: the same while no loop makes more than %s, and calls nest no deeper (%s)",
			observe.Count(r.Trips, "trip", "trips"), r.Detail)
	case Unknown, Refuted:
	}
	return string(r.Proof) + ": " + r.Detail
}

// Fields is a Result as JSON gives it.
type Fields struct {
	Proof      *Proof      `json:"proof"`
	Trips      int         `json:"trips,omitempty"`
	Invariants []Invariant `json:"invariants,omitempty"`
}

// Fields has no proof if there is no result, or if the programs differ.
func (r *Result) Fields() Fields {
	if r == nil || r.Proof == Refuted {
		return Fields{}
	}
	return Fields{&r.Proof, r.Trips, r.Invariants}
}

// Word returns the proof for a cell of CSV.
func (f Fields) Word() string {
	if f.Proof == nil {
		return ""
	}
	return string(*f.Proof)
}
