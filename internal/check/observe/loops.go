package observe

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whilec/ir"
)

// IdleLoops names, in a sentence, the loops that never ran a full trip, or is ""
// if there is none. The entries are those of a run of p, as in interp.Stats.
// Figures from such a run say nothing of what the passes do for those loops.
func IdleLoops(p *ir.Program, entries [][]int64) string {
	var places []string
	bodies := 0
	for body := range p.Bodies() {
		for _, header := range idleHeaders(body, entries[bodies]) {
			places = append(places, placeOf(&body.Blocks[header]))
		}
		bodies++
	}
	const most = 4
	switch {
	case len(places) == 0:
		return ""
	case len(places) == 1:
		return fmt.Sprintf("the loop at %s never ran a full trip", places[0])
	case len(places) > most:
		places = append(places[:most-1], fmt.Sprintf("%d more places", len(places)-most+1))
	}
	last := len(places) - 1
	return fmt.Sprintf("the loops at %s and %s never ran a full trip", strings.Join(places[:last], ", "), places[last])
}

// idleHeaders returns the targets of back edges whose sources were never entered.
func idleHeaders(p *ir.Program, entries []int64) []ir.BlockID {
	trips := map[ir.BlockID]int64{}
	for _, edge := range backEdges(p) {
		trips[edge.to] += entries[edge.from]
	}
	var idle []ir.BlockID
	for header, count := range trips {
		if count == 0 && p.Blocks[header].Version == ir.Plain { // a pass may make a loop for other inputs
			idle = append(idle, header)
		}
	}
	slices.Sort(idle)
	return idle
}

type edge struct{ from, to ir.BlockID }

// backEdges returns the edges that lead to a block on the path of a depth-first search.
func backEdges(p *ir.Program) (edges []edge) {
	visited, onPath := make([]bool, len(p.Blocks)), make([]bool, len(p.Blocks))
	followed := make([]int, len(p.Blocks)) // how many successors of each block
	for path := []ir.BlockID{0}; len(path) > 0; {
		from := path[len(path)-1]
		visited[from], onPath[from] = true, true
		successors := p.Blocks[from].Successors()
		if followed[from] == len(successors) {
			onPath[from] = false
			path = path[:len(path)-1]
			continue
		}
		to := successors[followed[from]]
		followed[from]++
		if onPath[to] {
			edges = append(edges, edge{from, to})
		} else if !visited[to] {
			path = append(path, to)
		}
	}
	return edges
}

// placeOf gives a block's first source line or, if it has none, its name.
func placeOf(block *ir.Block) string {
	for i := range len(block.Instrs) + 1 {
		line := block.At(i).Pos.Line
		if line > 0 {
			return "line " + strconv.Itoa(int(line))
		}
	}
	return block.Name()
}
