package main

import (
	"bytes"
	"context"
	"io"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"whilec/backend/llvm"
	"whilec/backend/regalloc"
	"whilec/cmd/whilec/internal/outfile"
	"whilec/internal/compiler"
	"whilec/internal/sys/interrupt"
	"whilec/internal/sys/toolchain"
)

func buildCommand() *cli.Command {
	return &cli.Command{
		Name:      "build",
		Usage:     "compile to LLVM IR, assembly or an executable",
		ArgsUsage: "FILE",
		Description: `Compiles a program, by default to a module of LLVM IR text that needs only
libc. Assembly and executables need clang, or llc and cc. The compiled program
takes initial values as arguments, such as n=10.

Examples:
  whilec build examples/factorial.while | lli - n=10
  whilec build examples/factorial.while --emit exe -o factorial
  whilec build examples/factorial.while --emit asm --registers 4
  whilec build examples/factorial.while -g --emit exe -o fact && gdb ./fact`,
		Flags: slices.Concat(
			under("Output",
				newChoiceFlag("emit", "produce `KIND`", "llvm", "ir", "asm", "exe"),
				outputFlag(),
			),
			under("The compiled program",
				&cli.BoolFlag{Name: "g", Usage: "add debug information; then no passes run unless a flag chooses some"},
				newNumberFlag("registers", "allocate `K` registers, at least 2; by default there are so many that LLVM chooses what to spill", 0, regalloc.MinRegisters, maxRegisters),
				liveOutFlag(printsJust),
				newChoiceFlag("integers", "build refuses the second `KIND`", "wrap", "unbounded"),
			),
			pipelineFlags(choosingPasses),
			watchFlags(),
			sourceFlags(),
		),
		Action: buildAction,
	}
}

func buildAction(c *cli.Context) error {
	if err := needArguments(c, 1, 1); err != nil {
		return err
	}
	if unbounded(c) {
		return usagef("compiled code keeps each number in a 64-bit register, so build cannot use --integers unbounded; 'whilec run' can")
	}
	if c.String("emit") == "exe" && outputPath(c) == "" && isTerminal(os.Stdout) {
		return usagef("an executable cannot go to a terminal: name a file with -o")
	}
	options, err := debugOptions(c)
	if err != nil {
		return err
	}
	program, err := loadOptimised(c, c.Args().First())
	if err != nil {
		return err
	}
	if c.String("emit") == "ir" {
		return writeOutput(c, program.Write)
	}
	allocation, err := allocate(c, program)
	if err != nil {
		return err
	}
	emit := func(w io.Writer) error { return compiler.Emit(c.Context, w, program, allocation, options) }
	switch c.String("emit") {
	case "asm":
		return buildNative(c, emit, (*toolchain.Toolchain).Assembly, outfile.Plain)
	case "exe":
		return buildNative(c, emit, (*toolchain.Toolchain).Executable, outfile.Executable)
	default:
		return writeOutput(c, emit)
	}
}

// debugOptions reads -g. As the passes would inline away the procedures that one
// wants to see in a debugger, it also makes -O0 the default.
func debugOptions(c *cli.Context) (llvm.Options, error) {
	if !c.Bool("g") {
		return llvm.Options{}, nil
	}
	directory, err := os.Getwd()
	if err == nil && !choosesPasses(c) {
		err = c.Set("O0", "true")
	}
	return llvm.Options{Debug: true, Directory: directory}, err
}

// translator turns a module of LLVM IR text into code for this machine.
type translator func(*toolchain.Toolchain, context.Context, []byte) ([]byte, error)

func buildNative(c *cli.Context, emit func(io.Writer) error, translate translator, kind outfile.Kind) error {
	tools, err := toolchain.Find()
	if err != nil {
		return err
	}
	var module bytes.Buffer
	if err := emit(&module); err != nil {
		return err
	}
	ctx, release := interrupt.Defer(c.Context)
	code, err := translate(tools, ctx, module.Bytes())
	release()
	if err != nil {
		return err
	}
	return writeUnbuffered(c, kind, func(w io.Writer) error {
		_, err := w.Write(code)
		return err
	})
}
