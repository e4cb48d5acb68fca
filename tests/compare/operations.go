//go:build unix

package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
)

func (l *lab) operations(s *sheet) error {
	return l.overPrograms(s, "clang -O2", "%.0f", func(want exchange) (counts [2]float64, err error) {
		err = l.prepare(l.buildCommand(), l.clangToIR("-O2"))
		for i, module := range []string{"ours.ll", "theirs.ll"} {
			if err == nil {
				counts[i], err = l.countOperations(module, want)
			}
		}
		return counts, err
	})
}

var (
	// counted are the LLVM instructions that count as one operation each. Moves,
	// conversions, branches and address arithmetic are free.
	counted = strings.Fields("add sub mul sdiv udiv srem urem shl ashr lshr and or xor icmp select switch load store call")
	// terminators end a basic block.
	terminators = strings.Fields("br switch ret unreachable")
)

// opcode returns the name of the instruction on a line of LLVM text.
func opcode(line string) string {
	words := strings.Fields(line)
	if len(words) > 2 && words[1] == "=" {
		words = words[2:]
	}
	if len(words) > 1 && strings.HasSuffix(words[0], "tail") { // as in "tail call"
		words = words[1:]
	}
	if len(words) == 0 {
		return ""
	}
	return words[0]
}

// definesRuntime reports whether a define line is of whilec's runtime or the twin's.
func definesRuntime(line string) bool {
	_, name, _ := strings.Cut(line, "@")
	name = strings.TrimPrefix(name, `"`)
	return strings.HasPrefix(name, "while.") || strings.HasPrefix(name, twinRuntime)
}

// instrument makes each block of the program's own functions add its operations to a total.
func instrument(module string) string {
	var out strings.Builder
	own, operations := false, 0
	for line := range strings.Lines(module) {
		name := opcode(line)
		if name == "define" {
			own = !definesRuntime(line)
		}
		if own && slices.Contains(counted, name) {
			operations++
		}
		if operations > 0 && slices.Contains(terminators, name) {
			fmt.Fprintf(&out, "  call void @tally(i64 %d)\n", operations)
			operations = 0
		}
		out.WriteString(line)
	}
	return out.String() + "\ndeclare void @tally(i64)\n"
}

const tally = `#include <stdio.h>
static long long total;
void tally(long long operations) { total += operations; }
__attribute__((destructor)) static void save(void) { fprintf(fopen("total", "w"), "%lld", total); }
`

// countOperations runs a module, and returns how many operations its own code executed.
func (l *lab) countOperations(module string, want exchange) (float64, error) {
	text, err := os.ReadFile(l.path(module))
	if err != nil {
		return 0, err
	}
	if err := errors.Join(l.write("counted.ll", []byte(instrument(string(text)))), l.write("tally.c", []byte(tally))); err != nil {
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
