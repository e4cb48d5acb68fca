package browser

import (
	"context"
	"flag"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

var builtPage = flag.String("page", "", "test the playground in this `file`, and do not build one")

// buildPlayground builds the page once. It asks no registry: without the npm packages the test is skipped.
func buildPlayground(t testing.TB) string {
	t.Helper()
	if shared.playground != "" {
		return shared.playground
	}
	if *builtPage != "" {
		setUp(t)
		path, err := filepath.Abs(*builtPage)
		require.NoError(t, err)
		return path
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

// fragment is the end of a link with these pairs of a field and its value.
func fragment(fields []string) string {
	link := url.Values{}
	for i := 0; i < len(fields); i += 2 {
		link.Set(fields[i], fields[i+1])
	}
	return "#" + link.Encode()
}

// play opens the playground from disk, by such a link.
func play(t testing.TB, fields ...string) page {
	t.Helper()
	p := openAddress(t, fileAddress(buildPlayground(t))+fragment(fields))
	p.settle()
	return p
}

// follow goes to another link in the same tab, where the compiler need not start again.
func (p page) follow(fields ...string) {
	p.Helper()
	p.do(chromedp.Evaluate[chromedp.Void](`
		window.followed = false;
		addEventListener("hashchange", () => (followed = true), {once: true});
		location.hash = ` + strconv.Quote(fragment(fields)) + `; undefined`))
	p.until("followed")
}

// replace selects all of the editor or of a box, and types over it. It does not wait for the view.
func (p page) replace(selector, text string) {
	p.Helper()
	p.do(chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent("a", chromedp.KeyModifiers(chromedp.ModifierCtrl)), chromedp.KeyEvent(text))
}

// write pastes a program in place of the one in the editor.
func (p page) write(program string) {
	p.Helper()
	p.replace(".cm-content", "")
	p.do(chromedp.Func(func(ctx context.Context, t *chromedp.Target) error {
		_, err := cdp.Call(ctx, t, input.InsertText, input.InsertTextParams{Text: program})
		return err
	}))
	p.until("state.code === " + strconv.Quote(program))
}

func (p page) undo() {
	p.Helper()
	p.do(chromedp.Focus(chromedp.CSS(".cm-content")), chromedp.KeyEvent("z", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.settle()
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

// download clicks, and returns the name and the contents of the file that the page would then download.
func (p page) download(selector string) (name, contents string) {
	p.Helper()
	p.do(chromedp.Evaluate[chromedp.Void](`
		window.saved = null;
		URL.createObjectURL = (blob) => (window.blob = blob, "blob:");
		HTMLAnchorElement.prototype.click = async function () {
			saved = [this.download, new TextDecoder("utf-8", {ignoreBOM: true}).decode(await blob.arrayBuffer())];
		};
		undefined`))
	p.click(selector)
	p.until("saved !== null")
	saved := evaluate[[]string](p, "saved")
	return saved[0], saved[1]
}

// save returns the contents of a file of the Save menu.
func (p page) save(file string) string {
	p.Helper()
	p.click("#show-exports")
	name, contents := p.download(`[data-file="` + file + `"]`)
	require.Equal(p, file, name)
	return contents
}

// cells returns the cells of the table row by row, without gen and kill.
func (p page) cells() []string {
	p.Helper()
	p.each(".facts .more", "e.click()")
	return p.each(".facts td[data-side]", `[...e.querySelectorAll("div.fact")].map((line) => line.textContent).join("; ") || e.textContent.trim()`)
}
