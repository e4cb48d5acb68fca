package facts

import (
	"whilec/ir"
)

// Subject says which computations a Computations table is about.
type Subject uint8

const (
	// Expressions are whole expressions: a temporary stands for what its block
	// has just computed into it, so (a + b) * c is one fact, as in the source.
	Expressions Subject = iota
	// Operations are the right-hand sides of single instructions that are Movable.
	Operations
	// Copies are the instructions x := y. Assigning either variable kills one.
	Copies
)

// maxHeight bounds the trees of Expressions; beyond it a temporary is a leaf.
const maxHeight = 4

// ticks is the time that an instruction takes.
const ticks = 3

// Computations holds what the blocks of a region compute and kill. One table
// serves region after region, since Scan replaces its contents.
type Computations struct {
	// Facts lists the computations that can matter beyond one block: the
	// universe of the region's bit vectors.
	Facts []ExprID

	program *ir.Program
	subject Subject
	region  *Region

	exprs     []expr
	slots     []ExprID // open-addressed hash table into exprs
	sites     []Site
	firstSite []int32 // by node

	// Time never restarts. An instruction reads at one tick and writes at the next.
	now        int32
	blockStart int32
	vars       []varState

	sets               mustSets
	gen, kill, exposed []Bits // by node
	mentions           []mention
}

// ExprID names a computation within a region; a + b and b + a have the same.
type ExprID int32

// NoExpr is the computation of an instruction that is not part of the subject.
const NoExpr ExprID = 0

// NoFact is the bit of a computation that is not among the Facts.
const NoFact = -1

// Site is what one instruction computes.
type Site struct {
	Expr ExprID
	// Exposed says that this is its first time in the block, and that none of its
	// variables has been assigned there yet.
	Exposed bool
	// Repeated says that the block has computed it since they were last assigned.
	Repeated bool
	// Lasts says that the block neither assigns them nor computes it again.
	Lasts bool
}

// term is an operand, or, from firstNested on, an inner expression.
type term int32

const firstNested term = 1 << 30

type exprKey struct {
	op    ir.Op
	terms [3]term
}

type expr struct {
	exprKey
	height uint8
	// Whether it is Exposed in some block, and Lasts in some block.
	exposed, lasts bool
	// recurs says that it has a second site, or that its one site could move round a loop.
	recurs bool

	computedAt int32
	fact       int32
}

type varState struct {
	writtenAt int32
	holds     ExprID
	// Heads of lists in mentions: the facts that it is part of, and the copies to it.
	mentions, copies int32
}

// NewComputations returns an empty table. The program must not gain variables
// in the regions that it has yet to scan.
func NewComputations(p *ir.Program, subject Subject) *Computations {
	slots := 16
	for slots < 2*min(p.Size(), RegionSize) {
		slots *= 2
	}
	return &Computations{program: p, subject: subject, slots: make([]ExprID, slots), vars: make([]varState, p.VarLimit())}
}

// Sites returns an entry for each instruction of a block in the region.
func (c *Computations) Sites(b ir.BlockID) []Site {
	return c.sites[c.firstSite[b-c.region.First]:c.firstSite[b-c.region.First+1]]
}

// Len is greater than every ExprID.
func (c *Computations) Len() int { return len(c.exprs) }

// Fact returns the place of e in Facts, or NoFact.
func (c *Computations) Fact(e ExprID) int32 { return c.exprs[e].fact }

// Scan fills the table from a region.
func (c *Computations) Scan(r *Region) {
	c.region, c.exprs, c.sites = r, append(c.exprs[:0], expr{}), c.sites[:0]
	c.firstSite = append(c.firstSite[:0], 0)
	clear(c.slots)
	for b := r.First; b < r.End; b++ {
		c.scanBlock(c.program.Blocks[b].Instrs, c.subject == Operations && r.graph.Depth(b) > 0)
		c.firstSite = append(c.firstSite, int32(len(c.sites)))
	}
	c.chooseFacts()
}

