// Package outfile writes a file whole or not at all: into a temporary file
// beside it, which takes its place only when it is complete.
package outfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"syscall"

	"whilec/internal/sys/interrupt"
)

// Kind says what a file is for.
type Kind int

// The kinds of file.
const (
	Plain      Kind = iota
	Executable      // may be run by whoever may read it
	Source          // cannot be made again, so it reaches the disk before the old one goes
)

// maxLinks bounds a chain of symbolic links, as the kernel does.
const maxLinks = 40

// Replace gives a source file new contents.
func Replace(path string, contents []byte) error {
	return Write(path, Source, func(w io.Writer) error {
		_, err := w.Write(contents)
		return err
	})
}

// Write makes path hold what write writes. If that fails or is interrupted, the
// file stays as it was and nothing is left behind. An existing file keeps its
// mode, and a symbolic link stays a link. What cannot be replaced (a device, a
// pipe, the process's own output) is written directly.
func Write(path string, kind Kind, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return replace(path, nil, kind, write)
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(old, info) {
			return write(stream)
		}
	}
	// Renaming would replace even a read-only file, so ask the file itself.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	switch {
	case isRunning(err): // a running program can still be replaced
	case err != nil:
		return cannotWrite(path, err)
	case !old.Mode().IsRegular():
		defer file.Close()
		return write(namedWriter{file, path})
	default:
		_ = file.Close() // nothing was written
	}
	return replace(path, old, kind, write)
}

// Check returns the error that Write would meet before it wrote anything, and
// changes nothing. It leaves a pipe or a device alone, as opening one has effects.
func Check(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil
	}
	abandoned := errors.New("abandoned")
	if err := Write(path, Plain, func(io.Writer) error { return abandoned }); !errors.Is(err, abandoned) {
		return err
	}
	return nil
}

// replace writes a regular file; old is nil if there is none yet.
func replace(path string, old fs.FileInfo, kind Kind, write func(io.Writer) error) error {
	target, err := followLinks(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	folder, _ := filepath.Split(target)
	temporary := folder + ".whilec-" + strconv.FormatUint(rand.Uint64(), 36)

	var creating sync.Mutex // once it is tidied away, the file must not appear
	release := interrupt.Guard(func() {
		creating.Lock()
		_ = os.Remove(temporary)
	})
	defer release()
	creating.Lock()
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions(old, kind))
	creating.Unlock()
	if err != nil {
		return cannotWrite(path, err)
	}
	defer os.Remove(temporary) // after the rename there is nothing to remove
	defer file.Close()

	if err := write(namedWriter{file, path}); err != nil {
		return err
	}
	if err := complete(file, old, kind); err != nil {
		return cannotWrite(path, err)
	}
	if err := os.Rename(temporary, target); err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

func complete(file *os.File, old fs.FileInfo, kind Kind) error {
	if old != nil {
		if err := file.Chmod(permissions(old, kind)); err != nil { // the umask applied at creation
			return err
		}
	}
	if kind == Source {
		if err := file.Sync(); err != nil {
			return err
		}
	}
	return file.Close()
}

func permissions(old fs.FileInfo, kind Kind) fs.FileMode {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	if kind == Executable {
		mode |= mode & 0o444 >> 2
	}
	return mode
}

// followLinks returns where a chain of symbolic links ends, whether or not a
// file is there. Paths are not cleaned: "link/.." is not ".".
func followLinks(path string) (string, error) {
	for range maxLinks {
		next, err := os.Readlink(path)
		if err != nil {
			return path, nil //nolint:nilerr // not a link; other faults show when the file is made
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return "", syscall.ELOOP
}

// namedWriter reports errors under the name that the user gave.
type namedWriter struct {
	file *os.File
	path string
}

func (w namedWriter) Write(data []byte) (int, error) {
	n, err := w.file.Write(data)
	if err != nil {
		err = cannotWrite(w.path, err)
	}
	return n, err
}

func cannotWrite(path string, err error) error {
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		err = errno
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
