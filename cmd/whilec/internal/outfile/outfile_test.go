//go:build unix

package outfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// withOldFile moves to a new folder that holds only the file "old".
func withOldFile(t *testing.T, mode fs.FileMode) {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("old", []byte("before"), mode))
	require.NoError(t, os.Chmod("old", mode))
}

func assertOldFile(t *testing.T, contents string, mode fs.FileMode) {
	t.Helper()
	data, err := os.ReadFile("old")
	require.NoError(t, err)
	assert.Equal(t, contents, string(data))
	info, err := os.Lstat("old")
	require.NoError(t, err)
	assert.Equal(t, mode, info.Mode())
}

func assertOnlyOldFile(t *testing.T, mode fs.FileMode) {
	t.Helper()
	assertOldFile(t, "before", mode)
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestAFailedWriteLeavesNoTrace(t *testing.T) {
	withOldFile(t, 0o644)
	failure := errors.New("halfway")
	for _, path := range []string{"old", "new"} {
		require.ErrorIs(t, Write(path, Plain, func(w io.Writer) error {
			_, err := io.WriteString(w, "half")
			return errors.Join(err, failure)
		}), failure)
		assert.Panics(t, func() { _ = Write(path, Plain, func(io.Writer) error { panic(failure) }) })
	}
	assertOnlyOldFile(t, 0o644)
}

func TestTheModeIsKept(t *testing.T) {
	withOldFile(t, 0o662)
	require.NoError(t, Replace("old", []byte("after")))
	assertOldFile(t, "after", 0o662)
	require.NoError(t, Write("old", Executable, func(io.Writer) error { return nil }))
	assertOldFile(t, "", 0o772)
}

func TestLinksAreFollowed(t *testing.T) {
	withOldFile(t, 0o600)
	require.NoError(t, os.Mkdir("links", 0o755))
	require.NoError(t, os.Symlink("../old", "links/good"))
	require.NoError(t, os.Symlink("../new", "links/dangling"))
	require.NoError(t, os.Symlink("loop", "links/loop"))

	require.NoError(t, Replace("links/good", []byte("after")))
	assertOldFile(t, "after", 0o600)
	require.NoError(t, Replace("links/dangling", nil))
	assert.FileExists(t, "new")
	assert.ErrorContains(t, Replace("links/loop", nil), "cannot write links/loop: too many levels")
}

func TestAReadOnlyFileIsRefused(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("root may write any file")
	}
	withOldFile(t, 0o444)
	require.ErrorIs(t, Replace("old", nil), fs.ErrPermission)
	assertOnlyOldFile(t, 0o444)
}
