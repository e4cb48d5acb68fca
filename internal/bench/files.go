package bench

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Programs expands each folder to the .while and .wir files under it, sorted,
// and drops repeats. Any other argument is taken for a program, so that a
// missing file is one failed row.
func Programs(arguments []string) ([]string, error) {
	var paths []string
	seen := map[string]bool{}
	for _, argument := range arguments {
		found := []string{argument}
		if info, err := os.Stat(argument); err == nil && info.IsDir() && argument != "-" {
			if found = programsUnder(argument); len(found) == 0 {
				return nil, fmt.Errorf("%s holds no .while or .wir file", argument)
			}
		}
		for _, path := range found {
			if clean := filepath.Clean(path); !seen[clean] {
				seen[clean] = true
				paths = append(paths, path)
			}
		}
	}
	return paths, nil
}

// programsUnder skips hidden entries. It lists a folder that it cannot read, so
// that this fails as a row.
func programsUnder(folder string) (paths []string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return []string{folder}
	}
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		switch extension := filepath.Ext(path); {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			paths = append(paths, programsUnder(path)...)
		case extension == ".while" || extension == ".wir":
			paths = append(paths, path)
		}
	}
	return paths
}

// Inputs lists every file that measuring the programs may read.
func Inputs(programs []string) []string {
	var paths []string
	for _, program := range programs {
		paths = append(paths, program, beside(program, inputExtension), beside(program, argumentsExtension))
	}
	return paths
}

const (
	inputExtension     = ".in"
	argumentsExtension = ".args"
)

func beside(program, extension string) string {
	return strings.TrimSuffix(program, filepath.Ext(program)) + extension
}

// readBeside returns a program's NAME.in or NAME.args, or nothing if it has none.
func readBeside(program, extension string) ([]byte, error) {
	path := beside(program, extension)
	if program == "-" || path == program {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return data, err
}
