// Package tools finds the outside programs that tests use. A test that lacks one
// is skipped with a message, but fails when CI is set.
package tools

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// The versions of LLVM that the emitted modules must load in.
const oldestLLVM, newestLLVM = 14, 22

// Find returns the path of a program such as "lli", "opt-14" or "chromium". A
// name without a version also finds Debian's versioned ones, newest first.
func Find(name string) (string, error) {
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
func Required() bool { return os.Getenv("CI") != "" }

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

// BuildWhilec compiles the command into a folder and returns its path.
func BuildWhilec(tb testing.TB, folder string) string {
	tb.Helper()
	path := filepath.Join(folder, "whilec")
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	build := exec.CommandContext(tb.Context(), "go", "build", "-buildvcs=false", "-o", path, "./cmd/whilec")
	build.Dir = Root()
	if output, err := build.CombinedOutput(); err != nil {
		tb.Fatalf("building whilec: %v\n%s", err, output)
	}
	noteSources(tb)
	return path
}

// noteSources looks at every file that the command is built from, which is how
// go test learns that a cached result depends on them.
func noteSources(tb testing.TB) {
	tb.Helper()
	for _, folder := range []string{"backend", "cmd", "frontend", "internal", "ir", "passes"} {
		err := filepath.Walk(filepath.Join(Root(), folder), func(_ string, info os.FileInfo, err error) error {
			if err == nil && info.Name() == "node_modules" {
				return filepath.SkipDir
			}
			return err
		})
		if err != nil {
			tb.Fatal(err)
		}
	}
}
