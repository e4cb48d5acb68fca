package interp_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/backend/interp"
	"whilec/internal/testkit/must"
)

func TestMathematicalIntegersDoNotWrap(t *testing.T) {
	p := must.Lower(t, "read y; print x + 1; print y * y; print -y / 7; print -y % 7; print x > y")
	opts := interp.Options{Unbounded: true, Stdin: strings.NewReader("100000000000000000000")}
	require.NoError(t, opts.SetArguments(p, []string{"x=18446744073709551615"}))
	got, err := output(p, opts)
	require.NoError(t, err)
	assert.Equal(t, []string{"18446744073709551616", "1" + strings.Repeat("0", 40), "-14285714285714285714", "-2", "false"}, strings.Fields(got))
}

func TestEndlessSquaringRunsOutOfMemory(t *testing.T) {
	_, err := output(must.Lower(t, "x := 2; while true do x := x * x"), interp.Options{Unbounded: true})
	require.ErrorIs(t, err, interp.ErrExhausted)
}

func TestUnboundedRefusesCodeForSixtyFourBits(t *testing.T) {
	_, err := output(parseIR(t, "optimised\nb1:\nhalt"), interp.Options{Unbounded: true})
	require.ErrorContains(t, err, "optimised for 64-bit integers")
	_, err = output(parseIR(t, "b1:\n$1 := udiv(4, 2)\nhalt"), interp.Options{Unbounded: true})
	require.EqualError(t, err, "p.wir:3:1: udiv has no meaning for mathematical integers")
}
