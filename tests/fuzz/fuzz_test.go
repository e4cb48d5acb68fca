// Package fuzz_test holds the fuzz targets of the two parsers. An ordinary test
// run tries their seeds and what earlier fuzzing found, in testdata.
package fuzz_test

import (
	"fmt"
	"os"
	"path/filepath"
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

// sourceSeeds returns programs in every spelling, right and wrong.
func sourceSeeds(f *testing.F) (seeds [][]byte) {
	f.Helper()
	for _, path := range []string{
		"testdata/spellings.txtar", "../testdata/dialects.txtar",
		"../../frontend/testdata/diagnostics.txtar", "../../frontend/testdata/format.txtar", "../../frontend/testdata/lower.txtar",
	} {
		archive, err := txtar.ParseFile(path)
		require.NoError(f, err)
		for _, file := range archive.Files {
			seeds = append(seeds, file.Data)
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
	file, diagnostics := frontend.Parse("p.while", src, opts)
	require.Equal(t, file == nil, diagnostics.HasErrors())
	require.NotContains(t, diagnostics.String(), "\x1b")
	if file == nil {
		return
	}
	formatted := string(frontend.Format(file))
	for _, opts := range []frontend.Options{{}, {Layout: true, BraceComments: true}} {
		again, diagnostics := frontend.Parse("p.while", []byte(formatted), opts)
		require.Empty(t, diagnostics.String(), formatted)
		require.Equal(t, tree(file), tree(again), formatted)
		require.Equal(t, formatted, string(frontend.Format(again)))
	}
	compile(t, frontend.Lower(file))
}

// tree lists every node of a program without positions, and without the order of its variables.
func tree(f *frontend.File) (nodes []string) {
	name := func(v frontend.VarID) string {
		if v == frontend.NoVar {
			return ""
		}
		return f.Variables[v].Name
	}
	for _, variable := range f.Variables {
		nodes = append(nodes, fmt.Sprint(variable))
	}
	slices.Sort(nodes)
	for id := range f.Body().End {
		s := f.Stmt(id)
		nodes = append(nodes, fmt.Sprintln(f.Label(id), s.Kind, s.SameLine, name(s.Var), s.Expr, s.Text, s.Body, s.Else))
	}
	for id := range frontend.ExprID(f.ExprLimit()) {
		e := f.Expr(id)
		nodes = append(nodes, fmt.Sprintln(e.Kind, e.Op, e.Left, e.Right, name(e.Var), e.Value))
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
	require.NoError(t, passes.Run(p, passes.Level(2), passes.Options{VerifyEach: true}))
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
