package differential_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"whilec/backend/llvm"
	"whilec/internal/testkit/generate"
	"whilec/internal/testkit/reference"
	"whilec/ir"
)

const (
	// runtimeErrorStatus is the exit status of a program that stops with an error.
	runtimeErrorStatus = 3
	// lliTimeout only keeps a miscompiled loop from hanging the test.
	lliTimeout = 2 * time.Minute
)

// module returns the LLVM text.
func (c *compiled) module() (string, error) {
	var text strings.Builder
	err := llvm.Emit(&text, c.Program, c.allocation, llvm.Options{})
	return text.String(), err
}

// compareUnderLLI passes over the inputs on which the program may not end, and
// cannot see how much input a run consumes.
func (s *specimen) compareUnderLLI(lli string, c *compiled) error {
	for i, input := range s.inputs {
		want := s.wanted[i]
		if want.Unfinished {
			continue
		}
		got, err := c.runUnderLLI(lli, input)
		if err != nil {
			return fmt.Errorf("input %s: %w", describeInput(input), err)
		}
		got.WordsRead = want.WordsRead
		if got != want {
			return &mismatch{input, want, got}
		}
	}
	return nil
}

func (c *compiled) runUnderLLI(lli string, input generate.Input) (reference.Outcome, error) {
	module, err := c.module()
	if err != nil {
		return reference.Outcome{}, err
	}
	file, err := os.CreateTemp("", "whilec-*.ll")
	if err != nil {
		return reference.Outcome{}, err
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(module)
	if err := errors.Join(err, file.Close()); err != nil {
		return reference.Outcome{}, err
	}
	return runLLI(lli, file.Name(), c.Program, input)
}

func runLLI(lli, module string, p *ir.Program, input generate.Input) (reference.Outcome, error) {
	args := []string{module}
	for _, variable := range p.Variables {
		if value, given := input.Initial[variable.Name]; given {
			args = append(args, variable.Name+"="+reference.Spell(value, variable.Truth))
		}
	}
	for id, elements := range input.Elements(p.Arrays) {
		args = append(args, p.Arrays[id].Name+"="+(&reference.Array{Elements: elements}).String())
	}
	ctx, cancel := context.WithTimeout(context.Background(), lliTimeout)
	defer cancel()
	var stdout, stderr strings.Builder
	command := exec.CommandContext(ctx, lli, args...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(strings.Join(input.Words, " ")), &stdout, &stderr
	err := command.Run()
	message, complained := strings.CutSuffix(stderr.String(), "\n")
	status := command.ProcessState.ExitCode()
	if status == runtimeErrorStatus && strings.HasSuffix(message, "the stack is full") {
		return reference.Outcome{Output: stdout.String(), Unfinished: true}, nil
	}
	if status == 0 && !complained || status == runtimeErrorStatus && complained {
		return reference.Outcome{Output: stdout.String(), Error: message}, nil
	}
	return reference.Outcome{}, fmt.Errorf("lli ended with %w and wrote %q", err, stderr.String())
}
