package passes_test

import (
	"context"
	"fmt"
	"log"

	"whilec/frontend"
	"whilec/ir"
	"whilec/passes"
)

func lowered(source string) *ir.Program {
	file, diagnostics := frontend.Parse("p.while", []byte(source), frontend.Options{})
	if file == nil {
		log.Fatal(diagnostics)
	}
	return frontend.Lower(file)
}

func printRemark(r passes.Remark) { fmt.Printf("%v: %s: %s\n", r.Pos, r.Pass, r.Message) }

// Run two passes, and listen to their reasons.
func Example() {
	program := lowered("x := 6; y := x * 7; print y")
	pipeline, err := passes.Parse("constprop,dce")
	if err != nil {
		log.Fatal(err)
	}
	if err := passes.Run(program, pipeline, passes.Options{Remark: printRemark}); err != nil {
		log.Fatal(err)
	}
	fmt.Print(program.Listing())
	// Output:
	// 1:9: constprop: rewrote y := x * 7 as y := 42: x is 6
	// 1:21: constprop: rewrote print y as print 42: y is 42
	// 1:9: dce: removed y := 42: y is not live afterwards
	// 1:1: dce: removed x := 6: x is not live afterwards
	// b1:
	//   print 42
	//   halt
}

// Write a pass: dead-code elimination, by plain liveness.
func ExampleOnBodies() {
	sweep := passes.OnBodies("sweep", func(_ context.Context, body *passes.Body) error {
		for _, b := range body.Blocks() {
			for i, in := range body.Code.Blocks[b].Instrs {
				if !in.HasEffect() && !body.LiveAfter(b, i, in.Dst) {
					body.Did(in.Pos, "removed "+body.Code.InstrText(&in))
					body.Remove(b, i)
				}
			}
		}
		return nil
	})
	program := lowered("x := a + 1; x := a * 2; print x")
	if err := passes.Run(program, []passes.Pass{sweep}, passes.Options{Remark: printRemark}); err != nil {
		log.Fatal(err)
	}
	fmt.Print(program.Listing())
	// Output:
	// 1:1: sweep: removed x := a + 1
	// b1:
	//   x := a * 2
	//   print x
	//   halt
}
