package toolchain

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// lookUp returns the path of the first of the tools that is installed, under
// its plain name or else its highest version, as in clang-19. It is "" if none is.
func lookUp(tools ...string) string {
	for _, tool := range tools {
		if path, err := exec.LookPath(tool); err == nil {
			return path
		}
		if path := newestVersion(tool); path != "" {
			return path
		}
	}
	return ""
}

func newestVersion(tool string) (path string) {
	newest := 0
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		entries, _ := os.ReadDir(folder) // a PATH may name folders that do not exist
		for _, entry := range entries {
			suffix, named := strings.CutPrefix(entry.Name(), tool)
			version, err := strconv.Atoi(strings.TrimPrefix(suffix, "-"))
			if !named || err != nil || version <= newest {
				continue
			}
			if found, err := exec.LookPath(entry.Name()); err == nil {
				path, newest = found, version
			}
		}
	}
	return path
}
