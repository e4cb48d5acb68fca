package interp

import "whilec/ir"

// Stats counts executed instructions, the ends of blocks included. One that
// stops the program with an error counts; one that the step limit holds back does not.
type Stats struct {
	// ByOp has an entry for each operation that ran. A test that ends a block
	// counts under its comparison.
	ByOp map[ir.Op]int64
	// Entries says how often each block was entered: by body, in the order of
	// Program.Bodies, and then by BlockID.
	Entries [][]int64
}

// Total returns the number of steps that the run took.
func (s Stats) Total() int64 {
	var total int64
	for _, count := range s.ByOp {
		total += count
	}
	return total
}

// tally counts the operations from how often each segment was entered. The
// last to be entered ran only as far as the instruction before unreached.
func tally(segments []segment, unreached site) map[ir.Op]int64 {
	byOp := map[ir.Op]int64{}
	for _, s := range segments {
		count := *s.entries
		for i := range s.steps {
			at := s.start.plus(i)
			if at == unreached {
				count--
			}
			if count == 0 {
				break
			}
			byOp[at.instr().Op] += count
		}
	}
	return byOp
}

// blockEntries picks out the segments that start a block, which come in order.
func blockEntries(segments []segment) [][]int64 {
	var entries [][]int64
	for _, s := range segments {
		if s.start.index > 0 {
			continue
		}
		if s.start.block == 0 {
			entries = append(entries, nil)
		}
		body := &entries[len(entries)-1]
		*body = append(*body, *s.entries)
	}
	return entries
}
