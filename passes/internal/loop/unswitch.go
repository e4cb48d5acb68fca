package loop

import (
	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

// maxUnswitched is the most instructions of a loop that is copied.
const maxUnswitched = 48

// UnswitchLoops takes a test that comes out the same on every trip out of a small
// loop. The test runs once, and chooses between two copies of the loop, one for
// each outcome. Of a nest only one loop is copied, the innermost that has such a test.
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
	if len(u.Graph.Loops) == 1 {
		return
	}
	var loops []switchedLoop
	loop := newSurveyedLoop(u)
	// A loop is left alone once one inside it has been chosen, or found too long.
	leftAlone := make([]bool, len(u.Graph.Loops))
	for id := facts.LoopID(len(u.Graph.Loops) - 1); id > facts.NoLoop; id-- {
		if !leftAlone[id] {
			loop.survey(id)
			fork, found := findSwitch(loop)
			if found {
				chooser := u.BlockBefore(loop.header)
				u.EnterAt(id, chooser)
				loops = append(loops, switchedLoop{loop.header, loop.end, fork, chooser})
			}
			leftAlone[id] = found || loop.size > maxUnswitched
		}
		if leftAlone[id] {
			leftAlone[u.Graph.Loops[id].Parent] = true
		}
	}
	// Every chooser is in place before anything is copied, as one loop's exit may be another's entry.
	for _, loop := range loops {
		loop.split(u)
	}
}

// switchedLoop is the blocks from header up to end. They are entered through
// chooser, and fork ends in the invariant test.
type switchedLoop struct{ header, end, fork, chooser ir.BlockID }

// findSwitch returns the block whose test is to move out of the loop.
func findSwitch(loop *surveyedLoop) (fork ir.BlockID, found bool) {
	for b := loop.header; b < loop.end; b++ {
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
