package prove

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/check/observe"
	"whilec/internal/check/prove/smt"
	"whilec/internal/check/prove/term"
	"whilec/internal/check/trial"
)

const (
	// An array of a counterexample is at most this long.
	longestArray = 1 << 20
	// If a counterexample cannot be run, one is sought whose numbers are below this.
	smallNumber = 16
)

// refute looks for a start on which two unrolled runs differ. It returns nil if
// there is none, and errRefuted if the interpreter confirms one. It must insist if the
// runs are within the bound, and then goes on from rough queries to exact ones.
func (c *comparison) refute(ctx context.Context, runs [2]*run, differ *term.Term, effort int, insist bool) error {
	if c.contextWith(c.noFacts, c.start.premises...).Holds(c.Not(differ)) {
		return nil
	}
	query := smt.Query{Conditions: append(slices.Clip(c.start.premises), differ), Effort: effort}
	indexes := c.indexesIn(differ)
	var numbers []*term.Term // all that a trial is made from
	c.trialFrom(runs, indexes, func(x *term.Term) int64 {
		query.Wanted = append(query.Wanted, x)
		if x.Sort == term.Number && x.Op != term.Select {
			numbers = append(numbers, x)
		}
		return 0
	})
	attempt := func(query smt.Query) error {
		status, model, err := c.ask(ctx, query)
		switch {
		case err != nil || status == smt.Unsat:
			return err
		case status == smt.Unknown:
			return errTooHard
		case c.Confirm(c.trialFrom(runs, indexes, func(x *term.Term) int64 { return model[x] }), insist && !query.IsRough()):
			return errRefuted
		}
		return errUnconfirmed
	}
	err := attempt(query)
	if insist && query.IsRough() && (errors.Is(err, errUnconfirmed) || errors.Is(err, errTooHard)) {
		query.Exact, query.Effort = true, 2*query.Effort
		err = attempt(query)
	}
	if insist && errors.Is(err, errUnconfirmed) {
		for _, x := range numbers {
			query.Conditions = append(query.Conditions, c.Less(c.Number(-smallNumber), x), c.Less(x, c.Number(smallNumber)))
		}
		if errors.Is(attempt(query), errRefuted) {
			return errRefuted
		}
	}
	return err
}

// indexesIn returns the indexes at which the elements of an array may matter to a formula.
func (c *comparison) indexesIn(formula *term.Term) (indexes []*term.Term) {
	for i := range int64(smallNumber) {
		indexes = append(indexes, c.Number(i))
	}
	for _, x := range term.Subterms(formula) {
		if (x.Op == term.Select || x.Op == term.Store) && !slices.Contains(indexes, x.Args[1]) {
			indexes = append(indexes, x.Args[1])
		}
	}
	return indexes
}

// trialFrom makes a trial from the values of terms. It asks for the same terms whatever their values.
func (c *comparison) trialFrom(runs [2]*run, indexes []*term.Term, valueOf func(*term.Term) int64) trial.Trial {
	t := trial.Trial{Settings: slices.Clone(c.Given.Settings), MaxSteps: c.Given.MaxSteps, Generated: true}
	for i, setting := range t.Settings {
		first := func(k kind) *term.Term { return c.start.values[place{setting.Name, k}] }
		switch {
		case !c.Varies(setting):
		case setting.Kind != trial.Array:
			t.Settings[i].Numbers = []int64{valueOf(first(variable))}
		default:
			numbers := make([]int64, min(uint64(valueOf(first(length))), longestArray))
			for _, index := range indexes {
				at, element := valueOf(index), valueOf(c.Select(first(elements), index))
				if uint64(at) < uint64(len(numbers)) {
					numbers[at] = element
				}
			}
			t.Settings[i].Numbers = numbers
		}
	}
	words, others := runs[before].words(valueOf), runs[after].words(valueOf)
	words = append(words, others[min(len(words), len(others)):]...)
	t.Input = observe.NewTape(strings.NewReader(strings.Join(words, " ") + "\n"))
	return t
}

// words returns the input that a run reads.
func (r *run) words(valueOf func(*term.Term) int64) (words []string) {
	for _, read := range r.reads {
		happens, invalid, value := valueOf(read.when), valueOf(read.invalid), valueOf(read.value)
		switch {
		case happens == 0:
		case invalid != 0:
			words = append(words, "?")
		case read.truth:
			words = append(words, strconv.FormatBool(value != 0))
		default:
			words = append(words, strconv.FormatInt(value, 10))
		}
	}
	return words
}
