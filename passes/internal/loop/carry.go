package loop

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxPeeled is the most instructions of a loop whose first trip is copied.
	maxPeeled = 80
	// maxElements is the most array elements that are followed in one loop.
	maxElements = 16
)

// CarryElements keeps array elements in variables from one trip of an innermost
// loop to the next. This is availability again, but of elements, whose indexes are
// polynomials in the counters: a[i] in one trip is a[i - 1] in the next, and a
// store to either leaves the other alone.
//
//	b2: $1 := i - 1                       b2: x := $2
//	    x := a[$1]                            y := x + i
//	    y := x + i                  =>        a[i] := y
//	    a[i] := y                             $2 := y
//	    i := i + 1                            i := i + 1
//	    if i < n goto b2 else b3              if i < n goto b2 else b3
//
// A copy of the loop's body runs the first trip (the loop is peeled), with all its
// loads and checks. So nothing runs that would not have, and errors keep their order.
// An element with an invariant index, which nothing else in the loop can touch, is
// stored only on the way out.
//
// The method is the scalar replacement of Callahan, Carr and Kennedy, "Improving
// register allocation for subscripted variables" (1990).
func CarryElements(u *edit.Unit) {
	if len(u.Arrays) == 0 || len(u.Graph.Loops) == 1 {
		return
	}
	var memory *facts.Memory
	var plans []*carryPlan
	for loop := range innerLoops(u) {
		if !canBePeeled(loop) || !loop.runTrip() {
			continue
		}
		if memory == nil {
			memory = u.Memory()
		}
		c := carrier{description: loop, memory: memory}
		if plan := c.plan(); len(plan.savings) > 0 {
			plans = append(plans, plan)
		}
	}
	for _, plan := range plans {
		if plan.peels {
			plan.entry = u.BlockBefore(plan.header)
			u.EnterAt(plan.loop, plan.entry)
		}
	}
	// Every entry is in place before anything is copied, as one loop's exit may be another's entry.
	exits := edit.ExitCode{Unit: u}
	for _, plan := range plans {
		plan.apply(u, &exits)
	}
	exits.Place()
}

// canBePeeled accepts a short loop that indexes an array, and comes round only from its last block.
func canBePeeled(l *description) bool {
	return l.size <= maxPeeled && l.isPlain() && l.hasOneLatch() && l.has(isAccess)
}

// element is an array with an index whose value in a trip is known.
type element struct {
	array ir.ArrayID
	index polynomial
}

// elementSet is a set of places in a list of elements.
type elementSet uint16

// noElement is the place of an element that is not followed.
const noElement = -1

func (s elementSet) has(e int) bool { return e != noElement && s&(1<<e) != 0 }

// carrier analyses one loop.
type carrier struct {
	*description
	memory   *facts.Memory
	elements []element
	accessed []int // for each entry of code: the element that it loads or stores
}

// plan decides which elements are carried and sunk, and which accesses that saves.
func (c *carrier) plan() *carryPlan {
	c.findElements()
	plan := &carryPlan{loop: c.id, header: c.header, end: c.end, elements: c.elements}
	// What the first trip leaves available, every later one does too.
	left := c.findSavings(plan, 0)
	savedWithin := len(plan.savings)
	var carried elementSet
	for e := range c.elements {
		plan.source[e] = c.inLastTrip(e)
		if left.has(plan.source[e]) {
			carried |= 1 << e
		}
		if left.has(e) && c.isPrivateStore(e) {
			plan.sunk |= 1 << e
		}
	}
	c.findSavings(plan, carried)
	plan.peels = len(plan.savings) > savedWithin
	if plan.peels {
		plan.carried = carried & plan.held
	}
	for i, e := range c.accessed {
		if e != noElement {
			plan.accesses = append(plan.accesses, elementAccess{c.code[i].tripPoint, e})
		}
	}
	return plan
}

