package textwidth

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestString(t *testing.T) {
	for text, want := range map[string]int{
		"": 0, "x := 1": 6, "x ↦ ⊤": 5, "変数": 4, "ｘ": 2, "e\u0301": 1,
		"か\u3099": 2, // this mark is both combining and wide
	} {
		assert.Equal(t, want, String(text), text)
	}
}
