package prove

import (
	"whilec/internal/check/prove/term"
	"whilec/internal/check/trial"
	"whilec/ir"
)

// start holds the values with which two graphs begin.
type start struct {
	*term.Table
	values map[place]*term.Term
	// premises are all that is known of them.
	premises []*term.Term
}

// unknown returns the first value of a place, which may be anything.
func (s *start) unknown(p place) *term.Term {
	if s.values[p] == nil {
		s.values[p] = s.NewSymbol(p.String(), p.kind.sort())
		if p.kind == length {
			s.premises = append(s.premises, isLength(s.Table, s.values[p]))
		}
	}
	return s.values[p]
}

func isLength(t *term.Table, n *term.Term) *term.Term {
	return t.And(t.AtMost(t.Number(0), n), t.AtMost(n, t.Number(ir.MaxLength)))
}

// anyState returns a state in which each shared slot may hold anything, as at the start of a procedure.
func (s *start) anyState(g *graph) state {
	values := make([]*term.Term, len(g.slots))
	for _, v := range g.steps[0].live {
		values[v] = s.unknown(g.slots[v])
	}
	return state{s.True, values}
}

// newStart gives the names of the main programs their values.
func (c *comparison) newStart() *start {
	s := &start{Table: c.Table, values: map[place]*term.Term{}}
	s.unknown(place{"output", output})
	s.unknown(place{"input", input})
	for _, setting := range c.Given.Settings {
		number, size, array := place{setting.Name, variable}, place{setting.Name, length}, place{setting.Name, elements}
		switch varies := c.Varies(setting); {
		case varies && setting.Kind == trial.Array:
			s.unknown(size)
			s.unknown(array)
		case varies && setting.Kind == trial.Truth:
			s.values[number] = c.Compute(ir.Ne, s.unknown(number), c.Number(0), nil)
		case varies:
			s.unknown(number)
		case setting.Kind == trial.Array:
			s.values[size], s.values[array] = c.Number(int64(len(setting.Numbers))), c.Zeros
			for i, element := range setting.Numbers {
				s.values[array] = c.Store(s.values[array], c.Number(int64(i)), c.Number(element))
			}
		default:
			s.values[number] = c.Number(setting.Numbers[0])
		}
	}
	return s
}

// mainState returns the state in which a main program begins. As in trial.Run,
// a name without a setting of its own kind starts at zero.
func (c *comparison) mainState(side int, g *graph) state {
	isTruth := map[string]bool{}
	for _, setting := range c.Given.Settings {
		isTruth[setting.Name] = setting.Kind == trial.Truth
	}
	misfits := map[place]bool{}
	for _, v := range c.programs[side].Variables {
		misfits[place{v.Name, variable}] = v.Truth != isTruth[v.Name]
	}
	values := make([]*term.Term, len(g.slots))
	for _, v := range g.steps[0].live {
		switch p := g.slots[v]; {
		case c.start.values[p] != nil && !misfits[p]:
			values[v] = c.start.values[p]
		case p.kind == elements:
			values[v] = c.Zeros
		default:
			values[v] = c.Number(0)
		}
	}
	return state{c.True, values}
}
