package ir_test

import (
	"fmt"
	"log"

	"whilec/ir"
)

// This reads IR text, rewrites x * 2 as x + x, and checks the result.
func Example() {
	p, err := ir.Parse("double.wir", []byte(`wir 1
vars x
b1:
  $1 := x * 2
  print $1
  halt`))
	if err != nil {
		log.Fatal(err)
	}
	for body := range p.Bodies() {
		for _, block := range body.Blocks {
			for i := range block.Instrs {
				in := &block.Instrs[i]
				if in.Op == ir.Mul && in.B == body.Const(2) {
					in.Op, in.B = ir.Add, in.A
				}
			}
		}
	}
	if err := p.Verify(); err != nil {
		log.Fatal(err)
	}
	fmt.Print(p.Listing())
	// Output:
	// b1:
	//   $1 := x + x
	//   print $1
	//   halt
}
