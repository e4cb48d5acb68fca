package worksheet

import (
	"fmt"
	"slices"

	"whilec/passes/analysis"
	"whilec/passes/dataflow"
)

// iterate runs the sheet's solver within MaxTrace.
func (s *solver[T]) iterate() (chain dataflow.Chain[T], visits []dataflow.Visit[analysis.Node], err error) {
	problem := s.problem
	problem.MaxVisits = MaxTrace
	switch s.sheet.Options.Solver {
	case Kleene:
		chain, err = dataflow.Kleene(s.graph, problem)
	case RoundRobin:
		chain, err = dataflow.RoundRobin(s.graph, problem, s.order())
	case Worklist: // each visit is a step
		problem.MaxVisits = max(1, s.maxSteps())
		chain, visits, err = dataflow.Worklist(s.graph, problem, s.order())
	}
	return chain, visits, err
}

func (s *solver[T]) maxSteps() int { return MaxTrace / max(1, s.graph.Len()) }

// order lists the nodes in the order of visits.
func (s *solver[T]) order() []analysis.Node {
	order := slices.Concat(s.nodesOf...)
	switch s.sheet.Options.Order {
	case SourceOrder:
	case ReverseOrder:
		slices.Reverse(order)
	case ReversePostorder:
		order = dataflow.ReversePostorder(s.graph, s.problem.Direction, s.problem.Extremal)
	}
	return order
}

func (s *solver[T]) chain() (*Chain, error) {
	steps, visits, err := s.iterate()
	if err != nil {
		return nil, fmt.Errorf("the trace is %w: the limit is %d steps × blocks, which for %d blocks is %d steps",
			ErrTooLarge, MaxTrace, s.graph.Len(), s.maxSteps())
	}
	if !s.fits(0, steps.Steps...) {
		return nil, s.sheet.tooMuchText("trace")
	}
	if s.sheet.Options.Solver != Worklist {
		steps = s.visibleSteps(steps)
	}
	chain := &Chain{Widened: steps.Widened, sites: s.sites}
	chain.changed = func(step int, site Site, side Side) bool {
		return s.differ(steps.Steps[step-1], steps.Steps[step], site, side)
	}
	for _, step := range steps.Steps {
		chain.Steps = append(chain.Steps, s.tableOf(step))
	}
	if s.sheet.Options.Solver != Kleene {
		for _, n := range s.order() {
			if s.points[n].entry {
				chain.Order = append(chain.Order, s.points[n].Site)
			}
		}
	}
	for _, visit := range visits {
		left := make([]Site, len(visit.Left))
		for i, n := range visit.Left {
			left[i] = s.points[n].Site
		}
		chain.Visits = append(chain.Visits, Visit{s.points[visit.Node].Site, left})
	}
	return chain, nil
}

func (s *solver[T]) differ(a, b dataflow.Solution[T], site Site, side Side) bool {
	nodes := s.nodesAt(site)
	return !s.words.same(s.join(a, nodes, side), s.join(b, nodes, side), site.Row)
}

// visibleSteps leaves out the steps that change nothing in the table, but only
// something between two calls of one row.
func (s *solver[T]) visibleSteps(chain dataflow.Chain[T]) dataflow.Chain[T] {
	visible := dataflow.Chain[T]{Steps: chain.Steps[:1:1], Widened: 1}
	for i, step := range chain.Steps {
		previous := visible.Solution()
		changes := func(p point) bool {
			return p.entry && (s.differ(previous, step, p.Site, Entry) || s.differ(previous, step, p.Site, Exit))
		}
		if slices.ContainsFunc(s.points, changes) {
			visible.Steps = append(visible.Steps, step)
		}
		if i < chain.Widened {
			visible.Widened = len(visible.Steps)
		}
	}
	return visible
}
