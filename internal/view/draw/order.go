package draw

import (
	"cmp"
	"math"
	"slices"
)

const sweeps = 6

// untangle reorders the ranks by the barycentre heuristic, sweeping up and
// down, and keeps the order with the fewest crossings.
func (r *region) untangle() {
	best, fewest := r.copyRanks(), r.crossings()
	for sweep := 0; sweep < sweeps && fewest > 0; sweep++ {
		for i := range r.ranks {
			if sweep%2 == 0 {
				r.sortRank(r.ranks[len(r.ranks)-1-i], func(it *item) []*link { return it.out }, (*link).lowerEnd)
			} else {
				r.sortRank(r.ranks[i], func(it *item) []*link { return it.in }, (*link).upperEnd)
			}
		}
		if count := r.crossings(); count < fewest {
			best, fewest = r.copyRanks(), count
		}
	}
	r.ranks = best
	for _, rank := range r.ranks {
		renumber(rank)
	}
}

func (r *region) copyRanks() [][]*item {
	ranks := make([][]*item, len(r.ranks))
	for i, rank := range r.ranks {
		ranks[i] = slices.Clone(rank)
	}
	return ranks
}

func renumber(rank []*item) {
	for i, it := range rank {
		it.position = i
	}
}

// sortRank moves each item to the mean of the far ends of its links.
func (r *region) sortRank(rank []*item, links func(*item) []*link, farEnd func(*link) float64) {
	centres := make([]float64, len(rank))
	for i, it := range rank {
		switch {
		case r.turnsBack(it):
			centres[i] = math.Inf(-1) // next to the lane that takes it up
		case len(links(it)) == 0:
			centres[i] = float64(i)
		default:
			for _, k := range links(it) {
				centres[i] += farEnd(k) / float64(len(links(it)))
			}
		}
	}
	slices.SortStableFunc(rank, func(a, b *item) int { return cmp.Compare(centres[a.position], centres[b.position]) })
	renumber(rank)
}

// upperEnd is the position a link leaves from. A fraction tells the exits of a loop apart.
func (k *link) upperEnd() float64 {
	if k.from.kind == loopItem {
		return k.from.positionOf(k.from.loop.exits[k.target])
	}
	return float64(k.from.position)
}

// lowerEnd is the position a link arrives at. A fraction tells the entries of a loop apart.
func (k *link) lowerEnd() float64 {
	if k.to.kind == loopItem {
		return k.to.positionOf(k.to.loop.entries[k.target])
	}
	return float64(k.to.position)
}

func (it *item) positionOf(crossing *item) float64 {
	return float64(it.position) + float64(crossing.position)/float64(len(it.loop.ranks[crossing.rank]))
}

func linksBelow(rank []*item) []*link {
	var links []*link
	for _, it := range rank {
		links = append(links, it.out...)
	}
	return links
}

func (r *region) crossings() (count int) {
	for _, rank := range r.ranks {
		links := linksBelow(rank)
		slices.SortFunc(links, func(a, b *link) int {
			return cmp.Or(cmp.Compare(a.upperEnd(), b.upperEnd()), cmp.Compare(a.lowerEnd(), b.lowerEnd()))
		})
		var ends []float64 // of the links so far, sorted
		for _, k := range links {
			notRight, _ := slices.BinarySearch(ends, math.Nextafter(k.lowerEnd(), math.Inf(1)))
			count += len(ends) - notRight
			ends = slices.Insert(ends, notRight, k.lowerEnd())
		}
	}
	return count
}
