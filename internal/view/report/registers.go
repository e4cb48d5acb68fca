package report

import (
	"cmp"
	"slices"

	"whilec/backend/regalloc"
	"whilec/internal/view/worksheet"
	"whilec/ir"
)

// The limits of the register views.
const (
	maxRangeInstructions = 3_000
	maxRangePlaces       = 64
	maxGraphVariables    = 80
	maxListedVariables   = 5_000
)

// registers is the allocation of the last stage before LLVM IR.
type registers struct {
	Summary string `json:"summary"`
	// Places names the registers in use, and then the slots.
	Places    []string   `json:"places"`
	Variables []variable `json:"variables"`
	// Edges and Copies are pairs of indices into Variables.
	Edges  [][2]int `json:"edges,omitempty"`
	Copies [][2]int `json:"copies,omitempty"`

	Refusal       string `json:"refusal,omitempty"`
	RangesRefusal string `json:"rangesRefusal,omitempty"`
	GraphRefusal  string `json:"graphRefusal,omitempty"`
}

type variable struct {
	Name string `json:"name"`
	// Place is an index into registers.Places.
	Place int     `json:"place"`
	Cost  float64 `json:"cost"`
	// Rivals counts the variables that it interferes with.
	Rivals     int    `json:"rivals"`
	WhySpilled string `json:"whySpilled,omitempty"`
	// Ranges holds first and last points: 2i is before instruction i, and 2i+1 after.
	Ranges [][2]int `json:"ranges,omitempty"`
}

func newRegisters(code *ir.Program, allocation *regalloc.Allocation) registers {
	sheet := worksheet.Explain(code, allocation)
	r := registers{Summary: sheet.Summary(), Places: []string{}, Variables: []variable{}}
	switch {
	case sheet.Omitted != nil:
		r.Refusal = sentence(sheet.Omitted)
		return r
	case len(sheet.Placed) > maxListedVariables:
		r.Refusal = tooLarge("the allocation", len(sheet.Placed), "variables", maxListedVariables, "regalloc")
		return r
	case len(sheet.Placed) > maxGraphVariables:
		r.GraphRefusal = tooLarge("the interference graph", len(sheet.Placed), "variables", maxGraphVariables, "regalloc --format dot")
	default:
		r.Edges, r.Copies = sheet.Edges, sheet.Copies
	}

	places := placesInUse(sheet.Placed)
	for _, place := range places {
		r.Places = append(r.Places, place.String())
	}
	if size := code.Size(); size > maxRangeInstructions {
		r.RangesRefusal = tooLarge("the live ranges", size, "instructions", maxRangeInstructions, "regalloc")
	} else if len(places) > maxRangePlaces {
		r.RangesRefusal = tooLarge("the live ranges", len(places), "registers and slots", maxRangePlaces, "regalloc")
	}
	for _, p := range sheet.Placed {
		v := variable{Name: p.Name, Place: slices.Index(places, p.Location), Cost: p.Cost, Rivals: len(p.Neighbours), WhySpilled: p.WhySpilled}
		if r.RangesRefusal == "" {
			for _, live := range p.Ranges {
				v.Ranges = append(v.Ranges, [2]int{live.First, live.Last})
			}
		}
		r.Variables = append(r.Variables, v)
	}
	return r
}

// placesInUse lists the registers in order, and then the slots.
func placesInUse(placed []worksheet.Placed) []regalloc.Location {
	var places []regalloc.Location
	for _, p := range placed {
		places = append(places, p.Location)
	}
	slices.SortFunc(places, func(a, b regalloc.Location) int {
		switch {
		case a.IsSlot() == b.IsSlot():
			return cmp.Compare(a.Index(), b.Index())
		case a.IsSlot():
			return 1
		}
		return -1
	})
	return slices.Compact(places)
}
