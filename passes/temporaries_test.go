package passes_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/testkit/must"
	"whilec/ir"
	"whilec/passes"
)

func TestAddedTemporariesMustBeAssigned(t *testing.T) {
	const (
		head   = "wir 2\nvars a\n"
		before = head + "b1:\nprint $1\ncall f\nhalt\nproc f()\nb1:\nreturn 0\n"
		fork   = "b1:\nif a < 0 goto b2 else b3\nb2:\n$2 := 1\nprint $2\ngoto b4\n"
		join   = "b4:\n$3 := $2 + 1\nhalt\n"
	)
	for after, complaint := range map[string]string{
		before: "", // $1 was there, and relies on starting at 0
		"wir 2\nvars a, added\nb1:\nprint $1\nprint added\nhalt\n": "",
		head + fork + "b3:\n$2 := 2\ngoto b4\n" + join:             "",
		head + "b1:\nhalt\nb2:\nprint $2\nhalt\n":                  "", // no path gets there
		head + fork + "b3:\ngoto b4\n" + join:                      `pass mine added $2, which may be read before it is assigned, by "$3 := $2 + 1" in b4`,
		head + "b1:\ngoto b2\nb2:\n$2 := $2 + 1\ngoto b2\n":        `added $2`,
		head + "b1:\nhalt\nproc f()\nb1:\nreturn $1\n":             `in b1 of f`,
	} {
		mine := passes.OnProgram("mine", func(_ context.Context, p *ir.Program, _ passes.Remarks) error {
			p.Replace(must.IR(t, after))
			return nil
		})
		require.NoError(t, passes.Run(must.IR(t, before), []passes.Pass{mine}, passes.Options{VerifyEach: true}), "the check is made only on request")
		err := passes.Run(must.IR(t, before), []passes.Pass{mine}, passes.Options{VerifyTemporaries: true})
		if complaint == "" {
			assert.NoError(t, err, after)
		} else {
			assert.ErrorContains(t, err, complaint, after)
		}
	}
}
