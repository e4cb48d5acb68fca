//go:build unix

// Compare measures whilec beside clang and tcc, on While programs and their twins
// in C. It checks the output of every program that it builds.
//
//	go run ./tests/compare [flags] [table ...]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"whilec/tests/internal/tools"
)

// table is one comparison.
type table struct {
	name, title string
	fill        func(*lab, *sheet) error
}

var tables = []table{
	{"compile", "Time and peak memory from source to LLVM IR; tcc -c is the floor", (*lab).compileCosts},
	{"growth", "whilec build -O2 on ten times the statements", (*lab).growth},
	{"removed", "Share of IR instructions that -O2 removes", (*lab).removedShares},
	{"operations", "LLVM operations executed: whilec -O2, and clang -O2 without unrolling or vectors", (*lab).operations},
	{"native", "Run time: whilec -O2 through llc, and clang -O2", (*lab).nativeTimes},
	{"interpreter", "Run time: whilec run, and tcc's native code", (*lab).interpreterTimes},
}

// settings are the flags.
type settings struct {
	size, runs int
	seed       uint64
	patience   time.Duration
	// programs is a list of folders, as in PATH.
	programs string
}

func main() {
	serveAsStopwatch()
	var s settings
	flag.IntVar(&s.size, "size", 100_000, "statements in a generated program; some tables add a tenth and ten times as many")
	flag.IntVar(&s.runs, "runs", 5, "how often to time each command; the best run counts")
	flag.Uint64Var(&s.seed, "seed", 1, "varies the generated programs")
	flag.DurationVar(&s.patience, "patience", 20*time.Second, "how long to wait for clang -O2 on a generated program")
	flag.StringVar(&s.programs, "programs", examples("kernels", "algorithms"), "`folders` of NAME.while, NAME.in and NAME.out, with colons between them")
	flag.Usage = usage
	flag.Parse()
	chosen, err := choose(flag.Args())
	if err == nil && (s.size < 10 || s.runs < 1 || s.patience <= 0) {
		err = errors.New("-size must be at least 10, and -runs and -patience positive")
	}
	if err == nil {
		err = compare(s, chosen)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

// examples lists folders of the project's examples.
func examples(folders ...string) string {
	for i, folder := range folders {
		folders[i] = filepath.Join(tools.Root(), "examples", folder)
	}
	return strings.Join(folders, string(filepath.ListSeparator))
}

func usage() {
	fmt.Fprintln(os.Stderr, "usage: go run ./tests/compare [flags] [table ...]\n\nTables, all by default:")
	for _, t := range tables {
		fmt.Fprintf(os.Stderr, "  %-12s %s\n", t.name, t.title)
	}
	fmt.Fprintln(os.Stderr, "\nFlags:")
	flag.PrintDefaults()
}

func choose(names []string) (chosen []table, err error) {
	if len(names) == 0 {
		return tables, nil
	}
	for _, name := range names {
		i := slices.IndexFunc(tables, func(t table) bool { return t.name == name })
		if i < 0 {
			return nil, fmt.Errorf("there is no table %q; -help lists them, and flags go first", name)
		}
		chosen = append(chosen, tables[i])
	}
	return chosen, nil
}

func compare(s settings, chosen []table) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	folder, err := os.MkdirTemp("", "whilec-compare-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	l, err := newLab(ctx, folder, s)
	if err != nil {
		return err
	}
	return l.report(os.Stdout, chosen)
}

func (l *lab) report(out io.Writer, chosen []table) error {
	fmt.Fprintf(out, "%s/%s, %d processors, %s; seed %d, best of %d runs\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), l.seed, l.runs)
	for _, command := range [][]string{{l.clang, "--version"}, {l.llc, "--version"}, {l.tcc, "-v"}} {
		text, _, err := l.run("", command...)
		if err != nil {
			return err
		}
		version, _, _ := strings.Cut(text, "\n")
		fmt.Fprintln(out, version)
	}
	for _, t := range chosen {
		fmt.Fprintf(out, "\n%s\n\n", t.title)
		var results sheet
		if err := t.fill(l, &results); err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
		if err := results.write(out); err != nil {
			return err
		}
	}
	return nil
}
