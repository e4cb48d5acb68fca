// Hoist is a pass in a module of its own: loop-invariant code motion as the
// textbooks give it. It reads IR text and writes IR text, with its remarks on
// standard error, so whilec can also run it as --passes exec:./hoist.
package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"whilec/ir"
	"whilec/passes"
)

// hoist moves x := a op b out of a loop if neither a nor b changes there, nothing
// else there assigns x, and no earlier value of x is needed.
func hoist(_ context.Context, body *passes.Body) error {
	for _, loop := range body.Loops() {
		assignments := map[ir.Operand]int{}
		for _, b := range loop.Blocks {
			for _, in := range body.Code.Blocks[b].Instrs {
				if in.Dst != ir.NoVar {
					assignments[in.Dst.Operand()]++
				}
			}
		}
		for _, b := range loop.Blocks {
			for i, in := range body.Code.Blocks[b].Instrs {
				invariant := in.Op.Computes() && assignments[in.A]+assignments[in.B]+assignments[in.C] == 0
				if !invariant || assignments[in.Dst.Operand()] > 1 || body.LiveIn(loop.Header, in.Dst) {
					continue
				}
				text := body.Code.InstrText(&in)
				switch {
				case !in.Movable():
					body.Missed(in.Pos, "kept "+text+": it may stop the program")
				case !onEveryTrip(body, loop, b):
					body.Missed(in.Pos, "kept "+text+": some trips do not need it")
				default:
					body.Did(in.Pos, "moved "+text+" out of the loop: its operands do not change there")
					body.InsertBeforeLoop(loop, in)
					body.Remove(b, i)
				}
			}
		}
	}
	return nil
}

// onEveryTrip reports whether b dominates each block that leads back to the loop's header.
func onEveryTrip(body *passes.Body, loop passes.Loop, b ir.BlockID) bool {
	for _, pred := range body.Predecessors(loop.Header) {
		if body.Dominates(loop.Header, pred) && !body.Dominates(b, pred) {
			return false
		}
	}
	return true
}

func run() error {
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		return err
	}
	program, err := ir.Parse("<stdin>", text)
	if err != nil {
		return err
	}
	show := func(r passes.Remark) { fmt.Fprintf(os.Stderr, "%v: %s\n", r.Pos, r.Message) }
	pipeline := []passes.Pass{passes.OnBodies("hoist", hoist)}
	if err := passes.Run(program, pipeline, passes.Options{Remark: show}); err != nil {
		return err
	}
	return program.Write(os.Stdout)
}

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "hoist:", err)
		os.Exit(1)
	}
}
