package worksheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whilec/backend/regalloc"
	"whilec/ir"
	"whilec/passes/analysis"
)

// Registers is the register allocation of one body, with the reasons for it.
type Registers struct {
	// Listing has the whole program, and Nodes those of its blocks that are this body's.
	*Listing
	Nodes []analysis.Node
	// Procedure is an index into Listing.Procedures.
	Procedure  int
	Allocation *regalloc.Allocation
	// Placed lists the variables that have a place: the source's, then the temporaries.
	Placed []Placed
	// Edges interfere, and Copies are joined by a copy. Both index Placed.
	Edges, Copies [][2]int
	// Steps is how the graph was coloured. Linear scan has none.
	Steps []ColouringStep
	// Omitted, if not nil, says why there are no ranges, neighbours, edges or copies.
	Omitted error

	// Only the main program has these. Notes are sentences on what was allocated, and what not.
	Notes  []string
	Others []*Registers // the procedures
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

// Explain lays out an allocation of code, and of its procedures.
func Explain(code *ir.Program, a *regalloc.Allocation) *Registers {
	sheets := newRegisterSheets(FromIR(code))
	bodies := slices.Collect(code.Bodies())
	allocations := append([]*regalloc.Allocation{a}, a.Procedures...)
	for i, r := range sheets {
		start := 2 * int(r.Nodes[0])
		r.explain(bodies[i], allocations[i], func(live regalloc.Range) (regalloc.Range, bool) {
			return regalloc.Range{First: start + live.First, Last: start + live.Last}, true
		})
	}
	main := sheets[analysis.Main]
	if code.Optimised {
		main.Notes = append(main.Notes, passesNote(code, a))
	}
	return main
}

// passesNote warns a reader who expects the variables of an exercise.
func passesNote(code *ir.Program, a *regalloc.Allocation) string {
	var gone []string
	for i, variable := range code.Variables {
		if a.Locations[i+1] == regalloc.Nowhere {
			gone = append(gone, variable.Name)
		}
	}
	note := "This is the code after the passes"
	if len(gone) > 0 {
		note += ", in which nothing is left of " + someOf(gone, ", ")
	}
	return note + ". -O0 shows the code before them, and --source colours the variables as they are written."
}

// someOf joins the first few of some names.
func someOf(names []string, separator string) string {
	const most = 6
	if len(names) > most {
		return strings.Join(names[:most-1], separator) + separator + "…"
	}
	return strings.Join(names, separator)
}

// newRegisterSheets returns an empty sheet for the main program, and one for each procedure.
func newRegisterSheets(listing *Listing) []*Registers {
	sheets := make([]*Registers, len(listing.Procedures))
	for i := range sheets {
		sheets[i] = &Registers{Listing: listing, Procedure: i}
	}
	for n, block := range listing.Blocks {
		r := sheets[block.Procedure]
		r.Nodes = append(r.Nodes, analysis.Node(n))
	}
	sheets[analysis.Main].Others = sheets[analysis.Main+1:]
	return sheets
}

// Bodies returns the sheet of the main program, r, and then those of the procedures.
func (r *Registers) Bodies() []*Registers { return append([]*Registers{r}, r.Others...) }

// ProcedureName is empty for the main program.
func (r *Registers) ProcedureName() string {
	if r.Procedure == analysis.Main {
		return ""
	}
	return r.Procedures[r.Procedure].Name
}

// explain fills in the sheet of one body. listed turns a range of its code into
// one of the Listing, unless that shows no part of it.
func (r *Registers) explain(code *ir.Program, a *regalloc.Allocation, listed func(regalloc.Range) (regalloc.Range, bool)) {
	r.Allocation = a
	index := make([]int, len(a.Locations)) // by Var, into Placed
	for v, place := range a.Locations {
		if place != regalloc.Nowhere {
			index[v] = len(r.Placed)
			r.Placed = append(r.Placed, Placed{Name: code.VarName(ir.Var(v)), Location: place})
		}
	}
	for _, spill := range a.Spills {
		p := &r.Placed[index[spill.Var]]
		p.Cost, p.WhySpilled = spill.Cost, whySpilled(a, spill)
	}
	seen, err := regalloc.Inspect(code)
	if err != nil {
		r.Omitted = err
		return
	}
	for v, place := range a.Locations {
		if place != regalloc.Nowhere {
			p := &r.Placed[index[v]]
			p.Cost, p.Ranges = seen.Costs[v], listedRanges(seen.Ranges[v], listed)
		}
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
	if a.Method == regalloc.Colouring {
		steps, _ := regalloc.Trace(code, a.Registers) // it fails only where Inspect does
		r.Steps = narrate(code, a, steps)
	}
}

// listedRanges translates ranges, and joins those that then touch.
func listedRanges(ranges []regalloc.Range, listed func(regalloc.Range) (regalloc.Range, bool)) (joined []regalloc.Range) {
	for _, inCode := range ranges {
		live, shown := listed(inCode)
		last := len(joined) - 1
		switch {
		case !shown:
		case last >= 0 && live.First <= joined[last].Last+1:
			joined[last].Last = live.Last
		default:
			joined = append(joined, live)
		}
	}
	return joined
}

func whySpilled(a *regalloc.Allocation, spill regalloc.Spill) string {
	if a.Method == regalloc.LinearScan {
		return fmt.Sprintf("all %d registers were held, and its cost of %s was the least for the length of its range",
			a.Registers, CostText(spill.Cost))
	}
	return fmt.Sprintf("its %d neighbours took all %d registers, and at a cost of %s it was the cheapest to give up",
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
	return cost + " When no variable is sure of a register, the one with the least cost for each neighbour is set aside." +
		" Variables that were merged to save a copy count as one, and pool their neighbours."
}

// Places lists the registers that are in use, and then the slots.
func (r *Registers) Places() []regalloc.Location {
	var registers, slots []regalloc.Location
	for _, p := range r.Placed {
		if p.Location.IsRegister() {
			registers = append(registers, p.Location)
		} else {
			slots = append(slots, p.Location)
		}
	}
	byIndex := func(a, b regalloc.Location) int { return a.Index() - b.Index() }
	slices.SortFunc(registers, byIndex)
	slices.SortFunc(slots, byIndex)
	return slices.Compact(append(registers, slots...))
}
