package browser

import (
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

// buildPlayground builds the page once. It asks no registry: without the npm packages the test is skipped.
func buildPlayground(t testing.TB) string {
	t.Helper()
	if shared.playground != "" {
		return shared.playground
	}
	tools.Need(t, "npm")
	_, err := os.Stat(filepath.Join(tools.Root(), "cmd", "playground", "web", "node_modules", "esbuild"))
	if err != nil && !tools.Required() {
		t.Skip("the editor is not installed (go run ./cmd/playground installs it)")
	}
	require.NoError(t, err)
	setUp(t)
	path := filepath.Join(shared.folder, "playground.html")
	build := exec.CommandContext(t.Context(), "go", "run", "./cmd/playground", "-o", path)
	build.Dir = tools.Root()
	output, err := build.CombinedOutput()
	require.NoError(t, err, "%s", output)
	shared.playground = path
	return path
}

// play opens the playground from disk, by a link with these pairs of a field and its value.
func play(t testing.TB, fields ...string) page {
	t.Helper()
	link := url.Values{}
	for i := 0; i < len(fields); i += 2 {
		link.Set(fields[i], fields[i+1])
	}
	p := openAddress(t, fileAddress(buildPlayground(t))+"#"+link.Encode())
	p.settle()
	return p
}

// replace selects all of the editor or of a box, and types over it. It does not wait for the view.
func (p page) replace(selector, text string) {
	p.Helper()
	p.do(chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent("a", chromedp.KeyModifiers(chromedp.ModifierCtrl)), chromedp.KeyEvent(text))
}

// write types a program in place of the one in the editor.
func (p page) write(program string) {
	p.Helper()
	p.replace(".cm-content", program)
	p.until("state.code === " + strconv.Quote(program))
}

// await waits for an element.
func (p page) await(selector string) {
	p.Helper()
	p.do(chromedp.WaitVisible(chromedp.CSS(selector)))
}

// run runs the program to its end, and returns its output.
func (p page) run() string {
	p.Helper()
	p.click("#run")
	p.until(`byId("stop").hidden`)
	return p.output()
}

func (p page) output() string {
	p.Helper()
	return evaluate[string](p, `byId("output").textContent`)
}

// save returns the contents of a file of the Save menu, in place of downloading it.
func (p page) save(file string) string {
	p.Helper()
	p.do(chromedp.Evaluate[chromedp.Void](`
		window.saved = null;
		URL.createObjectURL = (blob) => (window.blob = blob, "blob:");
		HTMLAnchorElement.prototype.click = async function () { saved = [this.download, await blob.text()]; };
		undefined`))
	p.click("#show-exports")
	p.click(`[data-file="` + file + `"]`)
	p.until("saved !== null")
	saved := evaluate[[]string](p, "saved")
	require.Equal(p, file, saved[0])
	return saved[1]
}

// cells returns the entry and then the exit of each row of the table.
func (p page) cells() []string {
	p.Helper()
	p.each(".facts .more", "e.click()")
	return p.texts(".facts td[data-side]")
}
