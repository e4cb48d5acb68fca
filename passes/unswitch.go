package passes

import (
	"whilec/ir"
)

// maxUnswitched is the most instructions of a loop that is copied.
const maxUnswitched = 48

// unswitchLoops takes a test that comes out the same on every trip out of a small
// innermost loop. The test runs once, and chooses between two copies of the
// loop, one for each outcome.
func unswitchLoops(u *unit) {
	for loop := range u.innerLoops() {
		for b := loop.header; b < loop.end; b++ {
			if loop.hasInvariantTest(b) && loop.onEveryTrip(b) {
				unswitch(loop, b)
				break
			}
		}
	}
}

func unswitch(loop *innerLoop, b ir.BlockID) {
	test := loop.Blocks[b].End
	if loop.size > maxUnswitched {
		loop.missed(test.Pos, func() string {
			return "kept the test " + loop.text(&test) + " in the loop: the loop is too long to copy"
		})
		return
	}
	chooser := loop.newBlock()
	twin := loop.cloneBlocks(loop.header, loop.end)
	loop.Blocks[chooser].End, loop.Blocks[chooser].Succ = test, [2]ir.BlockID{loop.header, twin}
	loop.enterAt(loop.id, chooser)
	twinTest := twin + b - loop.header
	loop.jump(b, loop.Blocks[b].Succ[0])
	loop.jump(twinTest, loop.Blocks[twinTest].Succ[1])
	loop.did(test.Pos, func() string {
		return "copied the loop for each outcome of " + loop.text(&test) + ": its operands do not change there"
	})
}
