package prove

import (
	"cmp"
	"slices"
	"strings"

	"whilec/internal/check/prove/term"
)

// Invariant is what holds each time that the programs pass a pair of places.
type Invariant struct {
	// Before and After name a block of each program.
	Before string `json:"before"`
	After  string `json:"after"`
	// Holds lists the relations. A name with a prime is of the second program.
	Holds []string `json:"holds"`
}

// String returns a line such as "at b3 and b7': i = i', t' = 8 * i".
func (i Invariant) String() string {
	return "at " + i.Before + " and " + i.After + "': " + cmp.Or(strings.Join(i.Holds, ", "), "true")
}

// invariants puts those of a finished proof into words. It leaves out what
// speaks of values that no variable holds any longer, and the streams.
func (p *induction) invariants() (all []Invariant) {
	for _, n := range p.reached[1:] {
		holders, names := map[*term.Term][]string{}, map[*term.Term]string{}
		var values []*term.Term
		for i, c := range n.cells {
			value, name := n.patterns[i], p.infoOf(c).String()+strings.Repeat("'", c.side)
			if value.Sort == term.Stream {
				continue
			}
			if holders[value] == nil {
				values = append(values, value)
			}
			if holders[value] = append(holders[value], name); value.Op != term.Const {
				names[value] = holders[value][0]
			}
		}
		invariant := Invariant{Before: n.at[before].where(), After: n.at[after].where(), Holds: []string{}}
		for _, value := range values {
			name := names[value]
			delete(names, value)
			equals := holders[value]
			if isNamed(value, names) && value != p.Zeros {
				equals = append(equals, term.Format(value, names))
			}
			if name != "" {
				names[value] = name
			}
			if len(equals) > 1 {
				invariant.Holds = append(invariant.Holds, strings.Join(equals, " = "))
			}
		}
		for _, fact := range n.facts {
			if isNamed(fact, names) {
				invariant.Holds = append(invariant.Holds, term.Format(fact, names))
			}
		}
		all = append(all, invariant)
	}
	return all
}

// isNamed reports whether a term can be written with these names and no other unknown.
func isNamed(x *term.Term, names map[*term.Term]string) bool {
	const largest = 30 // subterms
	switch {
	case names[x] != "":
		return true
	case x.Op == term.Symbol || x.Op == term.Apply || len(term.Subterms(x)) > largest:
		return false
	}
	return !slices.ContainsFunc(x.Args, func(arg *term.Term) bool { return !isNamed(arg, names) })
}

func (s *step) where() string {
	if s.frame.procedure == "" {
		return s.block.Name()
	}
	return s.frame.procedure + "." + s.block.Name()
}
