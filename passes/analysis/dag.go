package analysis

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"whilec/ir"
)

// DAG is the result of local value numbering: the values that one basic block
// works with, each once. A value's number is its index in Nodes.
type DAG struct {
	// Nodes has each value after its operands.
	Nodes []DAGNode
	// Numbers has the value of each statement's expression, or -1 if it has none.
	Numbers []int
	// Redundant says of each statement that an earlier one has computed its expression.
	Redundant []bool
}

// DAGNode is one value.
type DAGNode struct {
	Operands []int
	// Block is the statement that first mentions it.
	Block Node
	// Holders lists the variables that have been given it, and still hold it at the end.
	Holders []int

	// text is the operator, or all of a leaf.
	text string
	// computed says that every run of the basic block so far has applied the operator.
	computed bool
}

// Text writes a value in terms of its operands, such as "#1 + #2", with a name for each.
func (v DAGNode) Text(name func(number int) string) string {
	operands := make([]string, len(v.Operands))
	for i, operand := range v.Operands {
		operands[i] = name(operand)
	}
	switch {
	case len(operands) == 0:
		return v.text
	case v.text == elementText:
		return operands[0] + "[" + operands[1] + "]"
	case v.text == conditionalText:
		return operands[0] + " ? " + operands[1] + " : " + operands[2]
	case len(operands) == 2 && (v.text == "and" || v.text == "or" || !strings.ContainsFunc(v.text, unicode.IsLetter)):
		return operands[0] + " " + v.text + " " + operands[1]
	}
	return v.text + "(" + strings.Join(operands, ", ") + ")"
}

const elementText, conditionalText = "[]", "?:"

// NumberValues numbers the values of the basic block from first to last. Two
// expressions get one number if they apply one operator to operands with the same
// numbers, in either order if it commutes. Nothing is folded. What is read, and
// what a call returns or may change, is a new value. So is an array after a store.
func NumberValues(p *Program, first, last Node) *DAG {
	v := &numbering{Program: p, DAG: &DAG{}, held: map[int]int{}, changed: map[int]bool{}, known: map[operation]int{}}
	for v.block = first; v.block <= last; v.block++ {
		v.statement()
	}
	for _, variable := range slices.Sorted(maps.Keys(v.held)) {
		if v.changed[variable] && variable < len(p.Variables) {
			node := &v.Nodes[v.held[variable]]
			node.Holders = append(node.Holders, variable)
		}
	}
	return v.DAG
}

// numbering is the state of the walk down a basic block.
type numbering struct {
	*Program
	*DAG
	block   Node
	held    map[int]int // the number in each variable, or place for an argument
	changed map[int]bool
	known   map[operation]int
}

// operation is the key of the hash table. A constant is an operation with no operands.
type operation struct {
	text     string
	operands [3]int
}

func (v *numbering) statement() {
	b := &v.Blocks[v.block]
	values, redundant := v.expressions()
	number := -1
	if len(values) > 0 && b.action != calls {
		number = values[len(values)-1]
	}
	switch b.action {
	case reads:
		number = v.fresh("input")
		v.assign(b.Assigns, number)
	case assigns:
		v.assign(b.Assigns, number)
	case stores:
		operands := append([]int{v.valueOf(b.target)}, values...)
		v.assign(b.target, v.fresh("store", operands...))
	case passes:
		v.held[b.target] = number
	case resumes:
		v.forget(v.Defines(v.block))
	case evaluates, asserts, enters, leaves, calls:
	}
	v.Numbers, v.Redundant = append(v.Numbers, number), append(v.Redundant, redundant)
}

// expressions numbers the terms of the statement. It returns the numbers of its
// whole expressions, and whether the last had been computed before.
func (v *numbering) expressions() (stack []int, redundant bool) {
	b := &v.Blocks[v.block]
	mayBeSkipped := v.skippable(v.block)
	for at := b.start; at < b.end; at++ {
		below := len(stack) - len(v.operands(at))
		number := v.term(at, slices.Clone(stack[below:]))
		stack = append(stack[:below], number)

		node, kind := &v.Nodes[number], v.terms[at].kind
		operates := len(node.Operands) > 0 && kind != variableTerm && kind != argumentTerm
		redundant = operates && node.computed && node.Block != v.block
		node.computed = node.computed || operates && !mayBeSkipped[at-b.start] && !v.terms[at].optional
	}
	return stack, redundant
}

