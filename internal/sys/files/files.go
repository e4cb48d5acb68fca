// Package files finds what a command's arguments stand for on disk: the files
// in a folder, and the input and initial values that lie beside a program.
package files

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// The extensions of a program, and of the files beside it.
const (
	While     = ".while"
	IR        = ".wir"
	Input     = ".in"   // what the program reads
	Arguments = ".args" // its initial values, such as x=5
)

// Programs is Expand for While source and IR text.
func Programs(arguments []string) ([]string, error) { return Expand(arguments, While, IR) }

// Expand replaces each folder by the files under it that have one of the
// extensions, in any case, sorted by name; with no extensions, by all of them. Any
// other argument stays, so that a missing file fails alone, when it is read. A
// folder without such files is an error.
func Expand(arguments []string, extensions ...string) ([]string, error) {
	var paths []string
	for _, argument := range arguments {
		info, err := os.Stat(argument)
		if argument == Stdin || err != nil || !info.IsDir() {
			paths = append(paths, argument)
			continue
		}
		found := under(argument, extensions)
		if len(found) == 0 {
			return nil, fmt.Errorf("%s holds no %s", argument, strings.TrimSpace(strings.Join(extensions, " or ")+" file"))
		}
		paths = append(paths, found...)
	}
	return paths, nil
}

// under skips hidden entries, and follows no link to a folder. It lists a
// folder that it cannot read, so that reading it fails in its turn.
func under(folder string, extensions []string) (paths []string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return []string{folder}
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			paths = append(paths, under(path, extensions)...)
		case len(extensions) == 0 || slices.Contains(extensions, strings.ToLower(filepath.Ext(path))):
			paths = append(paths, path)
		}
	}
	return paths
}

// Distinct drops each path that repeats an earlier one.
func Distinct(paths []string) []string {
	var distinct []string
	seen := map[string]bool{}
	for _, path := range paths {
		clean := filepath.Clean(path)
		if !seen[clean] {
			seen[clean] = true
			distinct = append(distinct, path)
		}
	}
	return distinct
}

// Beside returns the path of a program's Input or Arguments file, NAME.in or
// NAME.args, or "" if it has none.
func Beside(program, extension string) string {
	path := strings.TrimSuffix(program, filepath.Ext(program)) + extension
	if program == Stdin || path == program {
		return ""
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return ""
	}
	return path
}
