package main

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"html"
	"os"
	"path/filepath"
	"strings"

	"whilec/backend/regalloc"
	"whilec/internal/compiler"
	"whilec/internal/teach/playground"
	"whilec/internal/teach/worksheet"
	"whilec/internal/view/report"
	"whilec/passes"
)

// setup is what the page knows before the compiler has started.
type setup struct {
	Examples []example        `json:"examples"`
	Card     []cardSection    `json:"card"`
	Analyses []string         `json:"analyses"`
	Books    []worksheet.Book `json:"books"`
	// Passes has the summary of each, and Levels the passes of each, by name.
	Passes        map[string]string     `json:"passes"`
	Levels        map[string][]string   `json:"levels"`
	Solvers       []worksheet.Solver    `json:"solvers"`
	Orders        []worksheet.Order     `json:"orders"`
	Placements    []worksheet.Placement `json:"placements"`
	Context       int                   `json:"context"`
	Registers     int                   `json:"registers"`
	Exports       []playground.Export   `json:"exports"`
	SolutionGroup string                `json:"solutionGroup"`
	// Worker is the script that runs the compiler.
	Worker string `json:"worker"`
}

func newPage(root string) (report.Page, error) {
	tools, err := newTools(root)
	if err != nil {
		return report.Page{}, err
	}
	page := report.Page{Kind: "playground", Name: "playground", Policy: "script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:"}
	if page.Script, err = tools.bundle("main.js"); err != nil {
		return page, err
	}
	style, err := os.ReadFile(filepath.Join(tools.web, "src", "playground.css"))
	if err != nil {
		return page, err
	}
	page.Style = string(style)
	page.Body, err = body(tools)
	return page, err
}

// body returns the elements that hold the setup, the compiler and the licences.
func body(tools tools) (string, error) {
	s, err := newSetup(tools)
	if err != nil {
		return "", err
	}
	setupJSON, err := json.Marshal(s) // which escapes whatever could end a script element
	if err != nil {
		return "", err
	}
	module, err := tools.compileWasm()
	if err != nil {
		return "", err
	}
	licences, err := tools.licences()
	if err != nil {
		return "", err
	}
	return `<script id="setup" type="application/json">` + string(setupJSON) + "</script>\n" +
		compilerElement(module) + "\n" +
		`<template id="licences">` + html.EscapeString(licences) + "</template>", nil
}

func newSetup(tools tools) (s setup, err error) {
	s = setup{
		Passes: map[string]string{}, Levels: map[string][]string{}, Solvers: worksheet.Solvers(), Orders: worksheet.Orders(),
		Context: worksheet.DefaultContext, Registers: regalloc.DefaultRegisters, Exports: playground.Exports(), SolutionGroup: playground.SolutionGroup,
		Card: card, Books: worksheet.Books(), Analyses: worksheet.Names(), Placements: worksheet.Placements(),
	}
	for _, pass := range passes.All() {
		s.Passes[pass.Name()] = pass.Summary()
	}
	for level, name := range compiler.Levels {
		s.Levels[name] = []string{}
		for _, pass := range passes.Level(level) {
			s.Levels[name] = append(s.Levels[name], pass.Name())
		}
	}
	if s.Examples, err = readExamples(os.DirFS(filepath.Join(tools.root, "examples"))); err != nil {
		return s, err
	}
	s.Worker, err = tools.workerScript()
	return s, err
}

// compilerElement holds the module, compressed with gzip.
func compilerElement(module []byte) string {
	var packed bytes.Buffer
	// The level is a valid one, and a Buffer cannot fail.
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	_, _ = w.Write(module)
	_ = w.Close()
	return `<script id="compiler" type="application/gzip">` + asText(packed.Bytes()) + "</script>"
}

// asText puts seven bits in each character, which is 12% shorter than base 64.
// The three characters that HTML would not leave alone get 128 added.
func asText(data []byte) string {
	const width = 7
	var text strings.Builder
	write := func(bits uint) {
		character := rune(bits % (1 << width))
		if strings.ContainsRune("\x00\r<", character) {
			character += 1 << width
		}
		text.WriteRune(character)
	}
	var bits, count uint
	for _, b := range data {
		bits, count = bits<<8|uint(b), count+8
		for count >= width {
			count -= width
			write(bits >> count)
		}
	}
	if count > 0 {
		write(bits << (width - count))
	}
	return text.String()
}
