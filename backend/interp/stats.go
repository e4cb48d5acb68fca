package interp

import "whilec/ir"

// Stats counts executed instructions, the ends of blocks included. One that
// stops the program with an error counts; one that the step limit holds back does not.
type Stats struct {
	// ByOp has an entry for each operation that ran. A test that ends a block
	// counts under its comparison.
	ByOp map[ir.Op]int64
}

// Total returns the number of steps that the run took.
func (s Stats) Total() int64 {
	var total int64
	for _, count := range s.ByOp {
		total += count
	}
	return total
}

// tally works out the statistics from how often each block was entered. The
// last block to be entered ran only as far as the instruction before unreached.
func tally(p *ir.Program, entries []int64, unreached site) Stats {
	byOp := map[ir.Op]int64{}
	for b, count := range entries {
		block := &p.Blocks[b]
		for i := range steps(block) {
			if (site{ir.BlockID(b), i}) == unreached {
				count--
			}
			if count == 0 {
				break
			}
			byOp[block.At(i).Op] += count
		}
	}
	return Stats{ByOp: byOp}
}
