package main

import (
	"io"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/teach/playground"
)

func TestEveryExampleIsQuickToCount(t *testing.T) {
	const most = 200_000 // instructions; the Cost view runs a program once for each pass
	examples, err := readExamples(os.DirFS("../../examples"))
	require.NoError(t, err)
	require.NotEmpty(t, examples)
	for _, e := range examples {
		assert.Regexp(t, `^\p{Lu}.{3,44}$`, e.Title, "the title of %s, from its first comment", e.Name)
		reply := playground.Request{Task: playground.Run, Text: e.Code, Values: e.Values, Input: e.Input}.Answer(t.Context(), io.Discard)
		require.Empty(t, reply.Error, e.Name)
		assert.Less(t, reply.Ending.Executed, int64(most), e.Name)
		assert.NotContains(t, reply.Ending.Failure, "read", e.Name)
	}
}
