package worksheet

import "whilec/passes/dataflow"

// Character says which instance of the framework the analysis is, as in
// "backward, may, least fixed point".
func (s *Sheet) Character() string {
	switch direction := s.Direction.String(); {
	case s.Widens:
		return direction + ", with widening and narrowing"
	case !s.HasSets():
		return direction + ", least fixed point"
	case s.FixedPoint == dataflow.Greatest:
		return direction + ", must, greatest fixed point"
	default:
		return direction + ", may, least fixed point"
	}
}

// Notation explains the symbols of the equations that are not those of sets.
func (s *Sheet) Notation() []string {
	if s.HasSets() {
		return nil
	}
	notes := []string{"ι is the state at the start, in which nothing is known of the source's variables. ⟦a⟧ is the value of a at the block's entry. A block that is sure to divide by zero gives ⊥."}
	if s.Learns {
		notes = append(notes, "true and false keep the part of a state in which the test at that label holds, or fails.")
	}
	if s.Widens {
		notes = append(notes, "At the head of a loop, each new value is widened until nothing changes, and then narrowed.")
	}
	return notes
}
