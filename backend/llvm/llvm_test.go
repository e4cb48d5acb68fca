package llvm_test

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/internal/testkit/must"
	"whilec/ir"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

func allocate(t *testing.T, blocks string) (*ir.Program, *regalloc.Allocation) {
	t.Helper()
	p := must.IR(t, "wir 1\nvars a, b, c\n"+blocks)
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
		got, _, _ = strings.Cut(got, "\n}\n")
		got += "\n"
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

// With an Origin the parts are written one after another, and without one on all cores.
func TestTheModuleIsTheSameOnAnyNumberOfCores(t *testing.T) {
	if testing.Short() {
		t.Skip("not in the quick tier")
	}
	var text strings.Builder
	blocks := func(count int, exit string) {
		for b := 1; b <= count; b++ {
			fmt.Fprintf(&text, "b%d:\n a := v[b]\n c := a / c\n arg c\n b := call f0\n if a < b goto b%d else b%d\n", b, b+1, count+1)
		}
		fmt.Fprintf(&text, "b%d:\n %s\n", count+1, exit)
	}
	text.WriteString("wir 2\nvars a, b, c\narrays v\n")
	blocks(9000, "halt")
	for i, size := range []int{2000, 1, 700, 700, 3} {
		fmt.Fprintf(&text, "proc f%d(a)\nvars a, b, c\narrays v\n", i)
		blocks(size, "return a")
	}
	p := must.IR(t, text.String())
	allocation, err := regalloc.Allocate(p, 2)
	require.NoError(t, err)
	for _, debug := range []bool{false, true} {
		var serial, parallel strings.Builder
		require.NoError(t, llvm.Emit(&serial, p, allocation, llvm.Options{Debug: debug, Origin: func(int, ir.Pos) {}}))
		require.NoError(t, llvm.Emit(&parallel, p, allocation, llvm.Options{Debug: debug}))
		assert.Equal(t, sha256.Sum256([]byte(serial.String())), sha256.Sum256([]byte(parallel.String())))

		main, _, _ := strings.Cut(parallel.String(), "\n}\n")
		defined := map[string]bool{}
		for line := range strings.Lines(main) {
			name, _, defines := strings.Cut(line, " = ")
			require.False(t, defines && defined[name], line)
			defined[name] = true
		}
	}
}

func TestNumbersOfEveryLength(t *testing.T) {
	for _, n := range []int64{0, 9, 10, 99, 100, 12_345_678, 99_999_999, 100_000_000, 1 << 32, -1, math.MinInt64} {
		p, allocation := allocate(t, fmt.Sprintf("b1:\nprint %d\nhalt", n))
		var module strings.Builder
		require.NoError(t, llvm.Emit(&module, p, allocation, llvm.Options{}))
		assert.Contains(t, module.String(), fmt.Sprintf("@while.print(i64 %d, ", n))
	}
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestEmitReturnsTheWritersError(t *testing.T) {
	p, allocation := allocate(t, "b1:\nhalt")
	assert.ErrorIs(t, llvm.Emit(fullDisk{}, p, allocation, llvm.Options{}), errFull)
}
