package diff

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestUnified(t *testing.T) {
	assert.Empty(t, Unified("a", "b", "x\n", "x\n"))
	assert.Equal(t, "--- a\n+++ b\n@@ -1,2 +1,2 @@\n x\n-y\n+z\n", Unified("a", "b", "x\ny\n", "x\nz\n"))
}

func TestManyChangesStaySeparate(t *testing.T) {
	var before, after strings.Builder
	for block := range 1000 {
		fmt.Fprintf(&before, "b%d:\n  x := 1\n  print x\n", block)
		fmt.Fprintf(&after, "b%d:\n  print x\n", block)
	}
	unified := Unified("a", "b", before.String(), after.String())
	assert.True(t, strings.HasPrefix(unified, "--- a\n+++ b\n@@ "))
	assert.Equal(t, 1000, strings.Count(unified, "\n-"))
	assert.NotContains(t, unified, "\n+ ")
}

func TestColour(t *testing.T) {
	assert.Equal(t,
		"\x1b[1m--- a\x1b[0m\n\x1b[1m+++ b\x1b[0m\n\x1b[36m@@ -1,2 +1,2 @@\x1b[0m\n x\n\x1b[31m-y\x1b[0m\n\x1b[32m+z\x1b[0m\n",
		Colour(Unified("a", "b", "x\ny\n", "x\nz\n")))
}

func TestAHunkNamesItsProcedure(t *testing.T) {
	filler := strings.Repeat("  print 0\n", 8)
	before := "b1:\n  x := 1\n" + filler + "\nproc f(n)\n" + filler + "  x := 2\n" + filler + "\nproc g()\nb1:\n  x := 3\n"
	var heads []string
	for line := range strings.Lines(Unified("a", "b", before, strings.ReplaceAll(before, "x :=", "y :="))) {
		if strings.HasPrefix(line, "@@") {
			heads = append(heads, line[strings.LastIndex(line, "@@"):])
		}
	}
	assert.Equal(t, []string{"@@\n", "@@ proc f(n)\n", "@@ proc g()\n"}, heads)
}
