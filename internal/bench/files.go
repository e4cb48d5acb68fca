package bench

import "whilec/internal/files"

// Programs expands each folder to the programs under it, and drops repeats.
func Programs(arguments []string) ([]string, error) {
	paths, err := files.Programs(arguments)
	return files.Distinct(paths), err
}

// Inputs lists every file that measuring the programs may read.
func Inputs(programs []string) (paths []string) {
	for _, program := range programs {
		paths = append(paths, program, files.Beside(program, files.Input), files.Beside(program, files.Arguments))
	}
	return paths
}
