package draw

import (
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/view/table"
)

func graphOf(succ ...[]int) Graph {
	var g Graph
	for i, targets := range succ {
		g.Nodes = append(g.Nodes, Node{Label: strconv.Itoa(i), Lines: []string{"x := 1"}, Succ: targets, Test: len(targets) == 2})
	}
	return g
}

// randomGraph is usually irreducible, and has unreachable nodes and repeated edges.
func randomGraph(rng *rand.Rand, size int) Graph {
	succ := make([][]int, size)
	for i := range succ {
		for range []int{0, 1, 1, 1, 2, 2, 2, 2, 3}[rng.IntN(9)] {
			succ[i] = append(succ[i], []int{rng.IntN(size+1) - 1, (i + 1) % size}[rng.IntN(2)])
		}
	}
	return withRandomText(rng, graphOf(succ...))
}

// structuredGraph is the flow graph of a While program, with its number of loops.
func structuredGraph(rng *rand.Rand, size int) (g Graph, loops int) {
	succ := [][]int{nil}
	var statements func(size, next int) (first int)
	statements = func(size, next int) int {
		for size > 0 {
			node, inner := len(succ), rng.IntN(size)
			succ = append(succ, []int{next})
			switch rng.IntN(4) {
			case 0:
				body := statements(inner, node)
				succ[node], loops = []int{body, next}, loops+1
			case 1:
				split := rng.IntN(inner + 1)
				yes, no := statements(split, next), statements(inner-split, next)
				succ[node] = []int{yes, no}
			default:
				inner = 0
			}
			size, next = size-inner-1, node
		}
		return next
	}
	first := statements(size, End)
	succ[0] = []int{first}
	return withRandomText(rng, graphOf(succ...)), loops
}

func withRandomText(rng *rand.Rand, g Graph) Graph {
	for i := range g.Nodes {
		for range rng.IntN(3) {
			g.Nodes[i].Lines = append(g.Nodes[i].Lines, strings.Repeat("m", rng.IntN(30)))
		}
		g.Nodes[i].Entry = Slot{Columns: rng.IntN(20), Rows: rng.IntN(2)}
	}
	return g
}

func (r rect) overlaps(s rect) bool {
	return r.x < s.x+s.width && s.x < r.x+r.width && r.y < s.y+s.height && s.y < r.y+r.height
}

func (r rect) contains(s rect) bool {
	return r.x <= s.x && s.x+s.width <= r.x+r.width && r.y <= s.y && s.y+s.height <= r.y+r.height
}

// segment is a straight piece of an edge, as a rectangle without area.
type segment struct {
	rect
	target int
}

func segmentsOf(d *drawing) (segments []segment) {
	for _, e := range d.edges {
		for i, b := range e.points[1:] {
			a := e.points[i]
			segments = append(segments, segment{rect{min(a.x, b.x), min(a.y, b.y), max(a.x-b.x, b.x-a.x), max(a.y-b.y, b.y-a.y)}, e.to})
		}
	}
	return segments
}

func (s segment) runsAlong(t segment) bool {
	return s.width+t.width == 0 && s.x == t.x && s.y < t.y+t.height && t.y < s.y+s.height ||
		s.height+t.height == 0 && s.y == t.y && s.x < t.x+t.width && t.x < s.x+s.width
}

// textFault returns the first way in which text is hidden or an edge is hard to follow.
func textFault(d *drawing) error {
	page, boxes := rect{0, 0, d.width, d.height}, d.nodes
	for _, e := range d.edges {
		if e.label != "" {
			boxes = append(boxes, e.labelBox)
		}
	}
	for i, box := range boxes {
		for _, other := range boxes[:i] {
			if box.overlaps(other) {
				return fmt.Errorf("the texts at %v and %v overlap", box, other)
			}
		}
		if !page.contains(box) {
			return fmt.Errorf("the text at %v is off the page", box)
		}
	}
	segments := segmentsOf(d)
	for i, s := range segments {
		if (s.width == 0) == (s.height == 0) || !page.contains(s.rect) {
			return fmt.Errorf("%v is empty, slanted or off the page", s)
		}
		for _, box := range boxes {
			if box.overlaps(s.rect) {
				return fmt.Errorf("%v passes through the text at %v", s, box)
			}
		}
		for _, other := range segments[:i] {
			if s.target != other.target && s.runsAlong(other) {
				return fmt.Errorf("%v runs along %v", s, other)
			}
		}
	}
	return nil
}

