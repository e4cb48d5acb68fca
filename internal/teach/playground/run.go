package playground

import (
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"whilec/backend/interp"
	"whilec/internal/compiler"
)

// maxOutput is how many bytes of a run's output the page is sent.
const maxOutput = 100_000

// Ending is how a run ended.
type Ending struct {
	Executed int64 `json:"executed"`
	// Failure is the run-time error, if there was one, and Line is its line or 0.
	Failure string `json:"failure,omitempty"`
	Line    int32  `json:"line,omitempty"`
}

// run does what `whilec run` does. It has no limit: the page stops it by ending the worker.
func (r Request) run(ctx context.Context, output io.Writer) (*Ending, error) {
	loaded, err := r.load(ctx, r.syntax())
	if err != nil {
		return nil, err
	}
	options := interp.Options{
		Stdin: strings.NewReader(r.Input), Stdout: &firstBytes{output, maxOutput}, FlushEach: true,
		Unbounded: r.Analysis.Unbounded, Count: true,
	}
	if err := options.SetArguments(loaded.Program, splitValues(r.Values)); err != nil {
		return nil, err
	}
	if !options.Unbounded { // the passes assume that arithmetic wraps
		if err := r.optimise(ctx, loaded.Program); err != nil {
			return nil, err
		}
	}
	stats, err := compiler.Run(ctx, loaded.Program, options)
	if stop, stopped := errors.AsType[*interp.RuntimeError](err); stopped {
		return &Ending{stats.Total(), stop.Message, stop.Pos.Line}, nil
	}
	return &Ending{Executed: stats.Total()}, err
}

var (
	spacedEquals = regexp.MustCompile(`\s*=\s*`)
	valueWord    = regexp.MustCompile(`(?:\[[^\]]*\]|\S)+`)
)

// splitValues cuts "n = 5, a=[3, 1]" into the arguments that a command line would have.
func splitValues(text string) []string {
	words := valueWord.FindAllString(spacedEquals.ReplaceAllString(text, "="), -1)
	for i, word := range words {
		words[i] = strings.TrimRight(word, ",;")
	}
	return words
}

// firstBytes passes on so many bytes, then says that it has, and drops the rest.
type firstBytes struct {
	w    io.Writer
	room int
}

func (f *firstBytes) Write(text []byte) (int, error) {
	if f.room < 0 {
		return len(text), nil
	}
	kept := text
	if len(text) > f.room {
		kept = slices.Concat(text[:f.room], []byte("\n… the rest of the output is not shown\n"))
	}
	f.room -= len(text)
	_, err := f.w.Write(kept)
	return len(text), err
}
