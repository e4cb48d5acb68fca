// Package fuzz_test holds the fuzz targets of the two parsers. An ordinary test
// run tries their seeds and what earlier fuzzing found, in testdata.
package fuzz_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/require"

	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/ir"
	"whilec/passes"
)

// expectation matches the lines of the front end's test data that are not While.
var expectation = regexp.MustCompile(`(?m)(^### .*\n)+`)

// sourceSeeds returns programs in every spelling, right and wrong.
func sourceSeeds(f testing.TB) (seeds [][]byte) {
	f.Helper()
	for _, path := range []string{
		"testdata/spellings.txtar", "../testdata/dialects.txtar", "../testdata/language.txtar", "../../frontend/testdata/spellings.txtar",
		"../../frontend/testdata/diagnostics.txtar", "../../frontend/testdata/format.txtar", "../../frontend/testdata/lower.txtar",
		"../testdata/pasted.txtar", "../../frontend/testdata/pasted.txtar", "../../frontend/testdata/fragments.txtar",
	} {
		archive, err := txtar.ParseFile(path)
		require.NoError(f, err)
		for _, file := range archive.Files {
			for _, program := range expectation.Split(string(file.Data), -1) {
				if filepath.Ext(file.Name) == ".while" || filepath.Ext(file.Name) == "" {
					seeds = append(seeds, []byte(program))
				}
			}
		}
	}
	kernels, err := filepath.Glob("../../examples/kernels/*.while")
	require.NoError(f, err)
	for _, path := range kernels {
		src, err := os.ReadFile(path)
		require.NoError(f, err)
		seeds = append(seeds, src)
	}
	return seeds
}

// FuzzWhile checks that any bytes get either a program or a readable error, and
// that a program formats, parses back to the same tree, and compiles.
func FuzzWhile(f *testing.F) {
	for _, seed := range sourceSeeds(f) {
		f.Add(seed, false, false)
		f.Add(seed, true, true)
	}
	f.Fuzz(func(t *testing.T, src []byte, layout, braceComments bool) {
		checkSource(t, src, frontend.Options{Layout: layout, BraceComments: braceComments})
	})
}

func checkSource(t *testing.T, src []byte, opts frontend.Options) {
	t.Helper()
	if file := checkReading(t, src, opts); file != nil {
		compile(t, frontend.Lower(file))
	}
}

// checkReading is the part of checkSource that needs only the front end.
func checkReading(t *testing.T, src []byte, opts frontend.Options) *frontend.File {
	t.Helper()
	file, diagnostics := frontend.Parse("p.while", src, opts)
	require.Equal(t, file == nil, diagnostics.HasErrors())
	require.NotContains(t, diagnostics.String(), "\x1b")
	if file == nil {
		return nil
	}
	formatted := string(frontend.Format(file))
	for _, opts := range []frontend.Options{{}, {Layout: true, BraceComments: true}} {
		opts.Fragments = file.IsFragment()
		again, diagnostics := frontend.Parse("p.while", []byte(formatted), opts)
		require.NotNil(t, again, "%s\n%s\n%s", src, formatted, diagnostics)
		for _, d := range diagnostics {
			require.Contains(t, []string{"unread-input", "uncalled-procedure", "borrowed-spelling", "fragment"}, d.Code, "%s\n%s", src, formatted)
		}
		require.Equal(t, tree(file), tree(again), "%s\n%s", src, formatted)
		require.Equal(t, formatted, string(frontend.Format(again)), "%s", src)
	}
	require.NoError(t, frontend.Lower(file).Verify(), "%s", src)
	return file
}

// tree lists all that a program means, without positions and without the order
// of its variables and expressions.
func tree(f *frontend.File) (nodes []string) {
	names := func(variables ...frontend.VarID) (names []string) {
		for _, v := range variables {
			if v != frontend.NoVar {
				names = append(names, f.QualifiedName(v))
			}
		}
		return names
	}
	for v := range frontend.VarID(len(f.Variables)) {
		d := f.Decl(v)
		nodes = append(nodes, fmt.Sprintln(names(v), d.Type, d.Local, d.Final))
	}
	slices.Sort(nodes)
	for _, p := range f.Procedures {
		nodes = append(nodes, fmt.Sprintln(p.Name, names(p.Params...), names(p.Results...), p.Body, p.ReturnsValue, p.Type))
	}
	graph := frontend.NewGraph(f)
	for id := range f.Body().End {
		s := f.Stmt(id)
		nodes = append(nodes, fmt.Sprintln(f.Label(id), s.Kind, s.SameLine, s.Spaced, s.Implicit, s.Op, names(s.Var), s.Text,
			s.Body, s.Else, s.Step, s.Proc, names(f.Results(id)...), graph.Blocks[id]))
		for part := range f.Expressions(id) {
			e := f.Expr(part)
			nodes = append(nodes, fmt.Sprintln(e.Kind, e.Op, names(e.Var), e.Value, e.Proc, len(f.Operands(part))))
		}
	}
	return nodes
}

// FuzzIR checks that any bytes get either an error or valid IR, which compiles.
func FuzzIR(f *testing.F) {
	for _, seed := range sourceSeeds(f) {
		if file, _ := frontend.Parse("p.while", seed, frontend.Options{}); file != nil {
			p := frontend.Lower(file)
			f.Add([]byte(p.String()))
			require.NoError(f, passes.Run(p, passes.Level(2), passes.Options{}))
			f.Add([]byte(p.String()))
		}
	}
	everyInstruction, err := os.ReadFile("../../ir/testdata/version1.wir")
	require.NoError(f, err)
	f.Add(everyInstruction)
	f.Fuzz(func(t *testing.T, text []byte) {
		p, err := ir.Parse("p.wir", text)
		if err != nil {
			require.True(t, strings.HasPrefix(err.Error(), "p.wir:"), err.Error())
			return
		}
		compile(t, p)
	})
}

// compile takes a program to LLVM text, checking the IR after each pass and the allocation.
func compile(t *testing.T, p *ir.Program) {
	t.Helper()
	require.NoError(t, p.Verify())
	parsesBack(t, p)
	require.NoError(t, passes.Run(p, passes.Level(2), passes.Options{VerifyEach: true, VerifyTemporaries: true}))
	parsesBack(t, p)
	for _, registers := range []int{regalloc.MinRegisters, regalloc.DefaultRegisters} {
		allocation, err := regalloc.Allocate(p, registers)
		require.NoError(t, err)
		require.NoError(t, regalloc.Check(p, allocation))
		var module strings.Builder
		require.NoError(t, llvm.Emit(&module, p, allocation, llvm.Options{}))
		require.Contains(t, module.String(), "define i32 @main(")
	}
}

func parsesBack(t *testing.T, p *ir.Program) {
	t.Helper()
	text := p.String()
	again, err := ir.Parse("p.wir", []byte(text))
	require.NoError(t, err, text)
	require.Equal(t, text, again.String())
}
