package passes

import (
	"cmp"
	"math"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
)

const (
	// maxTreeSize is the most instructions that are regrouped as one expression.
	maxTreeSize = 24
	// maxTreeSpan is how far before its root they may stand.
	maxTreeSpan = 64
)

// reassociate flattens a tree of additions, subtractions and multiplications by
// constants into a sum of terms, or a tree of multiplications into factors. It
// folds the constants, merges like terms, and puts first what changes least
// often, so that licm can move it. Wrapping arithmetic is a ring, so all of this
// is exact. A tree is rebuilt only if that is cheaper.
func reassociate(u *unit) {
	values := u.values()
	t := &tree{unit: u, values: values}
	t.survey()
	for b := range ir.BlockID(len(u.Blocks)) {
		instrs := u.Blocks[b].Instrs
		for i := len(instrs) - 1; i > 0; i-- {
			switch instrs[i].Op {
			case ir.Add, ir.Sub, ir.Neg:
				t.regroup(b, i, ir.Add)
			case ir.Mul:
				_ = t.regroup(b, i, ir.Add) || t.regroup(b, i, ir.Mul)
			}
		}
	}
}

// tree is the expression being regrouped.
type tree struct {
	*unit
	values *facts.Values
	uses   []uint8      // by Value; 2 means more than one
	ready  []ir.BlockID // by Value: the first block in which it could be worked out

	block    ir.BlockID
	root     int
	op       ir.Op // Add or Mul: what joins the terms
	inner    []int // the instructions of the tree
	terms    []term
	constant int64
}

// term is a leaf of the tree, with its coefficient in a sum.
type term struct {
	operand     ir.Operand
	value       facts.Value
	coefficient int64
	readAt      int
	weight      int
}

func (t *tree) survey() {
	t.uses, t.ready = make([]uint8, len(t.values.Defs)), make([]ir.BlockID, len(t.values.Defs))
	t.ready[facts.Unknown] = math.MaxInt32
	for v := facts.Value(1); int(v) < len(t.values.Defs); v++ {
		def := &t.values.Defs[v]
		follows := def.Kind == facts.Result && def.Op.Computes()
		if def.Kind == facts.Pi {
			t.ready[v] = t.readyOf(def.Args[0])
		} else if !follows {
			t.ready[v] = def.Block
		}
		for _, input := range t.values.Reads(v) {
			if input > 0 {
				t.uses[input] = min(t.uses[input]+1, 2)
			}
			if follows {
				t.ready[v] = max(t.ready[v], t.readyOf(input))
			}
		}
	}
}

func (t *tree) readyOf(v facts.Value) ir.BlockID {
	if v.IsConst() {
		return 0
	}
	return t.ready[v]
}

// weight guesses how often an operation on v runs, once licm has moved it.
func (t *tree) weight(v facts.Value) int {
	const trips = 8
	weight := trips * trips
	for loop := &t.graph.Loops[t.graph.LoopOf(t.block)]; weight > 1 && t.readyOf(v) < loop.Header; {
		weight, loop = weight/trips, &t.graph.Loops[loop.Parent]
	}
	return weight
}

// regroup rebuilds the tree whose root is Instrs[root], if that pays.
func (t *tree) regroup(b ir.BlockID, root int, op ir.Op) bool {
	t.block, t.root, t.op = b, root, op
	t.inner, t.terms, t.constant = t.inner[:0], t.terms[:0], t.neutral()
	if !t.fits(&t.Blocks[b].Instrs[root]) {
		return false
	}
	t.expand(root, 1)
	if len(t.inner) == 1 {
		return false
	}
	t.terms = slices.DeleteFunc(t.terms, func(term term) bool { return term.coefficient == 0 })
	// The target's old value comes last, which keeps a loop's chain of dependences short.
	target := t.Blocks[b].Instrs[root].Dst.Operand()
	order := func(term term) int {
		if term.operand == target {
			return term.weight + 1
		}
		return term.weight
	}
	slices.SortStableFunc(t.terms, func(x, y term) int { return cmp.Compare(order(x), order(y)) })
	if t.newCost() >= t.oldCost() {
		return false
	}
	t.rebuild()
	return true
}

func (t *tree) neutral() int64 {
	if t.op == ir.Mul {
		return 1
	}
	return 0
}

// fits reports whether in can be part of the tree.
func (t *tree) fits(in *ir.Instr) bool {
	switch in.Op {
	case ir.Add, ir.Sub, ir.Neg:
		return t.op == ir.Add
	case ir.Mul:
		return t.op == ir.Mul || in.A.IsConst() || in.B.IsConst()
	default:
		return false
	}
}

