//go:build unix

package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"whilec/frontend"
	"whilec/tests/internal/tools"
)

// longestCommand only keeps a miscompiled loop from running for ever.
const longestCommand = 10 * time.Minute

// lab runs commands in a scratch folder, which holds the program being measured as p.while and twin.c.
type lab struct {
	settings
	ctx                           context.Context
	folder                        string
	self, whilec, clang, llc, tcc string
}

func newLab(ctx context.Context, folder string, s settings) (*lab, error) {
	l := &lab{settings: s, ctx: ctx, folder: folder, whilec: filepath.Join(folder, "whilec")}
	var errs [3]error
	l.self, errs[0] = os.Executable()
	l.clang, errs[1] = tools.Find("clang")
	l.tcc, errs[2] = tools.Find("tcc")
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	if err := l.findLLC(); err != nil {
		return nil, err
	}
	return l, l.prepare([]string{"go", "build", "-C", tools.Root(), "-buildvcs=false", "-o", l.whilec, "./cmd/whilec"})
}

// findLLC prefers clang's own version, so that both sides have the same code generator.
func (l *lab) findLLC() error {
	version, _, err := l.run("", l.clang, "-dumpversion")
	if err != nil {
		return err
	}
	major, _, _ := strings.Cut(version, ".")
	if l.llc, err = tools.Find("llc-" + major); err != nil {
		l.llc, err = tools.Find("llc")
	}
	return err
}

func (l *lab) path(name string) string { return filepath.Join(l.folder, name) }

func (l *lab) write(name string, text []byte) error { return os.WriteFile(l.path(name), text, 0o600) }

// setProgram writes a program and its twin.
func (l *lab) setProgram(name string, source []byte) error {
	file, err := parse(name, source)
	if err != nil {
		return err
	}
	twin, err := twinOf(file)
	if err != nil {
		return err
	}
	return errors.Join(l.write("p.while", source), l.write("twin.c", twin))
}

func parse(name string, source []byte) (*frontend.File, error) {
	file, diagnostics := frontend.Parse(name, source, frontend.Options{})
	if file == nil {
		return nil, errors.New(diagnostics.String())
	}
	return file, nil
}

// buildCommand makes ours.ll.
func (l *lab) buildCommand() []string {
	return []string{l.whilec, "build", "-O2", "-o", "ours.ll", "p.while"}
}

// clangCommand gives C the wrapping arithmetic of While, and room for deep nests.
func (l *lab) clangCommand(args ...string) []string {
	return slices.Concat([]string{l.clang, "-w", "-fwrapv", "-fbracket-depth=2000"}, args)
}

// clangToIR makes theirs.ll. Unrolling and vectors are off, as whilec has neither.
func (l *lab) clangToIR(level string) []string {
	return l.clangCommand(level, "-fno-unroll-loops", "-fno-vectorize", "-fno-slp-vectorize", "-S", "-emit-llvm", "twin.c", "-o", "theirs.ll")
}

// runWithin returns a command's standard output and its cost.
func (l *lab) runWithin(limit time.Duration, stdin string, words ...string) (output string, c cost, err error) {
	var stdout, stderr strings.Builder
	command := exec.CommandContext(l.ctx, l.self, words...)
	command.Dir, command.Env = l.folder, append(os.Environ(), stopwatchVariable+"="+limit.String())
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := command.Run(); err != nil {
		return "", c, fmt.Errorf("%s: %w\n%.2000s", strings.Join(words, " "), err, stderr.String())
	}
	findings, err := os.ReadFile(l.path(costFile))
	if err == nil {
		err = json.Unmarshal(findings, &c)
	}
	return stdout.String(), c, err
}

func (l *lab) run(stdin string, words ...string) (string, cost, error) {
	output, c, err := l.runWithin(longestCommand, stdin, words...)
	if c.Late {
		err = fmt.Errorf("%s took %v", strings.Join(words, " "), c)
	}
	return output, c, err
}

// prepare runs commands whose cost does not matter.
func (l *lab) prepare(commands ...[]string) error {
	for _, words := range commands {
		if _, _, err := l.run("", words...); err != nil {
			return err
		}
	}
	return nil
}

// exchange is an input, and the output that it must give.
type exchange struct{ input, output string }

func (l *lab) check(e exchange, words ...string) (cost, error) {
	output, c, err := l.run(e.input, words...)
	if err == nil && output != e.output {
		err = fmt.Errorf("wrong output from %s", strings.Join(words, " "))
	}
	return c, err
}

// race returns the best run of each command. They take turns, so that a slow spell falls on all alike.
func (l *lab) race(e exchange, commands ...[]string) ([]cost, error) {
	best := make([]cost, len(commands))
	for round := range l.runs {
		for i, words := range commands {
			c, err := l.check(e, words...)
			if err != nil {
				return nil, err
			}
			if round == 0 || c.Time < best[i].Time {
				best[i] = c
			}
		}
	}
	return best, nil
}
