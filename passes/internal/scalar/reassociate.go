package scalar

import (
	"cmp"
	"math"
	"slices"

	"whilec/internal/facts"
	"whilec/ir"
	"whilec/passes/internal/edit"
)

const (
	// maxTreeSize is the most instructions that are regrouped as one expression.
	maxTreeSize = 256
	// maxTreeSpan is how far before its root they may stand.
	maxTreeSpan = 512
)

// Reassociate flattens a tree of additions, subtractions and multiplications by
// constants into a sum of terms, or a tree of multiplications into factors. It
// folds the constants, merges like terms, and puts first what changes least
// often, so that licm can move it. Wrapping arithmetic is a ring, so all of this
// is exact. A tree is rebuilt only if that is cheaper.
// In a loop over i:
//
//	$1 := i + a             $3 := a + 1
//	$2 := b + 1         →   $4 := $3 + b
//	x := $1 + $2            x := $4 + i
//
// Ordering the terms by how often they change is from Briggs and Cooper,
// "Effective Partial Redundancy Elimination" (1994).
func Reassociate(u *edit.Unit) {
	t := &tree{Unit: u, values: u.Values()}
	t.survey()
	for b := range ir.BlockID(len(u.Blocks)) {
		instrs := u.Blocks[b].Instrs
		// Going backward meets the root of a tree before its parts.
		for i := len(instrs) - 1; i > 0; i-- {
			if t.inLargerTree[t.values.At(b, i)] {
				continue
			}
			// Nothing else is the root of a tree.
			//exhaustive:ignore
			switch instrs[i].Op {
			case ir.Add, ir.Sub, ir.Neg:
				t.regroup(b, i, ir.Add)
			case ir.Mul:
				asSum := t.regroup(b, i, ir.Add)
				if !asSum {
					t.regroup(b, i, ir.Mul)
				}
			}
		}
	}
}

// tree is the expression being regrouped.
type tree struct {
	*edit.Unit
	values *facts.Values
	uses   []uint8      // by Value; 2 means more than one
	ready  []ir.BlockID // by Value: the first block in which it could be worked out
	// inLargerTree marks, by Value, the parts of the trees that were left as they are.
	inLargerTree []bool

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
	readAt      int // the index of the instruction that read it
	weight      int
}

// survey fills in uses and ready.
func (t *tree) survey() {
	t.uses = make([]uint8, len(t.values.Defs))
	t.inLargerTree = make([]bool, len(t.values.Defs))
	t.ready = make([]ir.BlockID, len(t.values.Defs))
	t.ready[facts.Unknown] = math.MaxInt32
	for v := facts.Value(1); int(v) < len(t.values.Defs); v++ {
		def := &t.values.Defs[v]
		// A computation is ready as soon as its operands are, and a π as soon as what it renames.
		computed := def.Kind == facts.Result && def.Op.Computes()
		if def.Kind == facts.Pi {
			t.ready[v] = t.readyOf(def.Args[0])
		} else if !computed {
			t.ready[v] = def.Block
		}
		for _, input := range t.values.Reads(v) {
			if input.HasDef() {
				t.uses[input] = min(t.uses[input]+1, 2)
			}
			if computed {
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

// weight guesses how often an operation on v runs, once licm has moved it. Each
// loop that it can leave, up to two, makes it that many trips cheaper.
func (t *tree) weight(v facts.Value) int {
	const trips = 8
	weight := trips * trips
	loop := &t.Graph.Loops[t.Graph.LoopOf(t.block)]
	for weight > 1 && t.readyOf(v) < loop.Header {
		weight /= trips
		loop = &t.Graph.Loops[loop.Parent]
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
	t.sortTerms()
	if t.newCost() >= t.oldCost() {
		for _, index := range t.inner[1:] {
			t.inLargerTree[t.values.At(b, index)] = true
		}
		return false
	}
	t.rebuild()
	return true
}

// sortTerms puts first what changes least often. The target's old value comes
// last, which keeps a loop's chain of dependences short.
func (t *tree) sortTerms() {
	target := t.Blocks[t.block].Instrs[t.root].Dst.Operand()
	rank := func(term term) int {
		if term.operand == target {
			return term.weight + 1
		}
		return term.weight
	}
	slices.SortStableFunc(t.terms, func(x, y term) int { return cmp.Compare(rank(x), rank(y)) })
}

func (t *tree) neutral() int64 {
	if t.op == ir.Mul {
		return 1
	}
	return 0
}

// fits reports whether in can be part of the tree.
func (t *tree) fits(in *ir.Instr) bool {
	// Anything else is a leaf.
	//exhaustive:ignore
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
	in := &t.Blocks[t.block].Instrs[index]
	switch {
	case in.Op == t.op:
		t.take(index, 0, scale)
		t.take(index, 1, scale)
	case in.Op == ir.Sub:
		t.take(index, 0, scale)
		t.take(index, 1, -scale)
	case in.Op == ir.Neg:
		t.take(index, 0, -scale)
	case in.B.IsConst(): // in a sum, a multiplication by a constant scales its other operand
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
		like := &t.terms[i]
		if t.op == ir.Add && like.operand == o && like.value == value {
			like.coefficient += scale
			return
		}
	}
	t.terms = append(t.terms, term{o, value, scale, index, t.weight(value)})
}

// absorbs reports whether the instruction that gave v its value can dissolve into the tree.
func (t *tree) absorbs(v ir.Var, value facts.Value) bool {
	nearby := value >= t.values.At(t.block, max(0, t.root-maxTreeSpan))
	if !nearby || !t.values.Is(value, facts.Result) {
		return false
	}
	// The instruction will go, so the tree must be its only reader.
	if t.uses[value] != 1 || !t.values.Tracked(v) {
		return false
	}
	// Outside loops there is little to gain, and the source's assignments are worth keeping.
	worthwhile := t.IsTemp(v) || t.Graph.Depth(t.block) > 0
	return worthwhile && len(t.inner) < maxTreeSize && t.fits(&t.Blocks[t.block].Instrs[t.values.Index(value)])
}
