// Package browser tests the page of `whilec report`, and the playground, in headless Chromium.
package browser

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/tests/internal/tools"
)

// patience only ends a test that waits for an element which never comes.
const patience = 5 * time.Minute

// shared is one Chromium and one binary, which the first test to need them sets up.
var shared struct {
	folder, whilec, playground string
	browser                    context.Context
	release                    context.CancelFunc
}

func TestMain(m *testing.M) {
	m.Run()
	if shared.release != nil {
		shared.release()
	}
	_ = os.RemoveAll(shared.folder) // it is a temporary one
}

func setUp(t testing.TB) {
	t.Helper()
	if shared.browser != nil {
		return
	}
	options := []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(tools.Need(t, "chromium")),
		chromedp.Headless, chromedp.DisableGPU, chromedp.NoFirstRun,
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium does not start as root with one
		chromedp.Flag("disable-dev-shm-usage", true),
	}
	for _, traffic := range []string{"quic", "background-networking", "component-update", "sync"} {
		options = append(options, chromedp.Flag("disable-"+traffic, true))
	}
	if shared.folder == "" {
		var err error
		shared.folder, err = os.MkdirTemp("", "whilec-browser") //nolint:usetesting // it outlives this test
		require.NoError(t, err)
	}
	shared.whilec = tools.BuildWhilec(t, shared.folder)
	allocator, release := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	browser, _ := chromedp.NewContext(allocator) // release ends it too
	if err := chromedp.Do(browser); err != nil {
		release()
		t.Fatalf("starting Chromium: %v", err)
	}
	shared.browser, shared.release = browser, release
}

// page is a file in a tab of its own. Any message on its console, and any request, fails the test.
type page struct {
	testing.TB
	ctx context.Context
}

// open writes a program to a file, makes its report with the arguments, and opens that from disk.
func open(t *testing.T, name, program string, arguments ...string) page {
	t.Helper()
	setUp(t)
	folder := t.TempDir()
	source, report := filepath.Join(folder, name), filepath.Join(folder, "page.html")
	require.NoError(t, os.WriteFile(source, []byte(program), 0o600))
	output, err := exec.CommandContext(t.Context(), shared.whilec, append([]string{"report", source, "-o", report}, arguments...)...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	return openAddress(t, fileAddress(report))
}

func fileAddress(path string) string {
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
}

func openAddress(t testing.TB, address string) page {
	t.Helper()
	tab, closeTab := chromedp.NewContext(shared.browser)
	t.Cleanup(closeTab)
	ctx, cancel := context.WithTimeout(tab, patience)
	t.Cleanup(cancel)
	p := page{t, ctx}
	console := chromedp.Console(ctx)
	t.Cleanup(func() {
		const last = "the test is over"
		p.do(chromedp.Evaluate[chromedp.Void]("console.log(" + strconv.Quote(last) + ")"))
		for message, err := range console {
			require.NoError(t, err)
			if message.Text == last {
				return
			}
			assert.Fail(t, "the page wrote to the console", "%s", message)
		}
	})
	p.forbidRequests(address)
	p.do(chromedp.EmulateViewport(1366, 768), chromedp.Navigate(address))
	return p
}

// forbidRequests fails the test if the page loads anything but itself and what it makes in memory.
func (p page) forbidRequests(address string) {
	file, _, _ := strings.Cut(address, "#")
	var lock sync.Mutex
	var loaded []string
	require.NoError(p, chromedp.Listen(p.ctx, func(event any) {
		if sent, ok := event.(*network.EventRequestWillBeSent); ok {
			lock.Lock()
			defer lock.Unlock()
			loaded = append(loaded, sent.Request.URL)
		}
	}))
	p.Cleanup(func() {
		lock.Lock()
		defer lock.Unlock()
		assert.Contains(p, loaded, file, "requests are being seen")
		assert.Empty(p, slices.DeleteFunc(loaded, func(address string) bool {
			return address == file || strings.HasPrefix(address, "blob:") || strings.HasPrefix(address, "data:")
		}))
	})
}

// until waits for a JavaScript condition, and then for the playground's view to be worked out.
func (p page) until(condition string) {
	p.Helper()
	const settled = `byId("views").ariaBusy !== "true"`
	p.do(chromedp.Poll[chromedp.Void]("("+condition+") && "+settled, chromedp.WithPollingInterval(10*time.Millisecond), chromedp.WithPollingTimeout(patience)))
}

func (p page) settle() {
	p.Helper()
	p.until("true")
}

func (p page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	require.NoError(p, chromedp.Do(p.ctx, steps...))
}

func (p page) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
	p.settle()
}

func (p page) press(keys string) {
	p.Helper()
	for _, key := range keys {
		p.do(chromedp.KeyEvent(string(key)))
		p.settle()
	}
}

func evaluate[T any](p page, expression string) T {
	p.Helper()
	result, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](expression))
	require.NoError(p, err)
	return result
}

// each returns a JavaScript expression in e for every visible element that the selector finds.
func (p page) each(selector, expression string) []string {
	p.Helper()
	return evaluate[[]string](p, "[...document.querySelectorAll("+strconv.Quote(selector)+")]"+
		".filter((e) => e.checkVisibility()).map((e) => String("+expression+"))")
}

func (p page) texts(selector string) []string {
	p.Helper()
	return p.each(selector, "e.textContent.trim()")
}

// text returns the text of the one visible element that the selector finds.
func (p page) text(selector string) string {
	p.Helper()
	texts := p.texts(selector)
	require.Len(p, texts, 1, selector)
	return texts[0]
}

// tour shows every view, every analysis, and each way of showing them.
func (p page) tour(atEachStop func()) {
	p.Helper()
	for view := range p.texts("[role=tab]") {
		p.press(strconv.Itoa(view+1) + "j]")
		atEachStop()
		for _, option := range p.each(".choice input:not(:checked)", `"[name=" + e.name + "][value=" + e.value + "] + span"`) {
			p.click(option)
			atEachStop()
		}
	}
	p.press("1")
	for range evaluate[int](p, `document.querySelector(".picker")?.length ?? 0`) {
		p.press("a]") // the table, at a step of the chain
		atEachStop()
	}
}

// fitsAPhone checks that every view keeps within a narrow screen, and has most of its width.
func (p page) fitsAPhone() {
	p.Helper()
	const width = 390
	p.do(chromedp.EmulateViewport(width, 844))
	p.tour(func() {
		assert.Equal(p, width, evaluate[int](p, "document.documentElement.scrollWidth"))
		assert.NotContains(p, p.each("#tabs button, .bar > *", "e.getBoundingClientRect().right <= innerWidth"), "false")
		assert.NotContains(p, p.each(".canvas, .inspector", "e.offsetWidth === innerWidth"), "false")
	})
}

// pick chooses from a menu, as a user would.
func (p page) pick(selector, value string) {
	p.Helper()
	const pick = `(e.value = %q, e.dispatchEvent(new Event("change", {bubbles: true})), e.blur())`
	require.Len(p, p.each(selector, fmt.Sprintf(pick, value)), 1)
	p.settle()
}

// drag moves the mouse between two points with its button down.
func (p page) drag(fromX, fromY, toX, toY float64) {
	p.Helper()
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMousePressed, fromX, fromY, chromedp.ButtonLeft, chromedp.ClickCount(1)),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, toX, toY, chromedp.ButtonLeft),
		chromedp.MouseEvent(input.DispatchMouseEventTypeMouseReleased, toX, toY, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

// example returns the contents of a file in examples.
func example(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(tools.Root(), "examples", name))
	require.NoError(t, err)
	return string(text)
}
