package typeset

import (
	"io"

	"whilec/backend/regalloc"
	"whilec/passes/analysis"
)

// allocationJSON is the allocation of one body.
type allocationJSON struct {
	Name         string              `json:"name"`
	Slots        int                 `json:"slots"`
	Method       string              `json:"method"`
	Instructions []blockJSON         `json:"instructions"`
	Variables    []placedJSON        `json:"variables"`
	Spills       []spillJSON         `json:"spills"`
	Omitted      string              `json:"omitted,omitempty"`
	Interference [][]string          `json:"interference,omitzero"`
	Copies       [][]string          `json:"copies,omitzero"`
	Steps        []colouringStepJSON `json:"steps,omitzero"`
}

type placedJSON struct {
	Name     string   `json:"name"`
	Location string   `json:"location"`
	Cost     *float64 `json:"cost,omitempty"`
	Ranges   [][2]int `json:"ranges,omitempty"`
}

type spillJSON struct {
	Name string  `json:"name"`
	Cost float64 `json:"cost"`
	Why  string  `json:"why"`
}

type colouringStepJSON struct {
	Action   string   `json:"action"`
	Nodes    []string `json:"nodes"`
	Location string   `json:"location,omitempty"`
	Why      string   `json:"why"`
}

// writeAllocationJSON gives the main program's fields at the top, with a line for each element.
func writeAllocationJSON(w io.Writer, bodies []allocation) error {
	main, procedures := bodies[0].asJSON(), bodies[1:]
	o := newObject(w)
	o.field("registers", bodies[0].Allocation.Registers)
	o.field("slots", main.Slots)
	o.field("method", main.Method)
	sliceField(o, "instructions", main.Instructions)
	sliceField(o, "variables", main.Variables)
	sliceField(o, "spills", main.Spills)
	if main.Omitted != "" {
		o.field("omitted", main.Omitted)
	} else {
		sliceField(o, "interference", main.Interference)
		sliceField(o, "copies", main.Copies)
		sliceField(o, "steps", main.Steps)
	}
	if len(procedures) > 0 {
		o.list("procedures", len(procedures), func(i int) any { return procedures[i].asJSON() })
	}
	if len(bodies[0].Notes) > 0 {
		sliceField(o, "notes", bodies[0].Notes)
	}
	return o.close()
}

func sliceField[T any](o *object, name string, elements []T) {
	o.list(name, len(elements), func(i int) any { return elements[i] })
}

func (a allocation) asJSON() allocationJSON {
	body := allocationJSON{
		Name: a.ProcedureName(), Slots: a.Allocation.Slots, Method: a.Allocation.Method.String(),
		Variables: []placedJSON{}, Spills: []spillJSON{},
	}
	for _, n := range a.Nodes {
		body.Instructions = append(body.Instructions, blockOf(a.Listing, n))
	}
	for v := range a.Placed {
		body.Variables = append(body.Variables, a.placedJSON(v))
	}
	for _, p := range a.spilled() {
		body.Spills = append(body.Spills, spillJSON{p.Name, p.Cost, p.WhySpilled})
	}
	if a.Omitted != nil {
		body.Omitted = a.Omitted.Error()
		return body
	}
	body.Interference, body.Copies, body.Steps = a.namePairs(a.Edges), a.namePairs(a.Copies), []colouringStepJSON{}
	for _, step := range a.Steps {
		told := colouringStepJSON{Action: step.Action, Nodes: step.Nodes, Why: step.Why}
		if step.Place != regalloc.Nowhere {
			told.Location = step.Place.String()
		}
		body.Steps = append(body.Steps, told)
	}
	return body
}

func (a allocation) namePairs(pairs [][2]int) [][]string {
	named := make([][]string, len(pairs))
	for i, pair := range pairs {
		named[i] = a.names(pair[:])
	}
	return named
}

func (a allocation) placedJSON(v int) placedJSON {
	p := &a.Placed[v]
	variable := placedJSON{Name: p.Name, Location: p.Location.String()}
	if a.Omitted == nil {
		variable.Cost = &p.Cost
	}
	// In JSON, the points round a block are twice its label, and one more.
	labelled := func(point int) int { return 2*a.Blocks[analysis.Node(point/2)].Label + point%2 }
	for _, r := range p.Ranges {
		variable.Ranges = append(variable.Ranges, [2]int{labelled(r.First), labelled(r.Last)})
	}
	return variable
}
