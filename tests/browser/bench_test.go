package browser

import (
	_ "embed"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"whilec/internal/teach/worksheet"
)

// quicksort has 30 lines and 60 blocks, and ends in a number.
//
//go:embed testdata/quicksort.while
var quicksort string

// shown lists the page's own marks, one for each view that it has put on the screen.
const shown = `performance.getEntriesByName("view")`

// BenchmarkOpen reports the time from opening the file to its first view.
func BenchmarkOpen(b *testing.B) {
	buildPlayground(b)
	total := 0.0
	for b.Loop() {
		p := play(b)
		p.until(shown + ".length > 0")
		total += evaluate[float64](p, shown+"[0].startTime")
	}
	b.ReportMetric(total/float64(b.N), "ms/open")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkTyping reports the time from a key that changes the program to the new view on the screen.
func BenchmarkTyping(b *testing.B) {
	p := play(b)
	p.do(chromedp.Evaluate[chromedp.Void](`addEventListener("keydown", (event) => (window.pressed = event.timeStamp), true)`))
	var views []string
	for _, analysis := range worksheet.Names() {
		views = append(views, "analysis="+analysis+",layout=table")
	}
	views = append(views, "analysis=live", "analysis=intervals", "view=practice",
		"view=passes", "view=compare", "view=pipelines", "view=line", "view=registers", "view=cost")
	for _, view := range views {
		b.Run(view, func(b *testing.B) {
			p := page{b, p.ctx}
			p.follow(append([]string{"code", quicksort, "input", "100"}, strings.Split(strings.ReplaceAll(view, "=", ","), ",")...)...)
			p.do(chromedp.Focus(chromedp.CSS(".cm-content")), chromedp.KeyEvent(kb.End, chromedp.KeyModifiers(chromedp.ModifierCtrl)))
			key, total, worst := "1", 0.0, 0.0
			for b.Loop() {
				p.do(chromedp.KeyEvent(key))
				p.until(shown + ".at(-1).startTime > pressed")
				took := evaluate[float64](p, shown+".at(-1).startTime - pressed")
				total, worst = total+took, max(worst, took)
				key = map[string]string{"1": kb.Backspace, kb.Backspace: "1"}[key]
			}
			b.ReportMetric(total/float64(b.N), "ms/view")
			b.ReportMetric(worst, "worst-ms")
			b.ReportMetric(0, "ns/op")
		})
	}
}
