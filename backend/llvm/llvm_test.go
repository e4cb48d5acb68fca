package llvm_test

import (
	"errors"
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/ir"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

func allocate(t *testing.T, blocks string) (*ir.Program, *regalloc.Allocation) {
	t.Helper()
	p, err := ir.Parse("t.wir", []byte("wir 1\nvars a, b, c\n"+blocks))
	require.NoError(t, err)
	allocation, err := regalloc.Allocate(p, 2)
	require.NoError(t, err)
	return p, allocation
}

// A case is IR text, a line "=>", and the body of main with two registers. What
// modules do under real LLVM is tested in the tests folder.
func TestMainFunction(t *testing.T) {
	const path = "testdata/main.txtar"
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	for i, file := range archive.Files {
		blocks, want, _ := strings.Cut(string(file.Data), "=>\n")
		p, allocation := allocate(t, blocks)
		var module strings.Builder
		require.NoError(t, llvm.Emit(&module, p, allocation, llvm.Options{}))
		_, got, _ := strings.Cut(module.String(), "{\n")
		got, _, _ = strings.Cut(got, "}\n")
		if archive.Files[i].Data = []byte(blocks + "=>\n" + got); !*update {
			assert.Equal(t, want, got, file.Name)
		}
	}
	if *update {
		require.NoError(t, os.WriteFile(path, txtar.Format(archive), 0o600))
	}
}

func TestOriginCountsLinesAcrossFlushes(t *testing.T) {
	p, allocation := allocate(t, "b1:\n"+strings.Repeat("a := a + 1\n", 5000)+"b := a * a\nprint b\nhalt")
	var module strings.Builder
	lineOf := map[ir.Pos]int{}
	require.NoError(t, llvm.Emit(&module, p, allocation, llvm.Options{Origin: func(line int, pos ir.Pos) { lineOf[pos] = line }}))
	lines := strings.Split(module.String(), "\n")
	assert.Contains(t, lines[lineOf[p.Blocks[0].Instrs[5000].Pos]-1], " = mul i64 ")
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestEmitReturnsTheWritersError(t *testing.T) {
	p, allocation := allocate(t, "b1:\nhalt")
	assert.ErrorIs(t, llvm.Emit(fullDisk{}, p, allocation, llvm.Options{}), errFull)
}
