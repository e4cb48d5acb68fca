package loop

import (
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxUnswitched is the most instructions of a loop that is copied.
const maxUnswitched = 48

// UnswitchLoops takes a test that comes out the same on every trip out of a small
// loop. The test runs once, and chooses between two copies of the loop, one for
// each outcome. Of a nest only one loop is copied, the innermost that has such a test.
// The sign of a number that is only divided counts as one: see unswitch_sign.go.
//
//	b2: if v = 1 goto b3 else b4          b6: if v = 1 goto b3 else b7
//	b3: print i                           b3: print i
//	    goto b4                     =>        i := i + 1
//	b4: i := i + 1                            if i < n goto b3 else b5
//	    if i < n goto b2 else b5          b7: i := i + 1
//	                                          if i < n goto b7 else b5
//
// (That is once simplifycfg has tidied up.) The method is in Allen and Cocke, "A
// catalogue of optimizing transformations" (1972).
func UnswitchLoops(u *edit.Unit) {
	var loops []switchedLoop
	// A loop is left alone once one inside it has been chosen, or found too long.
	outward(u, func(loop *description) (goOn bool) {
		l := switchedLoop{header: loop.header, end: loop.end}
		fork, found := findSwitch(loop)
		if !found {
			l.shrinking = loop.shrinking()
		}
		if !found && l.shrinking == nil {
			return loop.size <= maxUnswitched
		}
		l.fork, l.chooser = fork, u.BlockBefore(loop.header)
		u.EnterAt(loop.id, l.chooser)
		loops = append(loops, l)
		return false
	})
	// Every chooser is in place before anything is copied, as one loop's exit may be another's entry.
	for _, l := range loops {
		if l.shrinking != nil {
			l.splitOnSigns(u)
		} else {
			l.split(u)
		}
	}
}

// switchedLoop is the blocks from header up to end, which are entered through chooser.
// Either fork ends in an invariant test, or the loop is to be split on some signs.
type switchedLoop struct {
	header, end, fork, chooser ir.BlockID
	shrinking                  []ir.Var
}

// findSwitch returns the block whose test is to move out of the loop.
func findSwitch(loop *description) (fork ir.BlockID, found bool) {
	for b := loop.header; b < loop.end && loop.isPlain(); b++ {
		if !loop.hasInvariantTest(b) || !loop.onEveryTrip(b) {
			continue
		}
		if test := &loop.Blocks[b].End; loop.size > maxUnswitched {
			loop.Missed(test.Pos, func() string {
				return "kept the test " + loop.Text(test) + " in the loop: the loop is too long to copy"
			})
			break
		}
		return b, true
	}
	return 0, false
}

func (l switchedLoop) split(u *edit.Unit) {
	test := u.Blocks[l.fork].End
	twin := u.CloneBlocks(l.header, l.end)
	u.Blocks[l.chooser].End, u.Blocks[l.chooser].Succ = test, [2]ir.BlockID{l.header, twin}
	twinFork := twin + l.fork - l.header
	u.Jump(l.fork, u.Blocks[l.fork].Succ[0])
	u.Jump(twinFork, u.Blocks[twinFork].Succ[1])
	u.Did(test.Pos, func() string {
		return "copied the loop for each outcome of " + u.Text(&test) + ": its operands do not change there"
	})
}