// expand adds an instruction, times scale, to the tree.
func (t *tree) expand(index int, scale int64) {
	t.inner = append(t.inner, index)
	switch in := &t.Blocks[t.block].Instrs[index]; {
	case in.Op == t.op:
		t.take(index, 0, scale)
		t.take(index, 1, scale)
	case in.Op == ir.Sub:
		t.take(index, 0, scale)
		t.take(index, 1, -scale)
	case in.Op == ir.Neg:
		t.take(index, 0, -scale)
	case in.B.IsConst():
		t.take(index, 0, scale*t.Value(in.B))
	default:
		t.take(index, 1, scale*t.Value(in.A))
	}
}

// take adds one operand of an instruction, times scale, to the tree.
func (t *tree) take(index, which int, scale int64) {
	o := t.Blocks[t.block].Instrs[index].Operands()[which]
	value := t.values.Defs[t.values.At(t.block, index)].Args[which]
	switch {
	case o.IsConst():
		t.constant, _ = ir.Eval(t.op, t.constant, scale*t.Value(o), 0)
		return
	case t.absorbs(o.Var(), value):
		t.expand(t.values.Index(value), scale)
		return
	}
	for i := range t.terms {
		if like := &t.terms[i]; t.op == ir.Add && like.operand == o && like.value == value {
			like.coefficient += scale
			return
		}
	}
	t.terms = append(t.terms, term{o, value, scale, index, t.weight(value)})
}

// absorbs reports whether the instruction that gave v its value can dissolve into the tree.
func (t *tree) absorbs(v ir.Var, value facts.Value) bool {
	if value < t.values.At(t.block, max(0, t.root-maxTreeSpan)) || t.uses[value] != 1 || !t.values.Tracked(v) {
		return false
	}
	// Outside loops there is little to gain, and the source's assignments are worth keeping.
	worthwhile := t.IsTemp(v) || t.graph.Depth(t.block) > 0
	return worthwhile && len(t.inner) < maxTreeSize && t.fits(&t.Blocks[t.block].Instrs[t.values.Index(value)])
}

func (t *tree) oldCost() (cost int) {
	for _, index := range t.inner {
		cost += t.weight(t.values.At(t.block, index))
	}
	return cost
}

func (t *tree) newCost() (cost int) {
	started := t.constant != t.neutral()
	negated := !started
	for _, term := range t.terms {
		if term.coefficient != 1 && term.coefficient != -1 {
			cost += term.weight
		}
		if started {
			cost += term.weight
		}
		started, negated = true, negated && term.coefficient == -1
	}
	if negated && len(t.terms) > 0 {
		cost += t.terms[len(t.terms)-1].weight
	}
	return cost
}

func (t *tree) rebuild() {
	instrs := t.Blocks[t.block].Instrs
	root := &instrs[t.root]
	for _, index := range t.inner[1:] {
		t.remove(&instrs[index])
	}
	out := builder{unit: t.unit, pos: root.Pos}
	total, negated := t.Const(t.constant), false // so far the tree is total, or -total
	for _, term := range t.terms {
		next := t.leaf(term)
		if term.coefficient != -1 {
			next = out.emit(binary(ir.Mul, next, t.Const(term.coefficient)))
		}
		switch minus := term.coefficient == -1; {
		case minus && total == ir.Zero && t.op == ir.Add:
			total, negated = next, true
		case minus == negated && total.IsConst():
			total = out.emit(binary(t.op, next, total))
		case minus == negated:
			total = out.emit(binary(t.op, total, next))
		case minus:
			total = out.emit(binary(ir.Sub, total, next))
		default:
			total, negated = out.emit(binary(ir.Sub, next, total)), false
		}
	}
	if negated {
		total = out.emit(ir.Instr{Op: ir.Neg, A: total})
	}
	t.did(root.Pos, func() string {
		return "regrouped the expression for " + t.VarName(root.Dst) + ": its constants, like terms or loop-invariant parts combine"
	})
	*root = assign(root.Dst, out.takeLast(total), root.Pos)
	out.insertAt(t.block, t.root)
}

// leaf returns an operand that still holds the term's value at the root.
func (t *tree) leaf(term term) ir.Operand {
	between := t.Blocks[t.block].Instrs[term.readAt:t.root]
	if !slices.ContainsFunc(between, func(in ir.Instr) bool { return in.Dst == term.operand.Var() }) {
		return term.operand
	}
	saved := t.NewTemp()
	t.insert(t.block, term.readAt, assign(saved, copyOf(term.operand), t.Blocks[t.block].Instrs[t.root].Pos))
	return saved.Operand()
}