// skippable says, of each term of a block, whether it lies to the right of an and or an or.
func (p *Program) skippable(n Node) []bool {
	b := &p.Blocks[n]
	skippable := make([]bool, b.end-b.start)
	for at := b.end - 1; at >= b.start; at-- {
		if !p.terms[at].isAndOr() || skippable[at-b.start] {
			continue
		}
		for right := p.terms[at-1].first; right < at; right++ {
			skippable[right-b.start] = true
		}
	}
	return skippable
}

// term returns the number of a term, given those of its operands.
func (v *numbering) term(at int32, operands []int) int {
	t := v.terms[at]
	switch t.kind {
	case constantTerm:
		return v.lookUp(strconv.FormatInt(t.value, 10), false)
	case variableTerm, argumentTerm:
		return v.valueOf(int(t.value))
	case arithmeticTerm, comparisonTerm:
		return v.lookUp(cmp.Or(t.op.Symbol(), t.op.String()), t.op.Commutes(), operands...)
	case notTerm:
		return v.lookUp("not", false, operands...)
	case andTerm:
		return v.lookUp("and", false, operands...)
	case orTerm:
		return v.lookUp("or", false, operands...)
	case elementTerm:
		return v.lookUp(elementText, false, v.valueOf(int(t.value)), operands[0])
	case lengthTerm:
		return v.lookUp(ir.Length.String(), false, v.valueOf(int(t.value)))
	case callTerm:
		v.forget(v.writtenBy(at))
		return v.fresh("call "+v.Procedures[t.value].Name, operands...)
	case newArrayTerm, literalTerm:
		return v.fresh("array", operands...)
	case conditionalTerm:
		return v.lookUp(conditionalText, false, operands...)
	case realTerm:
		return v.lookUp(v.expression(v.block, at), false)
	case anyTerm:
		if len(operands) == 0 {
			return v.fresh("?")
		}
		return v.fresh("rand", operands...)
	case unknownTerm:
		name, _, _ := strings.Cut(v.expression(v.block, at), "(")
		return v.fresh("call "+name, operands...)
	case inputTerm:
	}
	return v.fresh("input", operands...)
}

// lookUp returns the number of an operation, which is new if the table does not have it.
func (v *numbering) lookUp(text string, commutes bool, operands ...int) int {
	key := operation{text, [3]int{-1, -1, -1}}
	copy(key.operands[:], operands)
	if commutes {
		slices.Sort(key.operands[:len(operands)])
	}
	if _, ok := v.known[key]; !ok {
		v.known[key] = v.fresh(text, operands...)
	}
	return v.known[key]
}

// fresh adds a value that equals no other.
func (v *numbering) fresh(text string, operands ...int) int {
	v.Nodes = append(v.Nodes, DAGNode{Operands: operands, Block: v.block, text: text})
	return len(v.Nodes) - 1
}

// valueOf returns the number in a variable. One that has none gets a leaf.
func (v *numbering) valueOf(variable int) int {
	if _, ok := v.held[variable]; !ok {
		name := v.NameIn(v.Blocks[v.block].Procedure, variable)
		text := name + "₀"
		if v.changed[variable] {
			text = "the new " + name
		}
		v.held[variable] = v.fresh(text)
	}
	return v.held[variable]
}

func (v *numbering) assign(variable, number int) {
	v.forget([]int{variable})
	v.held[variable] = number
}

// forget notes that some variables, and their aliases, may have changed.
func (v *numbering) forget(variables []int) {
	for _, variable := range v.withAliases(v.Blocks[v.block].Procedure, slices.Clone(variables)) {
		delete(v.held, variable)
		v.changed[variable] = true
	}
}
