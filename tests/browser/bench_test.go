package browser

import (
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

// measures lists the page's own, one for each view that it has put on the screen.
const measures = `performance.getEntriesByName("view")`

// BenchmarkOpen reports the time from opening the file to its first view.
func BenchmarkOpen(b *testing.B) {
	buildPlayground(b)
	total := 0.0
	for b.Loop() {
		p := play(b)
		p.until(measures + ".length > 0")
		total += evaluate[float64](p, measures+"[0].startTime + "+measures+"[0].duration")
	}
	b.ReportMetric(total/float64(b.N), "ms/open")
	b.ReportMetric(0, "ns/op")
}

// BenchmarkTyping reports the time from the end of a pause to the new view, for a program of 30 lines.
func BenchmarkTyping(b *testing.B) {
	program := example(b, "algorithms/quicksort.while") + strings.Repeat("if sum > n then sum := sum - n;\n", 7) + "print sum + 1"
	require.Equal(b, 30, strings.Count(program, "\n")+1)
	for _, view := range []string{
		"analysis=live,layout=table", "analysis=reaching,layout=table", "analysis=intervals,layout=table",
		"analysis=live", "analysis=intervals", "view=passes", "view=registers", "view=cost",
	} {
		b.Run(view, func(b *testing.B) {
			p := play(b, append([]string{"code", program, "input", "100"}, strings.Split(strings.ReplaceAll(view, "=", ","), ",")...)...)
			p.until(measures + ".length > 0")
			p.do(chromedp.Focus(chromedp.CSS(".cm-content")))
			total, worst := 0.0, 0.0
			for b.Loop() {
				before := evaluate[int](p, measures+".length")
				p.do(chromedp.KeyEvent(" "))
				p.until(measures + ".length > " + strconv.Itoa(before))
				took := evaluate[float64](p, measures+".at(-1).duration")
				total, worst = total+took, max(worst, took)
			}
			b.ReportMetric(total/float64(b.N), "ms/view")
			b.ReportMetric(worst, "worst-ms")
			b.ReportMetric(0, "ns/op")
		})
	}
}
