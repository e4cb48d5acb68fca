//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// overKernels fills a sheet with our figure and the peer's for each kernel, in the given format.
func (l *lab) overKernels(s *sheet, peer, format string, measure func(exchange) ([2]float64, error)) error {
	entries, err := os.ReadDir(l.kernels)
	if err != nil {
		return err
	}
	s.row("", "whilec", peer, "ratio")
	var ratios []float64
	for _, entry := range entries {
		name, isProgram := strings.CutSuffix(entry.Name(), ".while")
		if !isProgram {
			continue
		}
		want, err := l.setKernel(filepath.Join(l.kernels, name))
		if err != nil {
			return err
		}
		figures, err := measure(want)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		ratios = append(ratios, figures[0]/figures[1])
		s.row(name, fmt.Sprintf(format, figures[0]), fmt.Sprintf(format, figures[1]), times(figures[0]/figures[1]))
	}
	if ratios == nil {
		return fmt.Errorf("%s has no .while file", l.kernels)
	}
	s.summarise("whilec over "+peer, ratios)
	return nil
}

func (l *lab) setKernel(stem string) (exchange, error) {
	source, sourceErr := os.ReadFile(stem + ".while")
	input, inputErr := os.ReadFile(stem + ".in")
	output, outputErr := os.ReadFile(stem + ".out")
	if err := errors.Join(sourceErr, inputErr, outputErr); err != nil {
		return exchange{}, err
	}
	return exchange{string(input), string(output)}, l.setProgram(stem+".while", source)
}

// runTimes builds each kernel with the given commands, and races ours against ./theirs.
func (l *lab) runTimes(s *sheet, peer string, ours []string, build ...[]string) error {
	return l.overKernels(s, peer, "%.4f s", func(want exchange) ([2]float64, error) {
		if err := l.prepare(build...); err != nil {
			return [2]float64{}, err
		}
		costs, err := l.race(want, ours, []string{"./theirs"})
		if err != nil {
			return [2]float64{}, err
		}
		return [2]float64{costs[0].Time.Seconds(), costs[1].Time.Seconds()}, nil
	})
}

func (l *lab) nativeTimes(s *sheet) error {
	return l.runTimes(s, "clang -O2", []string{"./ours"},
		l.buildCommand(),
		[]string{l.llc, "-O2", "-relocation-model=pic", "-filetype=obj", "ours.ll", "-o", "ours.o"},
		l.clangCommand("ours.o", "-o", "ours"),
		l.clangCommand("-O2", "twin.c", "-o", "theirs"))
}

func (l *lab) interpreterTimes(s *sheet) error {
	return l.runTimes(s, "tcc", []string{l.whilec, "run", "-O2", "p.while"}, []string{l.tcc, "twin.c", "-o", "theirs"})
}

func (l *lab) operations(s *sheet) error {
	return l.overKernels(s, "clang -O2", "%.0f", func(want exchange) (counts [2]float64, err error) {
		err = l.prepare(l.buildCommand(), l.clangToIR("-O2"))
		for i, module := range []string{"ours.ll", "theirs.ll"} {
			if err == nil {
				counts[i], err = l.countOperations(module, want)
			}
		}
		return counts, err
	})
}

// operation matches arithmetic, comparisons, selects and intrinsics. Moves, conversions and branches are free.
var operation = regexp.MustCompile(`(?m)^\s*%\S+ = ((add|sub|mul|[su]div|[su]rem|shl|[al]shr|and|or|xor|icmp|select) |.*call .*@llvm\.)`)

const tally = `#include <stdio.h>
static long long total;
void tally_operation(void) { total++; }
__attribute__((destructor)) static void save(void) { fprintf(fopen("total", "w"), "%lld", total); }
`

// countOperations runs a module with a call to a counter before each operation.
func (l *lab) countOperations(module string, want exchange) (float64, error) {
	text, err := os.ReadFile(l.path(module))
	if err != nil {
		return 0, err
	}
	text = append(operation.ReplaceAll(text, []byte("  call void @tally_operation()\n$0")), "declare void @tally_operation()\n"...)
	if err := errors.Join(l.write("counted.ll", text), l.write("tally.c", []byte(tally))); err != nil {
		return 0, err
	}
	if err := l.prepare(l.clangCommand("counted.ll", "tally.c", "-o", "counted")); err != nil {
		return 0, err
	}
	if _, err := l.check(want, "./counted"); err != nil {
		return 0, fmt.Errorf("%s: %w", module, err)
	}
	total, err := os.ReadFile(l.path("total"))
	if err != nil {
		return 0, err
	}
	return strconv.ParseFloat(string(total), 64)
}
