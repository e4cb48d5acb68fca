package compiler

import (
	"context"
	"go/build"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"whilec/backend/interp"
	"whilec/backend/llvm"
	"whilec/frontend"
	"whilec/internal/view/watch"
	"whilec/passes"
)

func TestItReachesNoFileProcessOrCommandLine(t *testing.T) {
	seen := map[string]bool{}
	var visit func(path string)
	visit = func(path string) {
		if seen[path] {
			return
		}
		seen[path] = true
		pkg, err := build.ImportDir(filepath.Join("..", "..", strings.TrimPrefix(path, "whilec/")), 0)
		require.NoError(t, err)
		for _, imported := range pkg.Imports {
			// The interpreter asks whether a stream that it was given is a terminal, and waits for one.
			excused := path == "whilec/backend/interp" && (imported == "os" || imported == "syscall")
			if !excused {
				assert.NotRegexp(t, `^(os|net|syscall|flag|github.com/urfave)($|/)`, imported, "imported by %s", path)
			}
			if strings.HasPrefix(imported, "whilec/") {
				visit(imported)
			}
		}
	}
	visit("whilec/internal/compiler")
	assert.Contains(t, seen, "whilec/passes")
}

func load(t *testing.T, text string) Loaded {
	t.Helper()
	loaded, _, err := Load(t.Context(), Source{Name: "p.while", Text: []byte(text)}, LoadOptions{})
	require.NoError(t, err)
	return loaded
}

func TestFromBytesToOutput(t *testing.T) {
	program := load(t, "read n; x := n * n; print x + n * n").Program
	pipeline, err := Choice{Passes: []string{"O1"}}.Pipeline()
	require.NoError(t, err)
	var commentary, output, module strings.Builder
	require.NoError(t, Optimise(t.Context(), program, pipeline, &commentary, watch.Options{Remarks: watch.Selection{All: true}}))
	assert.Contains(t, commentary.String(), ": cse: ")

	allocation, err := Allocate(t.Context(), program, AllocateOptions{Registers: 2, Verify: true})
	require.NoError(t, err)
	_, err = Run(t.Context(), program, interp.Options{Stdin: strings.NewReader("3"), Stdout: &output, Allocation: allocation})
	require.NoError(t, err)
	assert.Equal(t, "18\n", output.String())
	require.NoError(t, Emit(t.Context(), &module, program, allocation, llvm.Options{}))
	assert.Contains(t, module.String(), "@main(")
}

func TestLoadTellsAWrongProgramFromAWrongOption(t *testing.T) {
	_, diagnostics, err := Load(t.Context(), Source{Name: "p.while", Text: []byte("x :=")}, LoadOptions{})
	require.ErrorAs(t, err, new(*RejectedError))
	assert.Equal(t, diagnostics[0].String(), err.Error())

	_, _, err = Load(t.Context(), Source{Name: "p.while", Text: []byte("x := 1")}, LoadOptions{LiveOut: []string{"y"}})
	require.ErrorAs(t, err, new(*UsageError))
}

// canceller cancels a context when the program first writes.
type canceller struct{ cancel func() }

func (c canceller) Write(data []byte) (int, error) {
	c.cancel()
	return len(data), nil
}

func TestCancelling(t *testing.T) {
	const endless = "while true do print 1"
	program := load(t, endless).Program
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Run(ctx, program, interp.Options{Stdout: canceller{cancel}})
	require.ErrorIs(t, err, context.Canceled, "a run that is under way")

	source := Source{Name: "p.while", Text: []byte(endless)}
	_, _, err = Load(ctx, source, LoadOptions{})
	require.ErrorIs(t, err, context.Canceled)
	_, err = Check(ctx, source, CheckOptions{})
	require.ErrorIs(t, err, context.Canceled)
	_, _, err = Format(ctx, source, frontend.Options{})
	require.ErrorIs(t, err, context.Canceled)
	require.ErrorIs(t, Optimise(ctx, program, passes.Level(2), io.Discard, watch.Options{}), context.Canceled)
	_, err = Allocate(ctx, program, AllocateOptions{Registers: 2})
	require.ErrorIs(t, err, context.Canceled)
	require.ErrorIs(t, Emit(ctx, io.Discard, program, nil, llvm.Options{}), context.Canceled)
}

func TestIRTextIsKnownByItsFirstLine(t *testing.T) {
	const body = "b1:\n  print 1\n  halt\n"
	utf16 := func(text string) string {
		encoded, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		require.NoError(t, err)
		return encoded
	}
	for name, text := range map[string]string{
		"version 2":       "wir 2\n" + body,
		"CRLF":            strings.ReplaceAll("wir 1\n"+body, "\n", "\r\n"),
		"byte-order mark": "\ufeffwir 1\n" + body,
		"UTF-16":          utf16("wir 1\r\n" + body),
		"long UTF-16":     utf16("wir 1\n" + strings.Repeat("# 𝒙\n", headSize) + body),
		"comments":        "\n# made by hand\n  wir\t1  # the version\n" + body,
		"no-break spaces": "wir\u00a01\n" + strings.ReplaceAll(body, " ", "\u00a0"),
	} {
		loaded, _, err := Load(t.Context(), Source{Name: "-", Text: []byte(text)}, LoadOptions{})
		require.NoError(t, err, name)
		assert.Equal(t, body, loaded.Program.Listing(), name)
	}
	_, _, err := Load(t.Context(), Source{Name: "-", Text: []byte("wir 99\n" + body)}, LoadOptions{})
	require.ErrorContains(t, err, "IR version 99")

	for _, text := range []string{"", "wir := 1", "wir =1", "wir\n:= 1", "# wir 1\nx := 1", "wir1 := 2"} {
		assert.False(t, Source{Name: "-", Text: []byte(text)}.IsIR(), text)
	}
}

func TestChoosingAPipeline(t *testing.T) {
	for _, test := range []struct{ passes, skip, stop, want, mistake string }{
		{passes: "O1,licm,-O0", want: "cse,copyprop,dce,licm"},
		{passes: "O1,O1", skip: "cse,dce", want: "copyprop,copyprop"},
		{passes: "O1", skip: "licm", want: "cse,copyprop,dce"},
		{passes: "O1,O1", stop: "copyprop", want: "cse,copyprop"},
		{passes: "O1,O1", stop: "cse:2", want: "cse,copyprop,dce,cse"},
		{passes: "O1", skip: "copyprop", stop: "copyprop", want: "cse"},
		{passes: "dce,gvn,dce", stop: "constprop", want: "dce,gvn"},
		{passes: "gvn,simplify,dce", stop: "simplify", want: "gvn,simplify"},
		{passes: "o2", mistake: `did you mean "O2"?`},
		{passes: "O1", skip: "dec", mistake: `did you mean "dce"?`},
		{passes: "O1", stop: "licm", mistake: "the pipeline does not run licm"},
		{passes: "O1", stop: "dce:2", mistake: "the last run of dce is dce:1"},
		{passes: "exec:cat", mistake: "only the command line's --passes"},
	} {
		pipeline, err := Choice{Passes: SplitList(test.passes), Skip: SplitList(test.skip), StopAfter: test.stop}.Pipeline()
		if test.mistake != "" {
			require.ErrorAs(t, err, new(*UsageError))
			require.ErrorContains(t, err, test.mistake)
			continue
		}
		require.NoError(t, err)
		var names []string
		for _, pass := range pipeline {
			names = append(names, pass.Name())
		}
		assert.Equal(t, test.want, strings.Join(names, ","))
	}
}