// findSavings fills in what a trip can do without, given the elements available at
// its start. It returns those available at its end.
func (c *carrier) findSavings(plan *carryPlan, atStart elementSet) elementSet {
	plan.savings = plan.savings[:0]
	return c.followTrip(atStart, func(i int) {
		point, e := c.code[i].tripPoint, c.accessed[i]
		in := c.at(point)
		needsValue := in.Op == ir.Load || plan.sunk.has(e)
		if needsValue {
			plan.held |= 1 << e
		}
		if needsValue || in.MayStop() {
			plan.savings = append(plan.savings, point)
		}
	})
}

// findElements fills in elements and accessed.
func (c *carrier) findElements() {
	c.accessed = make([]int, len(c.code))
	for i, d := range c.code {
		c.accessed[i] = noElement
		in := c.at(d.tripPoint)
		if !isAccess(in) || d.from[0] == unknownOrigin {
			continue
		}
		index, _ := c.valueOf(in.A, d.from[0])
		this := element{in.Array(), index}
		c.accessed[i] = c.find(this)
		if c.accessed[i] == noElement && len(c.elements) < maxElements {
			c.accessed[i] = len(c.elements)
			c.elements = append(c.elements, this)
		}
	}
}

func (c *carrier) find(wanted element) int {
	return slices.IndexFunc(c.elements, func(e element) bool { return e.array == wanted.array && slices.Equal(e.index, wanted.index) })
}

// inLastTrip returns the name that the trip before had for an element, or noElement.
func (c *carrier) inLastTrip(e int) int {
	index, known := c.nextTrip(c.elements[e].index)
	if !known {
		return noElement
	}
	return c.find(element{c.elements[e].array, index})
}

// followTrip solves availability over one trip, which has no cycle, from what is
// available at its start. It calls found for each entry of code whose element is
// available there, and returns what is available at the end.
func (c *carrier) followTrip(atStart elementSet, found func(i int)) elementSet {
	after := make([]elementSet, c.end-c.header) // by block
	available := atStart
	for i, d := range c.code {
		if d.index == 0 && d.block != c.header {
			available = ^elementSet(0)
			for _, pred := range c.Graph.Preds(d.block) {
				available &= after[pred-c.header]
			}
		}
		if available.has(c.accessed[i]) {
			found(i)
		}
		available &^= c.touchedBy(i, c.footprint(i).Writes)
		if c.accessed[i] != noElement {
			available |= 1 << c.accessed[i]
		}
		after[d.block-c.header] = available
	}
	return available
}

func (c *carrier) footprint(i int) facts.Footprint {
	point := c.code[i].tripPoint
	if int(point.index) == len(c.Blocks[point.block].Instrs) {
		return facts.Footprint{}
	}
	return c.memory.At(point.block, int(point.index))
}

// touchedBy returns the elements that an entry of code may touch, given the locations
// that it does. An access misses an element whose index is a constant away from its own.
func (c *carrier) touchedBy(i int, locations facts.Locations) (touched elementSet) {
	for e, other := range c.elements {
		if c.memory.Elements(other.array)&locations == 0 {
			continue
		}
		if own := c.accessed[i]; own != noElement {
			distance, isConstant := c.elements[own].index.minus(other.index).constant()
			if isConstant && distance != 0 {
				continue
			}
		}
		touched |= 1 << e
	}
	return touched
}

// isPrivateStore reports whether the loop stores an element, and nothing in it may
// touch that element but by this very name.
func (c *carrier) isPrivateStore(e int) bool {
	stored := false
	for i, d := range c.code {
		footprint := c.footprint(i)
		if c.accessed[i] == e {
			stored = stored || c.at(d.tripPoint).Op == ir.Store
		} else if c.touchedBy(i, footprint.Writes|c.memory.UnderAnyName(footprint.Reads)).has(e) {
			return false
		}
	}
	return stored && c.isInvariant(c.elements[e].index)
}
