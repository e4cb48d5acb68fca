package facts

import (
	"slices"
	"sync"

	"whilec/ir"
)

// Universe says which computations a Computations table is about.
type Universe uint8

const (
	// Expressions are whole expressions: a temporary stands for what its block
	// has just computed into it, so (a + b) * c is one fact, as in the source.
	// Loads and the calls that change nothing are expressions too.
	Expressions Universe = iota
	// Operations are the right-hand sides of single instructions, loads among them.
	Operations
	// Copies are the instructions x := y. Assigning either variable kills one.
	Copies
)

// Computations is the local half of the bit-vector analyses: what each block of
// a region computes, and what it kills. Available, Busy and PlanMotion are the
// global half. One table serves region after region, since Scan replaces its
// contents.
type Computations struct {
	// Facts lists the computations that can matter beyond one block. Each has
	// a bit in the region's bit vectors.
	Facts []ExprID

	program  *ir.Program
	memory   *Memory // nil if there is none to follow
	universe Universe
	region   *Region

	exprs     exprTable
	sites     []Site
	firstSite []int32     // by node of the region
	written   []Locations // by node

	now        point // the instruction being scanned
	blockStart point // the first instruction of its block
	// vars is by Var. From firstLocation on, it goes on with the locations of memory.
	vars          []varState
	firstLocation ir.Var

	sets               mustSets
	gen, kill, exposed []Bits // by node
	mentions           []mention
}

// point numbers the instructions from 1 in the order they are scanned. The count
// never restarts, so nothing needs clearing between blocks or regions: a point
// before blockStart simply means "not in this block".
type point int32

// varState is what the scan knows of one variable.
type varState struct {
	assignedAt point  // its last assignment
	holds      ExprID // what that assignment computed
	killedIn   point  // the last block whose kill set has its facts
	// Heads of lists in mentions: the facts that it is part of, and the copies to it.
	mentions, copies int32
}

// Site is what one instruction computes, and how that stands within its block.
// A store counts as computing the load that would fetch its value again, but it
// is never upward exposed or available, as it cannot be left out.
type Site struct {
	Expr ExprID
	// UpwardExposed says that the block has neither computed nor killed it so far.
	UpwardExposed bool
	// LocallyAvailable says that the block has computed it, and not killed it since.
	LocallyAvailable bool
	// DownwardExposed says that the block neither kills it nor computes it again.
	DownwardExposed bool
}

// NoFact is the bit of a computation that is not among the Facts.
const NoFact = -1

// NewComputations returns an empty table. The program must not gain variables
// in the regions that it has yet to scan. If memory is nil, no load or call is
// among the computations.
func NewComputations(p *ir.Program, memory *Memory, universe Universe) *Computations {
	count := p.VarLimit()
	if memory != nil {
		count += memory.Len()
	}
	c := spareTables.Get().(*Computations)
	c.program, c.memory, c.universe = p, memory, universe
	c.firstLocation, c.now = ir.Var(p.VarLimit()), 0
	c.vars = slices.Grow(c.vars[:0], count)[:count]
	clear(c.vars)
	c.mentions = c.mentions[:0]
	return c
}

// spareTables spares a program of many small procedures a table for each.
var spareTables = sync.Pool{New: func() any { return new(Computations) }}

// Release lets a later table use the space of this one, which must not be used again.
func (c *Computations) Release() {
	c.program, c.memory, c.region = nil, nil, nil
	spareTables.Put(c)
}

// Sites returns an entry for each instruction of a block in the region.
func (c *Computations) Sites(b ir.BlockID) []Site {
	node := b - c.region.First
	return c.sites[c.firstSite[node]:c.firstSite[node+1]]
}

// Len is greater than every ExprID.
func (c *Computations) Len() int { return len(c.exprs.all) }

// Fact returns the place of e in Facts, or NoFact.
func (c *Computations) Fact(e ExprID) int32 { return c.exprs.all[e].fact }

// Scan fills the table from a region.
func (c *Computations) Scan(r *Region) {
	c.region = r
	c.exprs.reset(r.size)
	c.sites = slices.Grow(c.sites[:0], r.size)
	c.firstSite = append(c.firstSite[:0], 0)
	c.written = c.written[:0]
	for b := r.First; b < r.End; b++ {
		c.written = append(c.written, 0)
		c.scanBlock(b)
	}
	c.chooseFacts()
	c.findGenAndKill()
}

func (c *Computations) scanBlock(b ir.BlockID) {
	instrs := c.program.Blocks[b].Instrs
	// Code motion can gain from a single site, if that is in a loop.
	meetsItself := c.universe == Operations && c.region.graph.Depth(b) > 0
	c.blockStart = c.now + 1
	for i := range instrs {
		c.now++
		in := &instrs[i]
		var site Site
		var footprint Footprint
		if c.memory != nil && (in.Op.ReadsMemory() || in.Op.WritesMemory()) {
			footprint = c.memory.At(b, i)
			site.Expr = c.identifyAccess(instrs[:i+1], footprint)
		} else {
			site.Expr = c.identify(in)
		}
		if site.Expr != NoExpr {
			e := &c.exprs.all[site.Expr]
			if footprint.Writes == 0 {
				killedAt := c.killedAt(e)
				site.UpwardExposed = e.computedAt < c.blockStart && killedAt < c.blockStart
				site.LocallyAvailable = e.computedAt >= c.blockStart && e.survives(killedAt)
			}
			e.upwardExposed = e.upwardExposed || site.UpwardExposed
			e.recurs = e.computedAt != 0 || meetsItself
			e.computedAt = c.now
			e.pinned = e.pinned || e.op == ir.Load || e.op.IsDivision() && !in.Movable()
			e.killsFirst = in.Op == ir.Copy || footprint.Writes != 0
		}
		target := &c.vars[in.Dst]
		target.assignedAt, target.holds = c.now, site.Expr
		for location := range footprint.Writes.All() {
			c.vars[c.firstLocation+ir.Var(location)].assignedAt = c.now
		}
		c.written[b-c.region.First] |= footprint.Writes
		c.sites = append(c.sites, site)
	}
	c.firstSite = append(c.firstSite, int32(len(c.sites)))
	c.markDownwardExposed(c.Sites(b))
}

// markDownwardExposed runs when the scan has reached the end of the block.
func (c *Computations) markDownwardExposed(sites []Site) {
	for i := range sites {
		if sites[i].Expr == NoExpr {
			continue
		}
		e := &c.exprs.all[sites[i].Expr]
		isLast := e.computedAt == c.blockStart+point(i)
		if isLast && e.survives(c.killedAt(e)) {
			sites[i].DownwardExposed, e.downwardExposed = true, true
		}
	}
}

// killedAt returns the last instruction that assigned a variable of e, or wrote
// to memory that it reads.
func (c *Computations) killedAt(e *expr) (latest point) {
	for _, t := range e.terms {
		switch {
		case t.isNested():
			latest = max(latest, c.killedAt(&c.exprs.all[t.nested()]))
		case t.isVar():
			latest = max(latest, c.vars[t].assignedAt)
		}
	}
	for location := range e.reads.All() {
		latest = max(latest, c.vars[c.firstLocation+ir.Var(location)].assignedAt)
	}
	return latest
}

// survives reports whether the last computation of e outlasts its last kill. One
// instruction may do both: a := a + b computes a + b and then kills it, but
// x := y kills the copies of x and then makes its own, and a store does likewise.
func (e *expr) survives(killedAt point) bool {
	if e.killsFirst {
		return killedAt <= e.computedAt
	}
	return killedAt < e.computedAt
}
