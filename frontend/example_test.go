package frontend_test

import (
	"fmt"
	"os"

	"whilec/frontend"
)

// A program is parsed once, and can then be listed, lowered or formatted.
func Example() {
	const src = "s := 0; FOR i := 1 TO n DO s += i OD; print s"
	file, diagnostics := frontend.Parse("sum.while", []byte(src), frontend.Options{})
	if file == nil {
		fmt.Print(diagnostics)
		return
	}
	for id, block := range frontend.NewGraph(file).Blocks {
		fmt.Printf("%d: %s", file.Label(frontend.StmtID(id)), file.BlockText(frontend.StmtID(id)))
		for _, next := range block.Successors() {
			fmt.Printf(" → %d", file.Label(next))
		}
		fmt.Println()
	}
	fmt.Println(frontend.Lower(file).Size(), "instructions")
	// Output:
	// 1: s := 0 → 2
	// 2: i := 1 → 3
	// 3: i <= n → 4 → 6
	// 4: s := s + i → 5
	// 5: i := i + 1 → 3
	// 6: print s
	// 9 instructions
}

func ExampleFormat() {
	const src = "int sum(int n) { for (i = 1; i <= n; i++) s += i; return s; }"
	file, _ := frontend.Parse("sum.while", []byte(src), frontend.Options{})
	fmt.Printf("%s", frontend.Format(file))
	// Output:
	// fun sum(n) (
	//   var i, s;
	//   for i := 1 to n do (
	//     s := s + i
	//   );
	//   return s
	// )
}

func ExampleDiagnostics_Render() {
	_, diagnostics := frontend.Parse("p.while", []byte("a := array(2);\nb := a + 1"), frontend.Options{})
	if err := diagnostics.Render(os.Stdout, false); err != nil {
		fmt.Println(err)
	}
	// Output:
	// p.while:2:6: an operand of '+' must be a number, but this is an array
	//     2 | b := a + 1
	//       |      ^
	//   note: it is an array because of this (p.while:1:6)
	//     1 | a := array(2);
	//       |      ^
}
