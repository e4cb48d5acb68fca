package llvm_test

import (
	"fmt"
	"log"
	"strings"

	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/passes"
)

// The whole compiler is five calls.
func Example() {
	file, diagnostics := frontend.Parse("p.while", []byte("y := x * x; print y + x * x"), frontend.Options{})
	if file == nil {
		log.Fatal(diagnostics)
	}
	program := frontend.Lower(file)
	if err := passes.Run(program, passes.Level(1), passes.Options{}); err != nil {
		log.Fatal(err)
	}
	allocation, err := regalloc.Allocate(program, regalloc.DefaultRegisters)
	if err != nil {
		log.Fatal(err)
	}
	var module strings.Builder
	if err := llvm.Emit(&module, program, allocation, llvm.Options{}); err != nil {
		log.Fatal(err)
	}
	main, _, _ := strings.Cut(module.String(), "  ret ")
	fmt.Print(main)
	// Output:
	// source_filename = "p.while"
	//
	// define i32 @main(i32 %argc, i8** %argv) "tune-cpu"="generic" {
	// b1:
	//   call void @while.arguments(i32 %argc, i8** %argv)
	//   %r0.1 = call i64 @while.initial(i64 1) ; x
	//   %r0.2 = mul i64 %r0.1, %r0.1 ; y
	//   %r0.3 = add i64 %r0.2, %r0.2
	//   call void @while.print(i64 %r0.3, i1 true)
	//   call void @while.flush()
}
