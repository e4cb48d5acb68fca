package tools

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
)

// build compiles the command into a folder, and returns its path.
func build(ctx context.Context, folder string) (string, error) {
	path := filepath.Join(folder, "whilec")
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	command := exec.CommandContext(ctx, "go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", path, "./cmd/whilec")
	command.Dir = Root()
	if output, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building whilec: %w\n%s", err, output)
	}
	return path, nil
}

// shared returns the one build of a package that uses RunSharingWhilec.
var shared func() (string, error)

// RunSharingWhilec is the TestMain of a package in which many tests need the
// command. It is then linked only once.
func RunSharingWhilec(m *testing.M) {
	folder, err := os.MkdirTemp("", "whilec-tests")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	shared = sync.OnceValues(func() (string, error) { return build(context.Background(), folder) })
	m.Run()
}

// BuildWhilec puts the command into a folder, and returns its path.
func BuildWhilec(tb testing.TB, folder string) string {
	tb.Helper()
	noteSources(tb)
	if shared != nil {
		built, err := shared()
		path := filepath.Join(folder, filepath.Base(built))
		if err == nil && os.Link(built, path) == nil {
			return path
		}
	}
	path, err := build(tb.Context(), folder)
	if err != nil {
		tb.Fatal(err)
	}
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
