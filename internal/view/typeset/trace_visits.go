package typeset

import (
	"fmt"
	"strconv"
	"strings"

	"whilec/internal/teach/worksheet"
)

// This file lays out the traces of the solvers that visit one block at a time.

func (s solved) siteName(site worksheet.Site) string { return s.Label(site.Row) + s.contextOf(site) }

func (s solved) siteNames(sites []worksheet.Site) string {
	names := make([]string, len(sites))
	for i, site := range sites {
		names[i] = s.siteName(site)
	}
	return strings.Join(names, ", ")
}

// visited returns the two unknowns of a site, in the order in which a visit updates them.
func (s solved) visited(site worksheet.Site) [2]unknown {
	before, after := s.flowSides()
	return [2]unknown{{site, before}, {site, after}}
}

// visitRule says what a visit does.
func (s solved) visitRule() string {
	before, after := s.flowSides()
	return fmt.Sprintf("Every unknown starts as %s. A visit updates a block in place, first %s and then %s. ", s.startText(), before, after)
}

// markedGrid is a grid that is told which cells are marked as they are added.
type markedGrid struct {
	*grid
	marks map[[2]int]bool
}

func newMarkedGrid(g *grid) markedGrid {
	marks := map[[2]int]bool{}
	g.Marked = func(row, column int) bool { return marks[[2]int{row, column}] }
	return markedGrid{g, marks}
}

// addVisit appends to the last row what a site holds after a step.
func (s solved) addVisit(g markedGrid, site worksheet.Site, step int) {
	last := len(g.Rows) - 1
	for _, u := range s.visited(site) {
		g.marks[[2]int{last, len(g.Rows[last])}] = s.changed(u, step)
		g.Rows[last] = append(g.Rows[last], s.valueOf(u, step))
	}
}

// addRounds gives a row to each block and two columns to each round or, if that
// is too wide, lists the blocks that each round changes.
func (s solved) addRounds(d *document) {
	d.heading("Round-robin iteration" + s.of)
	about := s.visitRule() + fmt.Sprintf("Each round visits every block in the order below, and round %d changes nothing. ", s.lastStep()+1)
	about += s.narrowingNote() + "What a round changes is " + d.medium.marking() + "."
	before, after := s.flowSides()

	g := newMarkedGrid(new(grid).with(number, "#"))
	for round := 1; round <= s.lastStep(); round++ {
		g.with(formula, fmt.Sprintf("%s, round %d", before, round), fmt.Sprintf("%s, round %d", after, round))
	}
	for _, site := range s.chain.Order {
		g.Add(s.siteName(site))
		for round := 1; round <= s.lastStep(); round++ {
			s.addVisit(g, site, round)
		}
	}
	if !d.fits(g.grid) {
		about += " A round lists only the blocks that it changes. The order is " + s.siteNames(s.chain.Order) + "."
		g = s.roundList()
	}
	d.paragraph(about)
	d.grid(g.grid)
}

func (s solved) roundList() markedGrid {
	before, after := s.flowSides()
	g := newMarkedGrid(new(grid).with(number, "round", "#").with(formula, before.String(), after.String()))
	for round := 1; round <= s.lastStep(); round++ {
		heading := strconv.Itoa(round)
		for _, site := range s.chain.Order {
			both := s.visited(site)
			if s.changed(both[0], round) || s.changed(both[1], round) {
				g.Add(heading, s.siteName(site))
				s.addVisit(g, site, round)
				heading = ""
			}
		}
	}
	return g
}

// addVisits gives a row to each visit of the worklist.
func (s solved) addVisits(d *document) {
	before, after := s.flowSides()
	d.heading("Worklist iteration" + s.of)
	d.paragraph(s.visitRule() + "Each step visits the first block of the worklist. If its " + after.String() +
		" changes, the blocks that depend on it join the end of the list, unless they are in it. " +
		s.narrowingNote() + "What a step changes is " + d.medium.marking() + ".")

	g := newMarkedGrid(new(grid).with(number, "step", "#").with(formula, before.String(), after.String(), "worklist"))
	g.Add("0", "", "", "", s.siteNames(s.chain.Order))
	for i, visit := range s.chain.Visits {
		g.Add(strconv.Itoa(i+1), s.siteName(visit.Site))
		s.addVisit(g, visit.Site, i+1)
		left := s.siteNames(visit.Left)
		if left == "" {
			left = "∅"
		}
		g.Rows[i+1] = append(g.Rows[i+1], left)
	}
	d.grid(g.grid)
}
