package draw

import (
	"cmp"
	"slices"
)

// Distances in pixels. All that decide an x are even, which route.go relies on.
const (
	itemSpacing = 20 // between neighbours in a rank
	framePad    = 14 // inside a frame, left and right
	laneWidth   = 22 // for the back edge
)

// column is a run of items in consecutive ranks that share an axis.
type column struct {
	items   []*item
	x       int
	waiting int // items whose left neighbour is not yet placed
}

// placeColumns gives every item its x, and the region's box its width.
func (r *region) placeColumns() {
	order := packLeft(r.ranks, r.alignColumns())
	for _, c := range slices.Backward(order) {
		c.pullRight(r.ranks)
	}
	left, right := order[0].x, order[0].x
	for _, it := range r.items {
		left, right = min(left, it.column.x-it.left), max(right, it.column.x+it.right)
	}
	left, right = left-framePad, right+framePad
	if r.header != nil {
		left -= laneWidth
	}
	for _, it := range r.items {
		it.x = it.column.x - left
	}
	if r.header != nil {
		r.box.left = r.header.x
	}
	r.box.right = right - left - r.box.left
}

// alignColumns chooses the links that run straight down. The column that began
// highest chooses first, and follows its longest branch, so that the main line
// of the program is one straight line that the other branches come back to.
func (r *region) alignColumns() (columns []*column) {
	length := r.pathLengths()
	for _, rank := range r.ranks {
		for _, it := range rank {
			if it.column == nil {
				it.column = &column{}
				columns = append(columns, it.column)
			}
			it.column.items = append(it.column.items, it)
		}
		links := linksBelow(rank)
		slices.SortStableFunc(links, func(a, b *link) int {
			return cmp.Or(len(b.from.column.items)-len(a.from.column.items), length[b.to]-length[a.to], a.to.position-b.to.position)
		})
		var straight []*link // from left to right
		for _, k := range links {
			i, taken := slices.BinarySearchFunc(straight, k, func(a, b *link) int { return a.from.position - b.from.position })
			if taken || i > 0 && straight[i-1].to.position >= k.to.position || i < len(straight) && straight[i].to.position <= k.to.position {
				continue
			}
			k.straight, k.to.column = true, k.from.column
			straight = slices.Insert(straight, i, k)
		}
	}
	return columns
}

// pathLengths counts, for each item, the nodes and loops on the longest path down from it.
func (r *region) pathLengths() map[*item]int {
	length := make(map[*item]int, len(r.items))
	for _, rank := range slices.Backward(r.ranks) {
		for _, it := range rank {
			for _, k := range it.out {
				length[it] = max(length[it], length[k.to])
			}
			if it.kind == nodeItem || it.kind == loopItem {
				length[it]++
			}
		}
	}
	return length
}

// packLeft puts each column as far left as its neighbours allow, and returns
// the columns in an order that has each after those to its left.
func packLeft(ranks [][]*item, columns []*column) (order []*column) {
	for _, c := range columns {
		for _, it := range c.items {
			c.waiting += min(it.position, 1)
		}
		if c.waiting == 0 {
			order = append(order, c)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, it := range order[i].items {
			next := rightNeighbour(ranks, it)
			if next == nil {
				continue
			}
			next.column.x = max(next.column.x, it.column.x+separation(it, next))
			if next.column.waiting--; next.column.waiting == 0 {
				order = append(order, next.column)
			}
		}
	}
	return order
}

// pullRight moves the column toward the item that it branches from or, failing that, leads to.
func (c *column) pullRight(ranks [][]*item) {
	x := c.x
	if top, bottom := c.items[0], c.items[len(c.items)-1]; len(top.in) > 0 {
		x = top.in[0].from.column.x
	} else if len(bottom.out) > 0 {
		x = bottom.out[0].to.column.x
	}
	for _, it := range c.items {
		if next := rightNeighbour(ranks, it); next != nil {
			x = min(x, next.column.x-separation(it, next))
		}
	}
	c.x = max(c.x, x)
}

func rightNeighbour(ranks [][]*item, it *item) *item {
	if rank := ranks[it.rank]; it.position+1 < len(rank) {
		return rank[it.position+1]
	}
	return nil
}

func separation(left, right *item) int { return left.right + itemSpacing + right.left }
