package facts

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"whilec/internal/testkit/must"
)

func TestBothEdgesToOneBlockHaveTheirOwnPlace(t *testing.T) {
	p := must.IR(t, "wir 1\nvars x\nb1:\nif x < 0 goto b2 else b2\nb2:\nhalt\n")
	g := NewGraph(p)
	assert.Equal(t, []int{0, 1}, []int{g.edgeIndex(0, 0), g.edgeIndex(0, 1)})
}
