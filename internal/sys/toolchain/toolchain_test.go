//go:build unix

package toolchain

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// install makes the PATH one folder of tools that complain and fail.
func install(t *testing.T, tools ...string) string {
	t.Helper()
	folder := t.TempDir()
	for _, tool := range tools {
		require.NoError(t, os.WriteFile(filepath.Join(folder, tool), []byte("#!/bin/sh\necho bad module >&2\nexit 1\n"), 0o700))
	}
	t.Setenv("PATH", folder)
	return folder
}

func TestFindChoosesAmongInstalledTools(t *testing.T) {
	for _, c := range []struct{ installed, want []string }{
		{[]string{"clang", "clang-19", "llc"}, []string{"clang"}},
		{[]string{"clang-9", "clang-19", "clang-14", "clang-format-22", "clangd-22", "llc"}, []string{"clang-19"}},
		{[]string{"clang15"}, []string{"clang15"}},
		{[]string{"llc-14", "llc-22", "cc", "gcc"}, []string{"llc-22", "cc"}},
		{[]string{"llc", "gcc-13"}, []string{"llc", "gcc-13"}},
	} {
		install(t, c.installed...)
		tools, err := Find()
		require.NoError(t, err)
		var got []string
		for _, path := range []string{tools.clang, tools.llc, tools.cc} {
			if path != "" {
				got = append(got, filepath.Base(path))
			}
		}
		assert.Equal(t, c.want, got)
	}
}

func TestErrorsSayWhatToDo(t *testing.T) {
	folder := install(t, "cc")
	require.NoError(t, os.WriteFile(filepath.Join(folder, "clang-19"), []byte("not executable"), 0o600))
	_, err := Find()
	require.ErrorContains(t, err, "install clang")

	install(t, "llc-19")
	tools, err := Find()
	require.NoError(t, err)
	_, err = tools.Executable(t.Context(), nil)
	require.ErrorContains(t, err, "install clang or gcc")
	_, err = tools.Assembly(t.Context(), nil)
	require.EqualError(t, err, "llc-19 failed: exit status 1\nbad module")
}

func TestBothRoutesMakeAWorkingProgram(t *testing.T) {
	if testing.Short() {
		t.Skip("not in the quick tier")
	}
	const module = "define i32 @main() {\n  ret i32 42\n}\n"
	for name, tools := range map[string]*Toolchain{
		"clang": {clang: lookUp("clang")},
		"llc":   {llc: lookUp("llc"), cc: lookUp("cc", "gcc")},
	} {
		t.Run(name, func(t *testing.T) {
			if tools.clang+tools.llc == "" || tools.CanLink() != nil {
				require.Empty(t, os.Getenv("CI"), "CI must have %s and a linker", name)
				t.Skipf("%s or a linker is not installed", name)
			}
			t.Chdir(t.TempDir())
			require.NoError(t, os.Mkdir("-scratch", 0o700))
			t.Setenv("TMPDIR", "-scratch")

			assembly, err := tools.Assembly(t.Context(), []byte(module))
			require.NoError(t, err)
			assert.Contains(t, string(assembly), "main:")

			executable, err := tools.Executable(t.Context(), []byte(module))
			require.NoError(t, err)
			require.NoError(t, os.WriteFile("program", executable, 0o700))
			require.EqualError(t, exec.CommandContext(t.Context(), "./program").Run(), "exit status 42")

			left, err := os.ReadDir("-scratch")
			require.NoError(t, err)
			assert.Empty(t, left)
		})
	}
}
