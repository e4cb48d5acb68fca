// Handout builds all that a teacher hands out: whilec for Linux, macOS and
// Windows, the playground, the licences of the libraries in them, and checksums.
//
//	go run ./cmd/handout -o handout
//
// Run it at the top of a clone. Like the playground, it needs npm.
package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
)

// systems are those that whilec is built for. Windows on ARM runs the amd64 program.
var systems = []struct{ file, goos, goarch string }{
	{"whilec-linux-amd64", "linux", "amd64"},
	{"whilec-linux-arm64", "linux", "arm64"},
	{"whilec-macos-amd64", "darwin", "amd64"},
	{"whilec-macos-arm64", "darwin", "arm64"},
	{"whilec-windows-amd64.exe", "windows", "amd64"},
}

// tags leaves out a Markdown library that whilec does not use.
const tags = "-tags=urfave_cli_no_docs"

func main() {
	folder := flag.String("o", "handout", "write the files into this `folder`")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := handOut(*folder, func(env []string, args ...string) ([]byte, error) {
		command := exec.CommandContext(ctx, "go", args...)
		command.Env, command.Stderr = append(os.Environ(), env...), os.Stderr
		return command.Output()
	})
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "handout:", err)
		os.Exit(1)
	}
}

// goCommand runs go with more variables in its environment, and returns what it prints.
type goCommand func(env []string, args ...string) ([]byte, error)

// handOut moves the files into the folder only once all are built, so a build
// that fails leaves an earlier handout whole. Other files there are left alone.
func handOut(folder string, run goCommand) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	stage, err := os.MkdirTemp(folder, ".building-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(stage)
	if err := build(stage, run); err != nil {
		return err
	}
	files, err := os.ReadDir(stage)
	if err != nil {
		return err
	}
	var sums bytes.Buffer // as sha256sum --check reads them
	for _, file := range files {
		data, err := os.ReadFile(filepath.Join(stage, file.Name()))
		if err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), file.Name())
		if err := os.Rename(filepath.Join(stage, file.Name()), filepath.Join(folder, file.Name())); err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums.Bytes(), 0o644)
}

// build leaves the long builds for last, so that what is missing shows early.
func build(folder string, run goCommand) error {
	text, err := licences(run)
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, "LICENCES.txt"), text, 0o644)
	}
	if err != nil {
		return fmt.Errorf("gathering the licences: %w", err)
	}
	fmt.Fprintln(os.Stderr, "building playground.html")
	if _, err := run(nil, "run", "./cmd/playground", "-o", filepath.Join(folder, "playground.html")); err != nil {
		return fmt.Errorf("building the playground: %w", err)
	}
	for _, system := range systems {
		fmt.Fprintln(os.Stderr, "building", system.file)
		env := []string{"GOOS=" + system.goos, "GOARCH=" + system.goarch, "CGO_ENABLED=0"}
		if _, err := run(env, "build", "-trimpath", tags, "-ldflags=-s -w", "-o", filepath.Join(folder, system.file), "./cmd/whilec"); err != nil {
			return fmt.Errorf("building %s: %w", system.file, err)
		}
	}
	return nil
}

// licences returns those of Go and of the modules in whilec, which ask to go with each copy.
func licences(run goCommand) ([]byte, error) {
	const nameAndFolder = `{{if .Standard}}Go {{context.GOROOT}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}`
	list, err := run(nil, "list", tags, "-deps", "-f", nameAndFolder, "./cmd/whilec")
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(list)))) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
		files, _ := fs.Glob(os.DirFS(folder), "LICEN[CS]E*") // the pattern is well-formed
		if len(files) == 0 {
			return nil, fmt.Errorf("%s has no licence in %s", name, folder)
		}
		for _, file := range files {
			licence, err := os.ReadFile(filepath.Join(folder, file))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&text, "== %s\n\n%s\n", name, licence)
		}
	}
	return text.Bytes(), nil
}
