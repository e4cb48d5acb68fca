// Package playground answers the requests of the playground's page. It is all
// that the page's WebAssembly does, as plain Go that runs and is tested anywhere.
//
// Every request carries the whole program and all the settings, so nothing is
// kept between two of them, and the page may end a worker at any moment.
package playground

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"whilec/backend/regalloc"
	"whilec/frontend"
	"whilec/internal/compiler"
	"whilec/internal/teach/mark"
	"whilec/internal/teach/worksheet"
	"whilec/internal/view/report"
	"whilec/ir"
	"whilec/passes"
)

// fileName is what messages and saved files call the program.
const fileName = "program.while"

// Task is what a request asks for.
type Task string

// The tasks.
const (
	View    Task = "view"
	Check   Task = "check"
	Facts   Task = "facts"
	Format  Task = "format"
	Mark    Task = "mark"
	Answers Task = "answers"
	Save    Task = "save"
	Run     Task = "run"
)

// Request is described for the scripts in cmd/playground/web/src/types.d.ts, and so is Reply.
type Request struct {
	Task Task `json:"task"`
	// Text is the program, in While or as IR text.
	Text          string `json:"text"`
	Layout        bool   `json:"layout"`
	BraceComments bool   `json:"braceComments"`
	// Analysis also has the kind of integers and the variables that are live at the end, for every task.
	Analysis worksheet.Options `json:"analysis"`
	// BlankGiven says that a blank table leaves gen and kill blank too.
	BlankGiven bool `json:"blankGiven"`
	// Passes and Versus name passes and levels.
	Passes    []string `json:"passes"`
	Versus    []string `json:"versus"`
	Registers int      `json:"registers"`
	// Values is such as "n=5 a=[3, 1]", and Input is what the program reads.
	Values string `json:"values"`
	Input  string `json:"input"`

	// Focus is for View, Line for Facts, Answers for Mark and Answers, and Export for Save.
	Focus   report.Focus `json:"focus"`
	Line    int32        `json:"line"`
	Answers []Cell       `json:"answers"`
	Export  string       `json:"export"`
	// ColourSource saves the registers of the variables as they are written.
	ColourSource bool `json:"colourSource"`
}

// Reply has an Error, or the field that its task fills in.
type Reply struct {
	Error string `json:"error,omitempty"`
	// Rejected says that the Error is in the program's text.
	Rejected bool `json:"rejected,omitempty"`

	Data        *report.Data `json:"data,omitempty"`
	Diagnostics []Diagnostic `json:"diagnostics,omitempty"`
	Facts       *LineFacts   `json:"facts,omitempty"`
	// Text is the formatted program, or the file to save.
	Text   string       `json:"text"`
	Marks  *mark.Result `json:"marks,omitempty"`
	Ending *Ending      `json:"ending,omitempty"`
}

// Serve is Answer on JSON. It also turns a fault in the compiler into an error, so that the worker lives on.
func Serve(ctx context.Context, request []byte, output io.Writer) (reply []byte) {
	encode := func(r Reply) []byte {
		text, _ := json.Marshal(r) // a Reply has nothing that cannot be written
		return text
	}
	defer func() {
		if fault := recover(); fault != nil {
			reply = encode(Reply{Error: fmt.Sprintf("internal error in whilec: %v", fault)})
		}
	}()
	var r Request
	if err := json.Unmarshal(request, &r); err != nil {
		return encode(Reply{Error: err.Error()})
	}
	return encode(r.Answer(ctx, output))
}

// Answer does the task. What a program prints as it runs goes to output.
func (r Request) Answer(ctx context.Context, output io.Writer) Reply {
	reply, err := r.do(ctx, output)
	if err == nil {
		return reply
	}
	_, rejected := errors.AsType[*compiler.RejectedError](err)
	return Reply{Error: withoutFileName(err.Error()), Rejected: rejected}
}

func (r Request) do(ctx context.Context, output io.Writer) (reply Reply, err error) {
	switch r.Task {
	case View:
		reply.Data, err = r.view(ctx)
	case Check:
		reply.Diagnostics, err = r.check(ctx)
	case Facts:
		reply.Facts, err = r.facts(ctx)
	case Format:
		reply.Text, err = r.format(ctx)
	case Mark:
		reply.Marks, err = r.mark(ctx)
	case Answers:
		reply.Text, err = r.answerFile(ctx)
	case Save:
		reply.Text, err = r.save(ctx)
	case Run:
		reply.Ending, err = r.run(ctx, output)
	default:
		err = fmt.Errorf("there is no task %q", r.Task)
	}
	return reply, err
}

