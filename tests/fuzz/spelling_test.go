package fuzz_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"whilec/frontend"
	"whilec/tests/internal/tools"
)

var programs = flag.Int("programs", 1500, "how many programs TestRandomSpellings tries")

// speller writes one random program twice: in the core spelling, and as a list
// of tokens in any other.
type speller struct {
	*rand.Rand
	closed bool
	core   strings.Builder
	tokens []string
}

func (s *speller) pick(choices string) string {
	list := strings.Split(choices, " ")
	return list[s.IntN(len(list))]
}

// say adds a piece in its core spelling and in one of the given ones.
func (s *speller) say(core, spellings string) {
	s.core.WriteString(core + " ")
	s.tokens = append(s.tokens, s.pick(spellings))
}

// sayOne adds one of some things, each given as its spellings, the core one first.
func (s *speller) sayOne(things ...string) {
	spellings := things[s.IntN(len(things))]
	core, _, _ := strings.Cut(spellings, " ")
	s.say(core, spellings)
}

func (s *speller) name() { s.sayOne("x", "y", "año", "end", "output", "done", "IF", "mod", "int") }

func (s *speller) number(depth int) {
	switch s.IntN(2 + 3*min(depth, 1)) {
	case 0:
		s.name()
	case 1:
		s.sayOne("0", "9 09", "-1 −1", "9223372036854775807")
	case 2:
		s.sayOne("- −")
		s.name()
	default:
		s.sayOne("(")
		s.number(depth - 1)
		s.sayOne("+", "- − –", "* × ∗ ·", "/ div", "% mod")
		s.number(depth - 1)
		s.sayOne(")")
	}
}

func (s *speller) test(depth int) {
	switch s.IntN(2 + 2*min(depth, 1)) {
	case 0:
		s.sayOne("true TRUE", "false False")
	case 1:
		s.number(depth)
		s.sayOne("= ==", "!= <> ≠", "<", "<= ≤", ">", ">= ≥")
		s.number(depth)
	case 2:
		s.sayOne("not ! ¬ ~ NOT")
		s.bracketed("( [", func() { s.test(depth - 1) })
	default:
		s.test(depth - 1)
		s.sayOne("and && & ∧ AND", "or || | ∨ OR")
		s.test(depth - 1)
	}
}

func (s *speller) bracketed(openers string, inside func()) {
	opener := s.pick(openers)
	s.say("(", opener)
	inside()
	s.say(")", map[string]string{"(": ")", "[": "]", "{": "}", "begin": "end END"}[opener])
}

func (s *speller) sequence(depth int) {
	for range s.IntN(4) {
		s.statement(depth)
		s.say(";", "; ;; \n")
	}
}

func (s *speller) body(depth int) {
	if !s.closed {
		s.bracketed("( { begin", func() { s.sequence(depth - 1) })
		return
	}
	s.core.WriteString("{")
	s.sequence(depth - 1)
	s.core.WriteString("}")
}

func (s *speller) statement(depth int) {
	switch s.IntN(4 + 3*min(depth, 1)) {
	case 0:
		s.sayOne("skip SKIP")
	case 1:
		s.name()
		s.sayOne(":= = ≔")
		s.number(2)
	case 2:
		s.sayOne("read input READ")
		s.name()
	case 3:
		s.sayOne("print write output")
		s.number(1)
	case 4:
		s.sayOne("while WHILE")
		s.test(2)
		s.sayOne("do DO")
		s.body(depth)
		s.closer("od done enddo end")
	default:
		s.sayOne("if IF")
		s.test(2)
		s.sayOne("then THEN")
		if s.body(depth); s.IntN(2) == 0 {
			s.sayOne("else ELSE")
			s.body(depth)
		}
		s.closer("fi endif END")
	}
}

func (s *speller) closer(spellings string) {
	if s.closed {
		s.say("", spellings)
	}
}

// source joins the tokens with random white space and comments.
func (s *speller) source() []byte {
	gaps := []string{"\n", "\n\n", "\n    ", "\t", "\u00a0", " // a\n", " -- b\n", "\n# c\n", " /* d\n e */ ", " (* f *) ", " {- g -}\n"}
	var src []byte
	for _, token := range s.tokens {
		gap := " "
		if s.IntN(6) == 0 {
			gap = gaps[s.IntN(len(gaps))]
		}
		src = append(src, token+gap...)
	}
	return src
}

// TestRandomSpellings checks that every spelling gives the tree of the core
// one, and then tries each program with a token dropped or repeated elsewhere.
func TestRandomSpellings(t *testing.T) {
	for seed := range tools.Cases(*programs) {
		s := speller{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), closed: seed%2 == 0}
		s.core.WriteString("var end, output, done, IF, mod, int;")
		s.tokens = strings.Fields("var end, output, done, IF, mod, int;")
		s.statement(3)
		s.say(";", ";")
		s.sequence(2)
		want, diagnostics := frontend.Parse("core", []byte(s.core.String()), frontend.Options{})
		require.Empty(t, diagnostics.String())
		src := s.source()
		got, diagnostics := frontend.Parse("spelt", src, frontend.Options{})
		require.NotNil(t, got, "seed %d:\n%s\n%s", seed, src, diagnostics)
		require.Equal(t, tree(want), tree(got), "seed %d:\n%s", seed, src)
		checkSource(t, src, frontend.Options{})

		from, to := s.IntN(len(s.tokens)), s.IntN(len(s.tokens))
		if s.IntN(2) == 0 {
			s.tokens = slices.Delete(s.tokens, from, from+1)
		} else {
			s.tokens = slices.Insert(s.tokens, to, s.tokens[from])
		}
		checkSource(t, s.source(), frontend.Options{Layout: seed%3 == 0})
	}
}
