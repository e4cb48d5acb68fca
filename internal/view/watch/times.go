package watch

import (
	"fmt"
	"slices"
	"time"

	"whilec/internal/view/table"
)

// timing sums up the runs of one pass.
type timing struct {
	pass    string
	runs    int
	elapsed time.Duration
	// size is what the last run left, and change what all of them added.
	size, change int
}

// timings are in the order in which the passes first ran.
type timings []timing

func (t *timings) add(pass string, elapsed time.Duration, sizeBefore, sizeAfter int) {
	i := slices.IndexFunc(*t, func(row timing) bool { return row.pass == pass })
	if i < 0 {
		i, *t = len(*t), append(*t, timing{pass: pass})
	}
	row := &(*t)[i]
	row.runs++
	row.elapsed += elapsed
	row.size = sizeAfter
	row.change += sizeAfter - sizeBefore
}

// table has a row for each pass. If some ran more than once, there is no one
// size that each left, so the number of its runs stands in that place.
func (t timings) table() *table.Table {
	repeats := slices.ContainsFunc(t, func(row timing) bool { return row.runs > 1 })
	counted := "instructions"
	if repeats {
		counted = "runs"
	}
	result := &table.Table{Columns: []table.Column{
		{Header: "pass"},
		{Header: "ms", Right: true},
		{Header: "share", Right: true},
		{Header: counted, Right: true},
		{Header: "change", Right: true},
	}}
	var total time.Duration
	for _, row := range t {
		total += row.elapsed
	}
	for _, row := range t {
		share, count := 100*float64(row.elapsed)/float64(max(total, 1)), row.size
		if repeats {
			count = row.runs
		}
		result.Add(row.pass, milliseconds(row.elapsed), fmt.Sprintf("%.1f%%", share), fmt.Sprint(count), fmt.Sprintf("%+d", row.change))
	}
	result.Add("total", milliseconds(total))
	return result
}

func milliseconds(d time.Duration) string {
	return fmt.Sprintf("%.3f", float64(d)/float64(time.Millisecond))
}
