package calls

import (
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxInlined is the largest procedure of which a further copy is made.
	maxInlined = 250
	// maxGrownCaller is the size to which a body may grow by taking in procedures
	// that are not tiny. It keeps a body within one region, where facts are exact.
	maxGrownCaller = 2000
	// maxTiny is the largest procedure that is inlined into a body of any size.
	maxTiny = 16
)

// verdict is the decision about one call, with its reason.
type verdict uint8

const (
	inlineOnlyCall verdict = iota
	inlineSmallerThanCall
	inlineRepeated
	inlineLoops
	inlineInSmallProgram
	keepRecursive
	keepRare
	keepLargeCallee
	keepLargeCaller
	keepOverBudget
)

var verdictTable = [...]struct {
	inlines bool
	reason  string
}{
	inlineOnlyCall:        {true, "this is its only call"},
	inlineSmallerThanCall: {true, "it is no larger than a call"},
	inlineRepeated:        {true, "it is small, and this call may run many times"},
	inlineLoops:           {true, "it is small, and its loops may gain from what the caller knows"},
	inlineInSmallProgram:  {true, "it is small, and so is the program"},
	keepRecursive:         {false, "it is recursive"},
	keepRare:              {false, "it has no loop, and no loop or recursion repeats this call"},
	keepLargeCallee:       {false, "it is too large to copy"},
	keepLargeCaller:       {false, "the caller is too large"},
	keepOverBudget:        {false, "the budget for growth is spent"},
}

func (v verdict) inlines() bool  { return verdictTable[v].inlines }
func (v verdict) reason() string { return verdictTable[v].reason }

// inlinePlan says which calls to inline. A call is inlined only if its callee was
// planned before its caller, so no copy ever has to hold itself.
type inlinePlan struct {
	m      *edit.Module
	calls  *facts.CallGraph
	bodies []bodyPlan // by ProcID+1
	// budget is how many instructions the program may still gain.
	budget int
}

type bodyPlan struct {
	// repeated says that a loop or recursion may run the body many times.
	repeated bool

	// breaksCycle says that it was called before it was planned, as one procedure
	// on every cycle of calls must be. Such a procedure is never inlined.
	breaksCycle bool
	// stillCalled says that some call of it is not inlined.
	stillCalled bool

	planned  bool
	verdicts []verdict // for each of CallsFrom
	// The rest describes the body as it will be, with the chosen calls inlined.
	size     int
	hasLoops bool

	template *template // made when it is first needed
}

func (p *inlinePlan) of(id ir.ProcID) *bodyPlan { return &p.bodies[id+1] }

func planInlining(m *edit.Module) *inlinePlan {
	p := &inlinePlan{m: m, calls: facts.NewCallGraph(m.Root), bodies: make([]bodyPlan, len(m.Units)), budget: growthBudget(m)}
	order := slices.Collect(p.calls.BottomUp())
	for _, caller := range slices.Backward(order) {
		for _, site := range p.calls.CallsFrom(caller) {
			if p.repeats(site) {
				p.of(site.Callee).repeated = true
			}
		}
	}
	for _, caller := range order {
		p.planBody(caller)
	}
	return p
}

// growthBudget is how many instructions one run of a pass may add by copying bodies.
func growthBudget(m *edit.Module) int {
	return m.Limits.GrowthAllowance + m.Size*m.Limits.GrowthPercent/100
}

// repeats reports whether a loop or recursion may run a call many times.
func (p *inlinePlan) repeats(site facts.CallSite) bool {
	inLoop := p.m.UnitOf(site.Caller).Graph.Depth(site.Block) > 0
	return inLoop || p.of(site.Caller).repeated || p.calls.Recursive(site.Caller)
}

// planBody gives the calls in the deepest loops the first claim on the room there is.
func (p *inlinePlan) planBody(id ir.ProcID) {
	u, caller, sites := p.m.UnitOf(id), p.of(id), p.calls.CallsFrom(id)
	caller.size, caller.hasLoops = u.Size(), len(u.Graph.Loops) > 1
	caller.verdicts = make([]verdict, len(sites))
	deepestFirst := make([]int, len(sites))
	for i := range sites {
		deepestFirst[i] = i
	}
	slices.SortStableFunc(deepestFirst, func(i, j int) int { return u.Graph.Depth(sites[j].Block) - u.Graph.Depth(sites[i].Block) })
	for _, i := range deepestFirst {
		site, callee := sites[i], p.of(sites[i].Callee)
		caller.verdicts[i] = p.judge(site)
		callee.breaksCycle = callee.breaksCycle || !callee.planned
		if caller.verdicts[i].inlines() {
			caller.size += callee.size
			caller.hasLoops = caller.hasLoops || callee.hasLoops
		} else {
			callee.stillCalled = true
		}
	}
	caller.planned = true
}

// judge decides about one call, and charges the budget for it.
func (p *inlinePlan) judge(site facts.CallSite) verdict {
	caller, callee := p.of(site.Caller), p.of(site.Callee)
	// The arguments become copies, and the call and the return become jumps.
	const glue = 2
	switch {
	case !callee.planned || callee.breaksCycle:
		return keepRecursive
	case callee.size <= glue:
		return inlineSmallerThanCall
	case callee.size > maxTiny && caller.size+callee.size > maxGrownCaller:
		return keepLargeCaller
	case len(p.calls.CallsTo(site.Callee)) == 1:
		return inlineOnlyCall
	case !p.repeats(site) && !callee.hasLoops && p.m.Size > maxGrownCaller:
		return keepRare
	case callee.size > maxInlined:
		return keepLargeCallee
	case callee.size > p.budget:
		return keepOverBudget
	}
	p.budget -= callee.size
	switch {
	case p.repeats(site):
		return inlineRepeated
	case callee.hasLoops:
		return inlineLoops
	default:
		return inlineInSmallProgram
	}
}

// template returns the body of a callee, ready to be copied.
func (p *inlinePlan) template(callee *edit.Unit) *template {
	plan := p.of(callee.ID)
	if plan.template == nil {
		plan.template = newTemplate(callee, callee.Program)
	}
	return plan.template
}
