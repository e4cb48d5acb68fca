package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// pretendGo stands in for go, as real builds take minutes; .ci/run makes those.
// Each file holds its environment, and a build for the broken system fails.
func pretendGo(t *testing.T, broken string) goCommand {
	module := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(module, "LICENSE-MIT"), []byte("the terms\n"), 0o644))
	return func(env []string, args ...string) ([]byte, error) {
		switch {
		case args[0] == "list":
			return []byte(strings.Repeat("library "+module+"\n", 2)), nil
		case slices.Contains(env, "GOOS="+broken):
			return nil, errors.New("no compiler")
		}
		return nil, os.WriteFile(args[slices.Index(args, "-o")+1], fmt.Append(nil, env, broken), 0o644)
	}
}

func contents(t *testing.T, folder string) map[string]string {
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		require.NoError(t, err)
		files[entry.Name()] = string(data)
	}
	return files
}

func TestEachFileHasItsChecksum(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new")
	require.NoError(t, handOut(folder, pretendGo(t, "")))
	files := contents(t, folder)
	sums := files["SHA256SUMS"]
	delete(files, "SHA256SUMS")
	assert.Len(t, files, len(systems)+2)
	for name, data := range files {
		assert.Contains(t, sums, fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(data)), name))
	}
	assert.Contains(t, files["whilec-macos-arm64"], "GOOS=darwin GOARCH=arm64")
	assert.Equal(t, "== library\n\nthe terms\n\n", files["LICENCES.txt"])
}

func TestAFailedBuildLeavesTheFolderAsItWas(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "sheet.tex"), []byte("mine"), 0o644))
	require.NoError(t, handOut(folder, pretendGo(t, "")))
	before := contents(t, folder)
	assert.Equal(t, "mine", before["sheet.tex"])
	require.ErrorContains(t, handOut(folder, pretendGo(t, "windows")), "building whilec-windows-amd64.exe: no compiler")
	assert.Equal(t, before, contents(t, folder))
}
