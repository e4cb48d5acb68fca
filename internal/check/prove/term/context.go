package term

import "slices"

// Context is a set of facts, under which terms can be made simpler.
type Context struct {
	table  *Table
	parent *Context
	// facts are those that this context adds to its parent's.
	facts []*Term
	// equals replaces a term by one that the facts make equal to it.
	equals map[*Term]*Term
	// narrowed holds the bounds that the facts state.
	narrowed   map[*Term]bounds
	impossible bool

	// These remember the results of Holds, Simplify and boundsOf.
	held       map[*Term]bool
	simplified map[*Term]*Term
	bounded    map[*Term]bounds
}

// NewContext returns a context with no facts.
func (t *Table) NewContext() *Context {
	return &Context{
		table: t, equals: map[*Term]*Term{}, narrowed: map[*Term]bounds{},
		held: map[*Term]bool{}, simplified: map[*Term]*Term{}, bounded: map[*Term]bounds{},
	}
}

// With returns a context in which some more facts hold.
func (c *Context) With(facts ...*Term) *Context {
	inner := c.table.NewContext()
	inner.parent, inner.impossible = c, c.impossible
	// Equations go first, as they change how the other facts are written.
	for _, equations := range []bool{true, false} {
		for _, fact := range facts {
			for _, conjunct := range Conjuncts(fact) {
				if (conjunct.Op == Equal) == equations {
					inner.assume(conjunct)
				}
			}
		}
	}
	return inner
}

func (c *Context) assume(given *Term) {
	if c.impossible {
		return
	}
	fact := c.Simplify(given)
	// Any other is a fact by itself.
	//exhaustive:ignore
	switch fact.Op {
	case Const:
		c.impossible = fact == c.table.False
		return
	case And:
		for _, conjunct := range fact.Args {
			c.assume(conjunct)
		}
	default:
		c.facts = append(c.facts, fact)
		c.note(fact)
		c.narrow(fact)
		// The fact is simplified, so it has no unknown that was solved for, and no cycle arises.
		if unknown, value := c.table.solve(fact); unknown != nil {
			c.equals[unknown] = value
		}
	}
	c.note(given)
	clear(c.simplified)
	clear(c.bounded)
}

func (c *Context) note(fact *Term) {
	if fact.Op == Not {
		c.equals[fact.Args[0]] = c.table.False
	} else {
		c.equals[fact] = c.table.True
	}
}

// solve reads a fact as unknown = value, where the value does not contain the
// unknown. The unknown is a Symbol, unless the value is a constant.
func (t *Table) solve(fact *Term) (unknown, value *Term) {
	if fact.Op != Equal || fact.Args[0].Sort != Number {
		return nil, nil
	}
	left, right := fact.Args[0], fact.Args[1]
	if left.Op != Sum && right.Op == Const {
		return left, right
	}
	difference := t.Sub(left, right)
	for _, m := range slices.Backward(polynomialOf(difference).monomials) {
		if m.term.Op != Symbol || m.factor != 1 && m.factor != -1 {
			continue
		}
		value := t.Sub(m.term, t.Mul(t.Number(m.factor), difference))
		if !slices.Contains(Subterms(value), m.term) {
			return m.term, value
		}
	}
	return nil, nil
}

// Impossible reports whether the facts plainly contradict each other.
func (c *Context) Impossible() bool { return c.impossible }

// Facts lists the facts, none of which is an And.
func (c *Context) Facts() []*Term {
	if c.parent == nil {
		return nil
	}
	return append(c.parent.Facts(), c.facts...)
}

// Simplify returns a term that equals x wherever the facts hold.
func (c *Context) Simplify(x *Term) *Term {
	if result, known := c.simplified[x]; known {
		return result
	}
	result := c.lookUp(x)
	if result != x {
		result = c.Simplify(result)
	} else if result = c.table.rebuild(x, c.Simplify); result.Op == Not {
		result = c.table.Not(c.settled(result.Args[0]))
	} else {
		result = c.settled(result)
	}
	c.simplified[x] = result
	return result
}

// settled simplifies a term whose arguments are simple.
func (c *Context) settled(x *Term) *Term {
	if equal := c.lookUp(x); equal.Op == Const {
		return equal
	}
	return c.byBounds(x)
}

func (c *Context) lookUp(x *Term) *Term {
	for ; c != nil; c = c.parent {
		if equal, found := c.equals[x]; found {
			return equal
		}
	}
	return x
}

// Holds reports whether a claim follows from the facts by simplifying, and by
// taking a few cases. If not, it may still be true.
func (c *Context) Holds(claim *Term) bool {
	if claim = c.Simplify(claim); c.impossible || claim == c.table.True {
		return true
	}
	held, known := c.held[claim]
	if !known {
		work := 20_000 // in subterms
		if held = c.holds(claim, &work); !held {
			other := c.table.Substitute(claim, c.table.Remainders(Subterms(claim)))
			held = other != claim && c.holds(other, &work)
		}
		c.held[claim] = held
	}
	return held
}

func (c *Context) holds(claim *Term, work *int) bool {
	if c.impossible {
		return true
	}
	claim = c.Simplify(claim)
	if claim.Op == Const {
		return claim == c.table.True || c.breaksADisjunction()
	}
	subterms := Subterms(claim)
	*work -= len(subterms)
	test := firstTest(subterms)
	if *work < 0 {
		return false
	}
	return c.With(c.table.Not(test)).holds(claim, work) && c.With(test).holds(claim, work)
}

// breaksADisjunction reports whether later facts contradict an earlier one of the form ¬(a ∧ b).
func (c *Context) breaksADisjunction() bool {
	open := func(x *Term) bool { return c.Simplify(x) != c.table.True }
	return slices.ContainsFunc(c.Facts(), func(fact *Term) bool {
		return fact.Op == Not && fact.Args[0].Op == And && !slices.ContainsFunc(fact.Args[0].Args, open)
	})
}

// firstTest returns the oldest condition, which has no other within it.
func firstTest(subterms []*Term) *Term {
	return slices.MinFunc(slices.DeleteFunc(subterms, func(x *Term) bool { return x.Sort != Bool }), byID)
}
