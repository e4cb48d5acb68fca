package term

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Search looks for a sample in which all the conditions hold, or returns nil. From
// each of some starts, and a few of its own, it changes one value at a time, and
// keeps each change that does no harm. This is often far quicker than a solver.
func Search(conditions []*Term, starts ...*Sample) *Sample {
	const changes = 50
	subterms := map[*Term][]*Term{}
	random := rand.New(rand.NewPCG(1, 2))
	for _, start := range append(slices.Clip(starts), NewSample(0), NewSample(2), NewSample(3)) {
		s := start.Clone()
		failing := s.failing(conditions)
		for range changes {
			if len(failing) == 0 {
				return s
			}
			condition := failing[random.IntN(len(failing))]
			if subterms[condition] == nil {
				subterms[condition] = Subterms(condition)
			}
			undo := s.change(subterms[condition], random)
			if now := s.failing(conditions); len(now) <= len(failing) || random.IntN(8) == 0 {
				failing = now
			} else {
				undo()
			}
		}
	}
	return nil
}

func (s *Sample) failing(conditions []*Term) []*Term {
	return slices.DeleteFunc(slices.Clone(conditions), s.Holds)
}

// change gives a new value to one of the unknowns among some terms.
func (s *Sample) change(terms []*Term, random *rand.Rand) (undo func()) {
	var unknowns, tests []*Term
	for _, x := range terms {
		if x.Sort == Number && (x.Op == Symbol || x.Op == Apply || x.Op == Select) {
			unknowns = append(unknowns, x)
		}
		if (x.Op == Less || x.Op == Equal) && x.Args[0].Sort == Number {
			tests = append(tests, x)
		}
	}
	if len(unknowns) == 0 || len(tests) == 0 {
		return func() {}
	}
	unknown, test := unknowns[random.IntN(len(unknowns))], tests[random.IntN(len(tests))]
	old, gap := s.Value(unknown), s.Value(test.Args[0])-s.Value(test.Args[1])
	choices := []int64{old + gap, old - gap, old + gap, old - gap, 0, math.MaxInt64, math.MinInt64, random.Int64N(16) - 8, random.Int64() >> random.IntN(64)}
	key, drawn := s.keys[unknown]
	set := func(value int64) {
		if drawn {
			s.chosen[key] = value
			clear(s.values)
			clear(s.arrays)
			clear(s.keys)
		}
	}
	set(choices[random.IntN(len(choices))] + random.Int64N(3) - 1)
	return func() { set(old) }
}