func requireSound(t *testing.T, g Graph) *drawing {
	t.Helper()
	d, err := layOut(g)
	require.NoError(t, err)
	require.NoError(t, textFault(d), "%+v", g)
	drawn := make([][]int, len(d.nodes))
	for _, e := range d.edges {
		from, to, first, last := d.nodes[e.from], d.nodes[e.to], e.points[0], e.points[len(e.points)-1]
		require.True(t, first.y == from.y+from.height && from.x < first.x && first.x < from.x+from.width, "%v leaves %v", e, from)
		if e.back {
			require.Equal(t, point{to.x, to.y + to.height/2}, last)
		} else {
			require.Equal(t, point{to.x + to.width/2, to.y}, last)
			require.Greater(t, last.y, first.y, "only back edges go up")
		}
		if e.to > len(g.Nodes) {
			e.to = End
		}
		drawn[e.from] = append(drawn[e.from], e.to)
	}
	for i, node := range g.Nodes {
		require.Equal(t, node.Succ, drawn[i])
	}
	for _, f := range d.frames {
		for _, node := range d.nodes {
			require.Equal(t, f.overlaps(node), f.contains(node), "a frame cuts a node")
		}
	}
	return d
}

func TestAnyGraphIsDrawnSoundly(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 2000 {
		requireSound(t, randomGraph(rng, i%40))
	}
}

func TestStructuredProgramsHaveAFramePerLoopAndNoCrossing(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 600 {
		g, loops := structuredGraph(rng, i%50)
		d := requireSound(t, g)
		require.Len(t, d.frames, loops)
		segments := segmentsOf(d)
		for i, s := range segments {
			for _, other := range segments[:i] {
				if s.target != other.target && s.overlaps(other.rect) {
					require.Failf(t, "edges cross", "%v and %v in %+v", s, other, g)
				}
			}
		}
	}
}

func TestALoopFramesItsBodyOnTheMainLine(t *testing.T) {
	d := requireSound(t, graphOf([]int{1}, []int{2, 3}, []int{1}, []int{End}))
	require.Len(t, d.frames, 1)
	for i, inside := range []bool{false, true, true, false} {
		assert.Equal(t, inside, d.frames[0].contains(d.nodes[i]), i)
		assert.Equal(t, d.nodes[0].x+d.nodes[0].width/2, d.nodes[i].x+d.nodes[i].width/2, i)
	}
	assert.Equal(t, "true", d.edges[1].label)
	assert.Equal(t, "false", d.edges[2].label)
	assert.True(t, d.edges[3].back)
}

func elseIfChain(tests int) Graph {
	var succ [][]int
	for i := range tests {
		succ = append(succ, []int{2*i + 1, 2*i + 2}, []int{End})
	}
	return graphOf(append(succ, []int{End})...)
}

func TestAChainOfElseIfStaysNarrow(t *testing.T) {
	assert.Less(t, requireSound(t, elseIfChain(100)).width, 500)
}

func TestTextStaysText(t *testing.T) {
	lines := []string{`print "</text></svg><script>&amp;'"`, "a\x00b\xff\u202e", "変数 := 1", strings.Repeat("x", 1000)}
	text, err := SVG(Graph{Title: `"><`, Nodes: []Node{{Label: "<", Lines: lines}}})
	require.NoError(t, err)
	var parsed struct {
		Title string   `xml:"aria-label,attr"`
		Texts []string `xml:"g>text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(text), &parsed))
	assert.Equal(t, `"><`, parsed.Title)
	assert.Equal(t, []string{"<", lines[0], "a\ufffdb\ufffd\ufffd", lines[2], strings.Repeat("x", maxColumns) + "…"}, parsed.Texts)
	assert.Equal(t, 9, table.Width(lines[2]))
}

func TestTheSameGraphGivesTheSameBytes(t *testing.T) {
	g := randomGraph(rand.New(rand.NewPCG(3, 3)), 100)
	first, err := SVG(g)
	require.NoError(t, err)
	second, _ := SVG(g)
	assert.Equal(t, first, second)
}

func TestLimitsAreNamed(t *testing.T) {
	bypasses := make([][]int, 2000)
	for i := range 1000 {
		bypasses[i], bypasses[1000+i] = []int{i + 1, 1999 - i}, []int{1001 + i}
	}
	bypasses[1999] = nil
	for limit, g := range map[int]Graph{
		MaxNodes:     {Nodes: make([]Node, MaxNodes+1)},
		MaxLines:     {Nodes: []Node{{Lines: make([]string, MaxLines+1)}}},
		maxWaypoints: graphOf(bypasses...),
	} {
		_, err := SVG(g)
		require.ErrorIs(t, err, ErrTooLarge)
		assert.ErrorContains(t, err, " "+strconv.Itoa(limit))
	}
}

func BenchmarkSVG(b *testing.B) {
	rng := rand.New(rand.NewPCG(4, 4))
	structured, _ := structuredGraph(rng, MaxNodes-1)
	for name, g := range map[string]Graph{"structured": structured, "else-if": elseIfChain(MaxNodes/2 - 1), "random": randomGraph(rng, 500)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := SVG(g)
				require.NoError(b, err)
			}
		})
	}
}
