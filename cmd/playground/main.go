// Command playground builds the playground: one HTML file with an editor, the
// views of the report, and the compiler as WebAssembly.
//
//	go run ./cmd/playground -o playground.html
//
// It must run inside the repository, and needs npm for the editor. The page's
// scripts are in web, and what they ask of the compiler is in internal/teach/playground.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

// maxBytes is the size that the page is promised to stay under, so that it can be sent by mail.
const maxBytes = 6_000_000

func main() {
	output := flag.String("o", "playground.html", "write the page to `FILE`")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := build(*output); err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

func build(output string) error {
	if _, err := os.Stat(filepath.Dir(output)); err != nil { // before the slow part
		return err
	}
	root, err := findRoot()
	if err != nil {
		return err
	}
	page, err := newPage(root)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := page.Write(&text); err != nil {
		return err
	}
	if text.Len() >= maxBytes {
		return fmt.Errorf("the page has %d bytes, and must stay under %d", text.Len(), maxBytes)
	}
	if err := replace(output, text.Bytes()); err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "wrote %s (%.1f MB)\n", output, float64(text.Len())/1e6)
	return nil
}

// replace writes a file whole or not at all. What is no plain file, such as a link or a device, is written through.
func replace(path string, contents []byte) error {
	const readable = 0o644
	old, err := os.Lstat(path)
	if err == nil && !old.Mode().IsRegular() {
		return os.WriteFile(path, contents, readable)
	}
	draft := fmt.Sprintf("%s.%d.tmp", path, os.Getpid())
	err = os.WriteFile(draft, contents, readable)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		return errors.Join(err, os.RemoveAll(draft))
	}
	return nil
}
