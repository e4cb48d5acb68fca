package trial

import (
	"context"
	"slices"
	"strconv"

	"whilec/internal/check/observe"
	"whilec/internal/check/shrink"
)

// Shrink returns a trial that still fails, with as few settings and words, and
// numbers as near to 0, as it can find. The runs are those that showed t to fail.
func (t Trial) Shrink(ctx context.Context, fails func(Trial) bool, runs ...observe.Outcome) Trial {
	s := &shrinker{ctx: ctx, fails: fails, best: t, words: t.Words(runs...)}
	settings := slices.DeleteFunc(slices.Clone(t.Settings), Setting.IsDefault)
	if !s.try(settings, s.words) {
		return t // the failure lies in the spacing of the input, or ctx is done
	}
	for before := -1; before != s.successes && ctx.Err() == nil; {
		before = s.successes
		shrink.List(ctx, s.best.Settings, func(fewer []Setting) bool { return s.try(fewer, s.words) })
		shrink.List(ctx, s.words, func(fewer []string) bool { return s.try(s.best.Settings, fewer) })
		for i := 0; i < len(s.best.Settings) && ctx.Err() == nil; i++ {
			s.shrinkSetting(i)
		}
		for i := 0; i < len(s.words) && ctx.Err() == nil; i++ {
			s.shrinkWord(i)
		}
	}
	return s.best
}

type shrinker struct {
	ctx       context.Context
	fails     func(Trial) bool
	best      Trial
	words     []string // of best
	successes int
}

func (s *shrinker) try(settings []Setting, words []string) bool {
	candidate := s.best
	candidate.Settings, candidate.Input = settings, tapeOf(words)
	if s.ctx.Err() != nil || !s.fails(candidate) {
		return false
	}
	s.best, s.words = candidate, words
	s.successes++
	return true
}

func (s *shrinker) shrinkSetting(i int) {
	with := func(numbers []int64) bool {
		settings := slices.Clone(s.best.Settings)
		settings[i].Numbers = numbers
		return s.try(settings, s.words)
	}
	setting := s.best.Settings[i]
	switch setting.Kind {
	case Number:
		shrink.Number(setting.Numbers[0], func(n int64) bool { return with([]int64{n}) })
	case Array:
		shrink.Numbers(s.ctx, setting.Numbers, with)
	case Truth: // it is true, and dropping it has been tried
	}
}

func (s *shrinker) shrinkWord(i int) {
	value, err := strconv.ParseInt(s.words[i], 10, 64)
	if err != nil {
		return
	}
	shrink.Number(value, func(n int64) bool {
		words := slices.Clone(s.words)
		words[i] = strconv.FormatInt(n, 10)
		return s.try(s.best.Settings, words)
	})
}
