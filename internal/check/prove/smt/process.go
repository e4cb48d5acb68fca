package smt

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"whilec/internal/check/observe"
	"whilec/internal/sys/group"
	"whilec/internal/sys/interrupt"
)

// longestAnswer keeps a program that writes without end from filling the memory.
const longestAnswer = 16 << 20

// process is a running solver.
type process struct {
	input  io.WriteCloser
	output *io.PipeReader
	lines  *bufio.Scanner
	kill   func()
	// ended is closed once the program has ended, and exit then says how.
	ended chan struct{}
	exit  string
}

func start(command []string) (*process, error) {
	program := exec.Command(command[0], command[1:]...)
	input, err := program.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, written := io.Pipe()
	said := &observe.Capture{Room: longestAnswer}
	program.Stdout, program.Stderr, program.WaitDelay = written, said, time.Second
	p := &process{input: input, output: output, lines: bufio.NewScanner(output), ended: make(chan struct{})}
	p.lines.Buffer(nil, longestAnswer)
	started := make(chan error)
	go func() {
		runtime.LockOSThread() // as group.Start asks
		defer runtime.UnlockOSThread()
		var err error
		p.kill, err = group.Start(program)
		if err != nil {
			started <- fmt.Errorf("it cannot be started: %w", err)
			return
		}
		defer interrupt.Guard(p.kill)()
		started <- nil
		_ = program.Wait() // ProcessState tells the same
		p.exit = program.ProcessState.String()
		if line, _, _ := strings.Cut(strings.TrimSpace(string(said.Data)), "\n"); line != "" {
			p.exit += fmt.Sprintf(", after %.200q", line)
		}
		close(p.ended)
		_ = written.Close() // never fails
	}()
	if err := <-started; err != nil {
		return nil, err
	}
	return p, nil
}

// end kills the program, and waits until it is gone.
func (p *process) end() {
	p.kill()
	_ = p.output.Close() // never fails
	<-p.ended
}

// ask sends some commands, and returns the one answer that they get: a word, or
// a list in brackets. If ctx ends first, so does the program.
func (p *process) ask(ctx context.Context, commands string) (string, error) {
	defer context.AfterFunc(ctx, p.end)()
	// A program may write before it has read all. If it has ended, reading will tell.
	go func() { _, _ = io.WriteString(p.input, commands) }()
	var answer strings.Builder
	for depth := 0; p.lines.Scan() && answer.Len() < longestAnswer; {
		line := strings.TrimSpace(p.lines.Text())
		answer.WriteString(line + " ")
		depth += strings.Count(line, "(") - strings.Count(line, ")")
		if depth <= 0 && line != "" {
			return strings.TrimSpace(answer.String()), nil
		}
	}
	p.end()
	switch {
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case answer.Len() > 0 || p.lines.Err() != nil:
		return "", nonsense(answer.String())
	}
	return "", fmt.Errorf("it ended without an answer (%s)", p.exit)
}
