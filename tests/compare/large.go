//go:build unix

package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whilec/backend/interp"
	"whilec/frontend"
	"whilec/passes"
	"whilec/tests/internal/shapes"
)

// setShape generates a program, and returns what its twin prints when tcc builds it.
func (l *lab) setShape(shape shapes.Shape, size int) (exchange, error) {
	if err := l.setProgram(shape.Name, shape.Program(size, l.seed)); err != nil {
		return exchange{}, err
	}
	if err := l.prepare([]string{l.tcc, "twin.c", "-o", "theirs"}); err != nil {
		return exchange{}, err
	}
	output, _, err := l.run(shapes.Input, "./theirs")
	return exchange{shapes.Input, output}, err
}

func statements(size int) string { return strconv.Itoa(size) + " statements" }

func (l *lab) compileCosts(s *sheet) error {
	s.row(statements(l.size), "whilec -O2", "clang -O0", "clang -O2", "tcc -c")
	var leads, memory, floors []float64
	for _, shape := range shapes.All {
		want, err := l.setShape(shape, l.size)
		if err != nil {
			return err
		}
		costs, err := l.race(exchange{}, l.buildCommand(), l.clangToIR("-O0"), []string{l.tcc, "-c", "twin.c"})
		if err != nil {
			return err
		}
		if err := l.prepare(l.clangCommand("ours.ll", "-o", "ours")); err != nil {
			return err
		}
		if _, err := l.check(want, "./ours"); err != nil {
			return fmt.Errorf("%s: %w", shape.Name, err)
		}
		_, optimising, err := l.runWithin(l.patience, "", l.clangToIR("-O2")...)
		if err != nil {
			return err
		}
		ours, plain, floor := costs[0], costs[1], costs[2]
		s.row(shape.Name, ours.String(), plain.String(), optimising.String(), floor.String())
		leads, floors = append(leads, ratio(plain.Time, ours.Time)), append(floors, ratio(ours.Time, floor.Time))
		memory = append(memory, ratio(ours.PeakBytes, plain.PeakBytes))
	}
	s.summarise("speed over clang -O0", leads)
	s.summarise("memory over clang -O0", memory)
	s.summarise("time over tcc", floors)
	return nil
}

func ratio[T ~int | ~int64](a, b T) float64 { return float64(a) / float64(b) }

func (l *lab) growth(s *sheet) error {
	s.row("", statements(l.size), statements(10*l.size), "time", "memory")
	var slower, larger []float64
	for _, shape := range slices.Concat(shapes.All, shapes.CallGraphs) {
		small, err := l.buildCost(shape, l.size)
		if err != nil {
			return err
		}
		large, err := l.buildCost(shape, 10*l.size)
		if err != nil {
			return err
		}
		time, memory := ratio(large.Time, small.Time), ratio(large.PeakBytes, small.PeakBytes)
		s.row(shape.Name, small.String(), large.String(), times(time), times(memory))
		slower, larger = append(slower, time), append(larger, memory)
	}
	s.summarise("growth of time", slower)
	s.summarise("growth of memory", larger)
	return nil
}

// buildCost checks the allocated code in the interpreter, since LLVM takes too long over the largest modules.
func (l *lab) buildCost(shape shapes.Shape, size int) (cost, error) {
	want, err := l.setShape(shape, size)
	if err != nil {
		return cost{}, err
	}
	if _, err := l.check(want, l.whilec, "run", "-O2", "--registers", "16", "p.while"); err != nil {
		return cost{}, fmt.Errorf("%s: %w", shape.Name, err)
	}
	costs, err := l.race(exchange{}, l.buildCommand())
	if err != nil {
		return cost{}, err
	}
	return costs[0], nil
}

func (l *lab) removedShares(s *sheet) error {
	s.row("", statements(l.size/10), statements(l.size), statements(10*l.size))
	for _, shape := range shapes.All {
		cells := []string{shape.Name}
		for _, size := range []int{l.size / 10, l.size, 10 * l.size} {
			share, err := removedShare(shape.Name, shape.Program(size, l.seed))
			if err = errors.Join(err, l.ctx.Err()); err != nil {
				return err
			}
			cells = append(cells, fmt.Sprintf("%.1f%%", 100*share))
		}
		s.row(cells...)
	}
	return nil
}

// removedShare is negative if copying loops and tests adds more than the other passes remove.
func removedShare(name string, source []byte) (float64, error) {
	file, err := parse(name, source)
	if err != nil {
		return 0, err
	}
	p := frontend.Lower(file)
	var sizes [2]int
	var outputs [2]strings.Builder
	for i, pipeline := range [][]passes.Pass{nil, passes.Level(2)} {
		if err := passes.Run(p, pipeline, passes.Options{}); err != nil {
			return 0, err
		}
		if _, err := interp.Run(p, interp.Options{Stdin: strings.NewReader(shapes.Input), Stdout: &outputs[i]}); err != nil {
			return 0, err
		}
		sizes[i] = p.TotalSize()
	}
	if outputs[0].String() != outputs[1].String() {
		return 0, fmt.Errorf("%s: -O2 changed the output", name)
	}
	return 1 - ratio(sizes[1], sizes[0]), nil
}
