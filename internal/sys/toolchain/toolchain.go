// Package toolchain turns LLVM IR text into assembly or an executable, with the
// clang, or the llc and C compiler, that it finds on the PATH.
//
// Only LLVM's code generator runs, not its optimiser, so the result shows what
// whilec's own passes did and is the same by either route. The module goes in on
// standard input and the result comes back as bytes: no name of the user's ever
// reaches a command line.
package toolchain

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// Toolchain holds the paths of the tools: either clang, or llc and perhaps cc.
type Toolchain struct{ clang, llc, cc string }

// Find looks for clang, and failing that for llc. The error says what to install.
func Find() (*Toolchain, error) {
	if clang := lookUp("clang"); clang != "" {
		return &Toolchain{clang: clang}, nil
	}
	if llc := lookUp("llc"); llc != "" {
		return &Toolchain{llc: llc, cc: lookUp("cc", "gcc")}, nil
	}
	return nil, errors.New("native code needs clang, or llc and cc, and none is on the PATH\n" +
		"install clang 14 or later: `apt install clang`, `dnf install clang` or `xcode-select --install`")
}

// CanLink returns nil if Executable has the tools it needs, and else says what to install.
func (t *Toolchain) CanLink() error {
	if t.clang == "" && t.cc == "" {
		return fmt.Errorf("an executable needs a C compiler to link what %s makes, and cc is not on the PATH\n"+
			"install clang or gcc: `apt install clang` or `dnf install clang`", filepath.Base(t.llc))
	}
	return nil
}

// Assembly returns the module as assembly for this machine.
func (t *Toolchain) Assembly(ctx context.Context, module []byte) ([]byte, error) {
	if t.clang != "" {
		return t.runClang(ctx, module, "-S", "-o", "-")
	}
	return t.runLLC(ctx, module, "-o", "-")
}

// Executable returns the contents of an executable file for this machine.
func (t *Toolchain) Executable(ctx context.Context, module []byte) ([]byte, error) {
	if err := t.CanLink(); err != nil {
		return nil, err
	}
	scratch, err := os.MkdirTemp("", "whilec-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	// An absolute path cannot be taken for an option. Windows needs the suffix.
	executable, err := filepath.Abs(filepath.Join(scratch, "program.exe"))
	if err != nil {
		return nil, err
	}
	if err := t.link(ctx, module, executable); err != nil {
		return nil, err
	}
	return os.ReadFile(executable)
}

func (t *Toolchain) link(ctx context.Context, module []byte, executable string) (err error) {
	object := executable + ".o"
	if t.clang != "" {
		_, err = t.runClang(ctx, module, "-c", "-o", object)
	} else {
		_, err = t.runLLC(ctx, module, "-filetype=obj", "-o", object)
	}
	if err == nil {
		_, err = run(ctx, cmp.Or(t.clang, t.cc), nil, object, "-o", executable)
	}
	return err
}

func (t *Toolchain) runClang(ctx context.Context, module []byte, args ...string) ([]byte, error) {
	args = append(args, "-O2", "-Xclang", "-disable-llvm-passes", "-Wno-override-module", "-x", "ir", "-")
	return run(ctx, t.clang, module, args...)
}

func (t *Toolchain) runLLC(ctx context.Context, module []byte, args ...string) ([]byte, error) {
	return run(ctx, t.llc, module, append(args, "-O2", "-relocation-model=pic")...)
}

// run returns a tool's output. If the tool fails, the error holds what it said.
func run(ctx context.Context, tool string, stdin []byte, args ...string) ([]byte, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, tool, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(stdin), &stdout, &stderr
	cmd.WaitDelay = time.Second // a cancelled tool's children may hold its pipes
	err := cmd.Run()
	if err == nil {
		return stdout.Bytes(), nil
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if said := bytes.TrimSpace(stderr.Bytes()); len(said) > 0 {
		err = fmt.Errorf("%w\n%s", err, said)
	}
	return nil, fmt.Errorf("%s failed: %w", filepath.Base(tool), err)
}