func (c *Computations) scanBlock(instrs []ir.Instr, mayMove bool) {
	c.now += ticks
	c.blockStart = c.now
	first := len(c.sites)
	for i := range instrs {
		c.now += ticks
		in := &instrs[i]
		site := Site{Expr: c.identify(in)}
		if site.Expr != NoExpr {
			e := &c.exprs[site.Expr]
			changedAt := c.changedAt(e)
			site.Repeated = e.computedAt > max(changedAt, c.blockStart)
			site.Exposed = max(e.computedAt, changedAt) < c.blockStart
			e.recurs = e.computedAt != 0 || mayMove
			e.exposed, e.computedAt = e.exposed || site.Exposed, c.computedTime(c.now)
		}
		c.vars[in.Dst].writtenAt, c.vars[in.Dst].holds = c.now+1, site.Expr
		c.sites = append(c.sites, site)
	}
	for i := range instrs {
		site := &c.sites[first+i]
		if e := &c.exprs[site.Expr]; site.Expr != NoExpr && e.computedAt == c.computedTime(c.blockStart+ticks*int32(i+1)) && e.computedAt > c.changedAt(e) {
			site.Lasts, e.lasts = true, true
		}
	}
}

// computedTime returns when the instruction that reads at a given time makes its
// fact true: a copy only once it has written.
func (c *Computations) computedTime(readAt int32) int32 {
	if c.subject == Copies {
		return readAt + 2
	}
	return readAt
}

// changedAt returns when a variable of e was last assigned.
func (c *Computations) changedAt(e *expr) (latest int32) {
	for _, t := range e.terms {
		if t >= firstNested {
			latest = max(latest, c.changedAt(&c.exprs[t-firstNested]))
		} else if t > 0 {
			latest = max(latest, c.vars[t].writtenAt)
		}
	}
	return latest
}

func (c *Computations) identify(in *ir.Instr) ExprID {
	if c.subject == Copies {
		if in.Op != ir.Copy || !in.A.IsVar() || in.A.Var() == in.Dst {
			return NoExpr
		}
		return c.intern(exprKey{ir.Copy, [3]term{term(in.Dst), term(in.A)}})
	}
	if in.Op == ir.Copy || !in.Op.Computes() || c.subject == Operations && !in.Movable() {
		return NoExpr
	}
	a, b := c.term(in.A), c.term(in.B)
	if a > b && in.Op.Commutes() {
		a, b = b, a
	}
	return c.intern(exprKey{in.Op, [3]term{a, b, c.term(in.C)}})
}

func (c *Computations) term(o ir.Operand) term {
	if c.subject != Expressions || !c.program.IsTemp(o.Var()) {
		return term(o)
	}
	if v := &c.vars[o]; v.writtenAt > c.blockStart && v.holds != NoExpr {
		if e := &c.exprs[v.holds]; e.height < maxHeight && c.changedAt(e) < v.writtenAt {
			return firstNested + term(v.holds)
		}
	}
	return term(o)
}

func (c *Computations) intern(key exprKey) ExprID {
	const mix = 0x9e3779b97f4a7c15
	hash := uint64(key.op)
	for _, t := range key.terms {
		hash = (hash ^ uint64(uint32(t))<<8) * mix
	}
	for slot := int(hash >> 40); ; slot++ {
		id := &c.slots[slot&(len(c.slots)-1)]
		if *id == NoExpr {
			*id = ExprID(len(c.exprs))
			c.exprs = append(c.exprs, expr{exprKey: key, height: c.heightOf(key)})
			return *id
		}
		if c.exprs[*id].exprKey == key {
			return *id
		}
	}
}

func (c *Computations) heightOf(key exprKey) (height uint8) {
	for _, t := range key.terms {
		if t >= firstNested {
			height = max(height, c.exprs[t-firstNested].height)
		}
	}
	return height + 1
}
