package worksheet

import (
	"fmt"
	"strconv"

	"whilec/backend/regalloc"
	"whilec/ir"
)

// Registers is a register allocation, with the reasons for it.
type Registers struct {
	*Listing
	Allocation *regalloc.Allocation
	// Placed lists the variables that have a place: the source's, then the temporaries.
	Placed []Placed
	// Edges interfere, and Copies are joined by a copy. Both index Placed.
	Edges, Copies [][2]int
	// Omitted, if not nil, says why there are no ranges, neighbours, edges or copies.
	Omitted error
}

// Placed is a variable in its register or spill slot.
type Placed struct {
	Name     string
	Location regalloc.Location
	// Cost counts its uses and definitions, each ten times for every loop around
	// it. If Registers.Omitted is set, it is only known for spills.
	Cost float64
	// Ranges holds points: 2n is just before the Listing's block n, and 2n+1 just after.
	Ranges []regalloc.Range
	// Neighbours indexes the Placed that it interferes with, in order.
	Neighbours []int
	// WhySpilled is empty for a variable in a register.
	WhySpilled string
}

// Explain lays out an allocation of code.
func Explain(code *ir.Program, a *regalloc.Allocation) *Registers {
	r := &Registers{Listing: FromIR(code), Allocation: a}
	index := make([]int, len(a.Locations))
	var seen *regalloc.Inspection
	seen, r.Omitted = regalloc.Inspect(code)
	for v, place := range a.Locations {
		if place == regalloc.Nowhere {
			continue
		}
		p := Placed{Name: code.VarName(ir.Var(v)), Location: place}
		if r.Omitted == nil {
			p.Cost, p.Ranges = seen.Costs[v], seen.Ranges[v]
		}
		index[v], r.Placed = len(r.Placed), append(r.Placed, p)
	}
	for _, spill := range a.Spills {
		p := &r.Placed[index[spill.Var]]
		p.Cost, p.WhySpilled = spill.Cost, whySpilled(a, spill)
	}
	if r.Omitted != nil {
		return r
	}
	for _, edge := range seen.Edges {
		v, w := index[edge[0]], index[edge[1]]
		r.Edges = append(r.Edges, [2]int{v, w})
		r.Placed[v].Neighbours = append(r.Placed[v].Neighbours, w)
		r.Placed[w].Neighbours = append(r.Placed[w].Neighbours, v)
	}
	for _, pair := range seen.Copies {
		r.Copies = append(r.Copies, [2]int{index[pair[0]], index[pair[1]]})
	}
	return r
}

func whySpilled(a *regalloc.Allocation, spill regalloc.Spill) string {
	if a.Method == regalloc.LinearScan {
		return fmt.Sprintf("all %d registers were held, and its cost of %s was the least for the length of its range",
			a.Registers, CostText(spill.Cost))
	}
	return fmt.Sprintf("its %d rivals took all %d registers, and at a cost of %s it was the cheapest to give up",
		spill.Rivals, a.Registers, CostText(spill.Cost))
}

// CostText writes a spill cost in full.
func CostText(cost float64) string { return strconv.FormatFloat(cost, 'f', 0, 64) }

// Summary says in a sentence how the allocation came out.
func (r *Registers) Summary() string {
	used := map[regalloc.Location]bool{}
	for _, p := range r.Placed {
		if p.Location.IsRegister() {
			used[p.Location] = true
		}
	}
	a, spilled := r.Allocation, "none is spilled"
	if len(a.Spills) > 0 {
		spilled = fmt.Sprintf("%d spilled to %s", len(a.Spills), count(a.Slots, "slot"))
	}
	return fmt.Sprintf("%s in %d of %d registers, by %s; %s.", count(len(r.Placed)-len(a.Spills), "variable"), len(used), a.Registers, a.Method, spilled)
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// SpillRule says how the allocator chose what to spill.
func (r *Registers) SpillRule() string {
	const cost = "A use or a definition costs 1, and ten times that for each loop around it."
	if r.Allocation.Method == regalloc.LinearScan {
		return cost
	}
	return cost + " When no variable is sure of a register, the one with the least cost for each rival is set aside." +
		" Variables that were merged to save a copy count as one, and pool their rivals."
}
