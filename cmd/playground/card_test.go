package main

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/internal/teach/playground"
)

func TestEveryFormOnTheCardRuns(t *testing.T) {
	for _, section := range card {
		for _, form := range section.Forms {
			reply := playground.Request{Task: playground.Run, Text: form.Code, Input: "1 1"}.Answer(t.Context(), io.Discard)
			assert.Empty(t, reply.Error, form.Code)
		}
	}
}
