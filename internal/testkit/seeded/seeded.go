// Package seeded makes rapid's property tests try the same cases in every run,
// in a test that imports it. RAPID_SEED or -rapid.seed chooses others.
package seeded

import (
	"flag"

	_ "pgregory.net/rapid" // defines the flag
)

func init() {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			panic(err)
		}
	}
}