// withoutFileName turns "program.while:3:5: message" into "line 3:5: message".
func withoutFileName(message string) string {
	rest, named := strings.CutPrefix(message, fileName+":")
	switch {
	case !named:
		return message
	case strings.HasPrefix(rest, " "):
		return rest[1:]
	}
	return "line " + rest
}

func (r Request) source() compiler.Source {
	return compiler.Source{Name: fileName, Text: []byte(r.Text)}
}

func (r Request) syntax() frontend.Options {
	book, _ := worksheet.LookupBook(r.Analysis.Book) // solving names one that does not exist
	return frontend.Options{Layout: r.Layout, BraceComments: r.BraceComments, InputReads: book.InputReads}
}

// fragmentSyntax is for the tasks that only analyse, and so need no whole program.
func (r Request) fragmentSyntax() frontend.Options {
	syntax := r.syntax()
	syntax.Fragments = true
	return syntax
}

func (r Request) load(ctx context.Context, syntax frontend.Options) (compiler.Loaded, error) {
	loaded, _, err := compiler.Load(ctx, r.source(), compiler.LoadOptions{Syntax: syntax, LiveOut: r.Analysis.LiveOut})
	return loaded, err
}

// pipeline looks up passes by name. Its Choice has no Exec, so no name can start a program.
func pipeline(names []string) (report.Pipeline, error) {
	chosen, err := compiler.Choice{Passes: names}.Pipeline()
	return report.Pipeline{Name: strings.Join(names, ","), Passes: chosen}, err
}

func (r Request) optimise(ctx context.Context, program *ir.Program) error {
	chosen, err := pipeline(r.Passes)
	if err != nil {
		return err
	}
	return passes.RunContext(ctx, program, chosen.Passes, passes.Options{})
}

func (r Request) optimised(ctx context.Context) (*ir.Program, error) {
	loaded, err := r.load(ctx, r.syntax())
	if err != nil {
		return nil, err
	}
	return loaded.Program, r.optimise(ctx, loaded.Program)
}

func (r Request) allocated(ctx context.Context) (*ir.Program, *regalloc.Allocation, error) {
	program, err := r.optimised(ctx)
	if err != nil {
		return nil, nil, err
	}
	allocation, err := compiler.Allocate(ctx, program, compiler.AllocateOptions{Registers: r.Registers})
	return program, allocation, err
}

func (r Request) listing(ctx context.Context) (*worksheet.Listing, error) {
	loaded, err := r.load(ctx, r.fragmentSyntax())
	switch {
	case err != nil:
		return nil, err
	case loaded.File == nil:
		return worksheet.FromIR(loaded.Program), nil
	}
	return worksheet.FromSource(loaded.File), nil
}

func (r Request) solve(ctx context.Context) (*worksheet.Sheet, error) {
	listing, err := r.listing(ctx)
	if err != nil {
		return nil, err
	}
	return worksheet.Solve(listing, r.Analysis)
}

// maxCountedSteps bounds each of the runs behind a chart, of which there is one for every pass.
const maxCountedSteps = 5_000_000

func (r Request) view(ctx context.Context) (*report.Data, error) {
	syntax := r.syntax()
	if r.Focus.View == report.AnalysesView || r.Focus.View == report.PracticeView {
		syntax = r.fragmentSyntax()
	}
	loaded, err := r.load(ctx, syntax)
	if err != nil {
		return nil, err
	}
	c := report.Compilation{
		Name: fileName, File: loaded.File, IRText: r.Text, Program: loaded.Program, Analyses: r.Analysis, Registers: r.Registers,
		Trial: report.Trial{
			Arguments: splitValues(r.Values), Input: []byte(r.Input), MaxSteps: maxCountedSteps,
			MoreInput: "Type some under the editor.", MoreSteps: "Give it less to do. Run has no such limit.",
		},
	}
	if r.Input != "" {
		c.Trial.InputName = "under the editor"
	}
	if c.Pipeline, err = pipeline(r.Passes); err != nil {
		return nil, err
	}
	if c.Versus, err = pipeline(r.Versus); err != nil {
		return nil, err
	}
	return c.View(ctx, r.Focus)
}
