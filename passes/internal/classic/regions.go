package classic

import (
	"iter"

	"whilec/internal/facts"
)

// scanned scans each region into table in turn, and yields it.
func scanned(table *facts.Computations, regions []facts.Region) iter.Seq[*facts.Region] {
	return func(yield func(*facts.Region) bool) {
		for i := range regions {
			table.Scan(&regions[i])
			if !yield(&regions[i]) {
				return
			}
		}
	}
}
