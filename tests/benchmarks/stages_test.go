// Package benchmarks_test times each stage of the compiler on each shape of
// program. A stage is linear if its ns/statement stays level as the size grows.
package benchmarks_test

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/ir"
	"whilec/passes"
	"whilec/tests/internal/shapes"
)

var largest = flag.Int("largest", 100_000, "the most statements; the sizes grow tenfold from 1,000")

// sample is one program, from which a benchmark makes the input of its stage.
type sample struct {
	*testing.B
	statements int
	source     []byte
}

func (s sample) parse() *frontend.File {
	file, diagnostics := frontend.Parse("big.while", s.source, frontend.Options{})
	require.NotNil(s, file, diagnostics)
	return file
}

func (s sample) optimise() *ir.Program {
	p := frontend.Lower(s.parse())
	require.NoError(s, passes.Run(p, passes.Level(2), passes.Options{}))
	return p
}

func (s sample) allocate(p *ir.Program) *regalloc.Allocation {
	allocation, err := regalloc.Allocate(p, regalloc.DefaultRegisters)
	require.NoError(s, err)
	return allocation
}

func (s sample) emit(p *ir.Program, allocation *regalloc.Allocation) {
	require.NoError(s, llvm.Emit(io.Discard, p, allocation, llvm.Options{}))
}

func (s sample) report(elapsed time.Duration, unit string) {
	s.ReportMetric(float64(elapsed)/float64(s.N)/float64(s.statements), unit)
}

func eachSample(b *testing.B, benchmark func(sample)) {
	for _, shape := range slices.Concat(shapes.All, shapes.CallGraphs) {
		for size := 1000; size <= *largest; size *= 10 {
			b.Run(fmt.Sprintf("%s/%d", shape.Name, size), func(b *testing.B) {
				b.ReportAllocs()
				s := sample{b, size, shape.Program(size, 1)}
				benchmark(s)
				s.report(b.Elapsed(), "ns/statement")
			})
		}
	}
}

func BenchmarkParse(b *testing.B) {
	eachSample(b, func(s sample) {
		for s.Loop() {
			s.parse()
		}
	})
}

func BenchmarkLower(b *testing.B) {
	eachSample(b, func(s sample) {
		for file := s.parse(); s.Loop(); {
			frontend.Lower(file)
		}
	})
}

// BenchmarkOptimise also reports each pass's part, over all its runs in -O2.
func BenchmarkOptimise(b *testing.B) {
	eachSample(b, func(s sample) {
		spent := map[string]time.Duration{}
		options := passes.Options{After: func(step passes.Step) { spent[step.Pass.Name()] += step.Elapsed }}
		for file := s.parse(); s.Loop(); {
			s.StopTimer()
			p := frontend.Lower(file)
			s.StartTimer()
			require.NoError(s, passes.Run(p, passes.Level(2), options))
		}
		for name, elapsed := range spent {
			s.report(elapsed, name+"-ns/statement")
		}
	})
}

func BenchmarkAllocate(b *testing.B) {
	eachSample(b, func(s sample) {
		for p := s.optimise(); s.Loop(); {
			s.allocate(p)
		}
	})
}

func BenchmarkEmit(b *testing.B) {
	eachSample(b, func(s sample) {
		p := s.optimise()
		for allocation := s.allocate(p); s.Loop(); {
			s.emit(p, allocation)
		}
	})
}

func BenchmarkInterpret(b *testing.B) {
	eachSample(b, func(s sample) {
		for p := s.optimise(); s.Loop(); {
			_, err := interp.Run(p, interp.Options{Stdin: strings.NewReader(shapes.Input)})
			require.NoError(s, err)
		}
	})
}

// BenchmarkBuild is the whole way from source to LLVM text.
func BenchmarkBuild(b *testing.B) {
	eachSample(b, func(s sample) {
		for s.Loop() {
			p := s.optimise()
			s.emit(p, s.allocate(p))
		}
	})
}
