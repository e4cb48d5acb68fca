package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// tools runs Go, npm and esbuild on the repository.
type tools struct {
	// root is the repository, web the folder of the scripts, and goRoot Go's own.
	root, web, goRoot string
}

// run returns what a program prints. Its complaints go to standard error.
func run(folder string, environment []string, program string, arguments ...string) (string, error) {
	command := exec.Command(program, arguments...)
	command.Dir, command.Env, command.Stderr = folder, append(os.Environ(), environment...), os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", filepath.Base(program), strings.Join(arguments, " "), err)
	}
	return string(output), nil
}

func findRoot() (string, error) {
	module, err := run("", nil, "go", "env", "GOMOD")
	if err != nil {
		return "", err
	}
	root := filepath.Dir(strings.TrimSpace(module))
	if _, err := os.Stat(filepath.Join(root, "cmd", "playground", "web")); err != nil {
		return "", errors.New("run this inside the repository of whilec")
	}
	return root, nil
}

// newTools installs the npm packages, unless those of the lock file are there already.
func newTools(root string) (tools, error) {
	goRoot, err := run(root, nil, "go", "env", "GOROOT")
	if err != nil {
		return tools{}, err
	}
	t := tools{root, filepath.Join(root, "cmd", "playground", "web"), strings.TrimSpace(goRoot)}
	locked, err := t.packages("package-lock.json")
	if err != nil {
		return t, err
	}
	installed, _ := t.packages("node_modules/.package-lock.json") // npm's record, which is missing at first
	for folder, wanted := range locked {
		if wanted.needed() && installed[folder].Version != wanted.Version {
			return t, t.install()
		}
	}
	return t, nil
}

func (t tools) install() error {
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("the editor comes from npm, which is not installed; it comes with Node.js")
	}
	_, err := run(t.web, nil, "npm", "ci", "--no-audit", "--no-fund")
	return err
}

// npmPackage is an entry of a lock file. An Optional one is esbuild's program for some system.
type npmPackage struct {
	Version       string
	Dev, Optional bool
}

func (p npmPackage) needed() bool { return p.Version != "" && !p.Dev && !p.Optional }

// packages returns the entries of a lock file, by their folders.
func (t tools) packages(lockFile string) (map[string]npmPackage, error) {
	text, err := os.ReadFile(filepath.Join(t.web, lockFile))
	if err != nil {
		return nil, err
	}
	var lock struct{ Packages map[string]npmPackage }
	err = json.Unmarshal(text, &lock)
	return lock.Packages, err
}

// bundle returns a script of web/src with all that it imports. Esbuild writes "</script" as "<\/script".
func (t tools) bundle(entry string) (string, error) {
	script, err := run(t.web, nil, "npm", "exec", "--offline", "--", "esbuild", "src/"+entry, "--bundle", "--minify", "--format=iife", "--log-level=warning")
	if err == nil && strings.Contains(script, "<!--") {
		err = fmt.Errorf("the bundle of %s has <!-- in it, which may not stand in a script element", entry)
	}
	return script, err
}

// workerScript is Go's support for WebAssembly, which must be of the compiler's own version, and then ours.
func (t tools) workerScript() (string, error) {
	support, err := os.ReadFile(filepath.Join(t.goRoot, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return "", err
	}
	script, err := t.bundle("worker.js")
	return string(support) + script, err
}

func (t tools) compileWasm() ([]byte, error) {
	folder, err := os.MkdirTemp("", "whilec-playground")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	module := filepath.Join(folder, "whilec.wasm")
	_, err = run(t.root, []string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", module, "./cmd/playground/wasm")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(module)
}

// licences returns those of the other people's code in the page, which ask to go wherever it does.
func (t tools) licences() (string, error) {
	locked, err := t.packages("package-lock.json")
	if err != nil {
		return "", err
	}
	folders := map[string]string{"Go, with its golang.org/x packages": t.goRoot}
	for folder, p := range locked {
		name := strings.TrimPrefix(folder, "node_modules/")
		if p.needed() && name != "esbuild" {
			folders[name] = filepath.Join(t.web, folder)
		}
	}
	var text bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		licence, err := os.ReadFile(filepath.Join(folders[name], "LICENSE"))
		if errors.Is(err, os.ErrNotExist) { // some systems keep Go's elsewhere
			licence = []byte("Its licence is published with its source.\n")
		} else if err != nil {
			return "", err
		}
		fmt.Fprintf(&text, "\n== %s\n\n%s", name, licence)
	}
	return text.String(), nil
}
