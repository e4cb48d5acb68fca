// Package tools finds the outside programs that tests use. A test that lacks one
// is skipped with a message, but fails when CI is set. Under -short, which needs
// only Go, none is found.
package tools

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// The versions of LLVM that the emitted modules must load in.
const oldestLLVM, newestLLVM = 14, 22

// Find returns the path of a program such as "lli", "opt-14" or "chromium". A
// name without a version also finds Debian's versioned ones, newest first.
func Find(name string) (string, error) {
	if testing.Testing() && testing.Short() {
		return "", fmt.Errorf("%s is not used under -short", name)
	}
	candidates := []string{name}
	if name == "chromium" {
		candidates = append(candidates, "chromium-browser", "google-chrome")
	}
	for version := newestLLVM; version >= oldestLLVM; version-- {
		candidates = append(candidates, fmt.Sprintf("%s-%d", name, version))
	}
	for _, candidate := range candidates {
		if path, err := exec.LookPath(candidate); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("%s is not installed (.ci/run installs it)", name)
}

// Required reports whether a missing program is a failure.
func Required() bool { return os.Getenv("CI") != "" && !testing.Short() }

// Need returns the path of a program, or ends the test.
func Need(tb testing.TB, name string) string {
	tb.Helper()
	path, err := Find(name)
	switch {
	case err != nil && Required():
		tb.Fatal(err)
	case err != nil:
		tb.Skip(err)
	}
	return path
}

// Long leaves a test out of the quick tier, which is go test -short.
func Long(tb testing.TB) {
	tb.Helper()
	if testing.Short() {
		tb.Skip("too long for -short")
	}
}

// Cases returns how many random cases to try: all, or in the quick tier a tenth.
func Cases[N int | uint64](all N) N {
	if testing.Short() {
		return (all + 9) / 10
	}
	return all
}

// Root returns the top folder of the repository.
func Root() string {
	folder, err := os.Getwd()
	for err == nil && folder != filepath.Dir(folder) {
		if _, missing := os.Stat(filepath.Join(folder, "go.mod")); missing == nil {
			return folder
		}
		folder = filepath.Dir(folder)
	}
	panic("the tests must run inside the repository")
}
