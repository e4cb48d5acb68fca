//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// measurement gives our figure and the peer's for the program that has been set.
type measurement func(exchange) ([2]float64, error)

// overPrograms fills a sheet with the figures of each program, in the given
// format. Each folder gets a mean of its own.
func (l *lab) overPrograms(s *sheet, peer, format string, measure measurement) error {
	s.row("", "whilec", peer, "ratio")
	for _, folder := range filepath.SplitList(l.programs) {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return err
		}
		var ratios []float64
		for _, entry := range entries {
			name, isProgram := strings.CutSuffix(entry.Name(), ".while")
			if !isProgram {
				continue
			}
			figures, err := l.measureProgram(filepath.Join(folder, name), measure)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			ratios = append(ratios, figures[0]/figures[1])
			s.row(name, fmt.Sprintf(format, figures[0]), fmt.Sprintf(format, figures[1]), times(figures[0]/figures[1]))
		}
		if ratios == nil {
			return fmt.Errorf("%s has no .while file", folder)
		}
		s.summarise(filepath.Base(folder)+", whilec over "+peer, ratios)
	}
	return nil
}

func (l *lab) measureProgram(stem string, measure measurement) ([2]float64, error) {
	source, sourceErr := os.ReadFile(stem + ".while")
	input, inputErr := os.ReadFile(stem + ".in")
	output, outputErr := os.ReadFile(stem + ".out")
	if err := errors.Join(sourceErr, inputErr, outputErr); err != nil {
		return [2]float64{}, err
	}
	if err := l.setProgram(stem+".while", source); err != nil {
		return [2]float64{}, err
	}
	return measure(exchange{string(input), string(output)})
}

// runTimes builds each program with the given commands, and races ours against ./theirs.
func (l *lab) runTimes(s *sheet, peer string, ours []string, build ...[]string) error {
	return l.overPrograms(s, peer, "%.4f s", func(want exchange) ([2]float64, error) {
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
