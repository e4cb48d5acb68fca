package main

import (
	"cmp"
	"errors"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"whilec/internal/sys/files"
)

// example is an entry of the page's menu.
type example struct {
	Group  string `json:"group"`
	Name   string `json:"name"`
	Title  string `json:"title"`
	Code   string `json:"code"`
	Values string `json:"values"`
	Input  string `json:"input"`
}

// groups lists the folders of examples, in the order of the menu.
var groups = []struct{ folder, title string }{
	{".", "Short programs"},
	{"algorithms", "Procedures and arrays"},
	{"kernels", "Longer computations"},
}

// smallInputs take the place of those that are sized for benchmarks, so that the Cost view can follow the typing.
var smallInputs = map[string]string{
	"distance": "20", "life": "8 4", "machine": "200", "matrices": "6 3", "queens": "6", "quicksort": "100", "recursion": "12 2", "sieve": "200 2",
	"addresses": "8", "collatz": "50", "darts": "1000", "fermat": "200", "fridays": "4", "mandelbrot": "10", "orbit": "1000",
	"primes": "500", "totients": "30", "triples": "25",
}

// firstPhrase matches a first comment up to its first colon or full stop.
var firstPhrase = regexp.MustCompile(`^(?:#|--|//) *(.*?)(?:[:.]\s|\n)`)

func titleOf(code string) string {
	match := firstPhrase.FindStringSubmatch(code)
	if match == nil {
		return ""
	}
	return match[1]
}

func readExamples(folder fs.FS) (examples []example, err error) {
	for _, group := range groups {
		programs, err := fs.Glob(folder, path.Join(group.folder, "*"+files.While))
		if err != nil {
			return nil, err
		}
		for _, program := range programs {
			stem := strings.TrimSuffix(program, files.While)
			texts := map[string]string{}
			for _, extension := range []string{files.While, files.Arguments, files.Input} {
				text, err := fs.ReadFile(folder, stem+extension)
				if err != nil && !errors.Is(err, fs.ErrNotExist) {
					return nil, err
				}
				texts[extension] = strings.ReplaceAll(string(text), "\r\n", "\n")
			}
			name := path.Base(stem)
			examples = append(examples, example{
				Group: group.title, Name: name, Title: cmp.Or(titleOf(texts[files.While]), name),
				Code: texts[files.While], Values: strings.TrimSpace(texts[files.Arguments]),
				Input: cmp.Or(smallInputs[name], strings.TrimSpace(texts[files.Input])),
			})
		}
	}
	return examples, nil
}
