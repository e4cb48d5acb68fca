package worksheet

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/passes/analysis"
)

// naming is what the statements of a listing are called, other than by number.
type naming struct {
	// written holds all the names that the source gives each statement, and shown the one that tables use.
	written map[analysis.Node][]string
	shown   map[analysis.Node]string
	// grouped says that the boxes are basic blocks, so that the name of a first statement is its block's.
	grouped bool
	// index finds a statement by what a user calls it. It is made on demand.
	index map[string]analysis.Node
}

var (
	// A name such as d3 is that of a definition, and one such as B3 that of a basic block.
	definitionName = lazy.Regexp(`^[dD]_?\d+$`)
	basicBlockName = lazy.Regexp(`^(?i:b|bb|block)_?\d+$`)
)

// useNames takes the names that the source gives its statements. One that two
// procedures use is shown with its procedure, as in f.L1.
func (l *Listing) useNames(namesOf func(analysis.Node) []string) {
	l.written, l.shown = map[analysis.Node][]string{}, map[analysis.Node]string{}
	uses := map[string]int{}
	for n := range analysis.Node(l.Len()) {
		for _, name := range namesOf(n) {
			l.written[n] = append(l.written[n], name)
			uses[name]++
		}
	}
	for n := range l.written {
		l.shown[n] = cmp.Or(l.blockName(n), l.definitionName(n))
		if uses[l.shown[n]] > 1 {
			l.shown[n] = l.qualified(l.shown[n], n)
		}
	}
}

// qualified puts the procedure of n, if it is in one, before a name.
func (l *Listing) qualified(name string, n analysis.Node) string {
	return strings.TrimPrefix(l.ProcedureName(n)+"."+name, ".")
}

func (l *Listing) writtenName(n analysis.Node, suits func(name string) bool) string {
	i := slices.IndexFunc(l.written[n], suits)
	if i < 0 {
		return ""
	}
	return l.written[n][i]
}

// definitionName returns the name such as d3 that the source gives n, or "".
func (l *Listing) definitionName(n analysis.Node) string {
	return l.writtenName(n, func(name string) bool { return definitionName().MatchString(name) })
}

// blockName returns any other name that the source gives n, or "".
func (l *Listing) blockName(n analysis.Node) string {
	return l.writtenName(n, func(name string) bool { return !definitionName().MatchString(name) })
}

// startsNamedBlock reports whether the source says, by a name such as B3, that a basic block starts at n.
func (l *Listing) startsNamedBlock(n analysis.Node) bool {
	return l.writtenName(n, func(name string) bool { return basicBlockName().MatchString(name) }) != ""
}

// nameBoxes gives the basic blocks that have no name those of the book. The IR has its own.
func (l *Listing) nameBoxes() {
	l.shown, l.index = maps.Clone(l.shown), nil
	names := l.namesInTurn("B")
	for i := range l.Boxes {
		box := &l.Boxes[i]
		switch {
		case l.IsIR:
			l.shown[box.First] = l.qualified(box.Name, box.First)
		case l.blockName(box.First) == "":
			box.Name = names(l.book.firstBlock + i)
			l.shown[box.First] = box.Name
		}
	}
}

// namesInTurn returns a function that gives the name with a prefix and a number
// or, if the source or an earlier call has taken that, the next that is free.
func (l *Listing) namesInTurn(prefix string) func(number int) string {
	taken := map[string]bool{}
	for _, names := range l.written {
		for _, name := range names {
			taken[strings.ToLower(name)] = true
		}
	}
	next := 0
	return func(number int) string {
		next = max(next, number)
		for taken[strings.ToLower(prefix)+strconv.Itoa(next)] {
			next++
		}
		next++
		return prefix + strconv.Itoa(next-1)
	}
}

// number returns the label of n as digits.
func (l *Listing) number(n analysis.Node) string { return strconv.Itoa(l.Blocks[n].Label) }

// NameOf returns the name of n, or "" if it has only its number.
func (l *Listing) NameOf(n analysis.Node) string { return l.shown[n] }

// Label returns what tables call n: its name, or else its number.
func (l *Listing) Label(n analysis.Node) string {
	if name := l.shown[n]; name != "" {
		return name
	}
	return l.number(n)
}

// StatementLabel is Label, except that it leaves a basic block's name to the block.
func (l *Listing) StatementLabel(n analysis.Node) string {
	if l.grouped && l.Boxes[l.BoxOf(n)].First == n {
		return cmp.Or(l.definitionName(n), l.number(n))
	}
	return l.Label(n)
}

// RowName returns what the row that holds n is called.
func (s *Sheet) RowName(n analysis.Node) string { return s.Label(s.RowOf(n).First) }

// placeName is what a sentence calls n: its row if that has a name, and else the statement.
func (s *Sheet) placeName(n analysis.Node) string {
	return cmp.Or(s.NameOf(s.RowOf(n).First), s.Label(n))
}

// PathNames names the steps of a path. Those through a row that has a name are one.
func (s *Sheet) PathNames(path []analysis.Node) []string {
	var names []string
	for i, n := range path {
		row := s.RowOf(n)
		if i == 0 || n == row.First || s.NameOf(row.First) == "" {
			names = append(names, s.placeName(n))
		}
	}
	return names
}

// findStatement finds one by its name, in any case unless that leaves a doubt, or by its number.
func (l *Listing) findStatement(typed string) (analysis.Node, bool) {
	if l.index == nil {
		l.makeIndex()
	}
	typed = strings.ReplaceAll(squeeze(typed), "->", edgeArrow)
	if number, err := strconv.Atoi(typed); err == nil {
		typed = strconv.Itoa(number)
	}
	n, ok := l.index[typed]
	if !ok {
		n, ok = l.index[foldedName(typed)]
	}
	return n, ok && n != analysis.End
}

// foldedName is the key of a name whatever its case. No name starts as it does.
func foldedName(name string) string { return "~" + strings.ToLower(name) }

func (l *Listing) makeIndex() {
	l.index = map[string]analysis.Node{}
	add := func(name string, n analysis.Node) {
		for _, key := range []string{name, foldedName(name)} {
			if other, taken := l.index[key]; taken && other != n {
				l.index[key] = analysis.End // it could be either
			} else {
				l.index[key] = n
			}
		}
	}
	for n, names := range l.written {
		for _, name := range names {
			add(name, n)
			add(l.qualified(name, n), n)
		}
	}
	for _, box := range l.Boxes {
		if l.IsIR {
			add(l.qualified(box.Name, box.First), box.First)
		}
	}
	for n, name := range l.shown {
		add(name, n)
	}
	for n := range analysis.Node(l.Len()) { // what a table shows leaves no doubt
		l.index[l.number(n)], l.index[l.Label(n)] = n, n
	}
}

// FindRow returns the first block of the row with a name or a label. In the IR "b2"
// stands for the first instruction of that basic block, and "gcd.b2" for one of a procedure.
func (s *Sheet) FindRow(name string) (n analysis.Node, ok bool) {
	n, ok = s.findStatement(name)
	if !ok || s.RowOf(n).First != n {
		return 0, false
	}
	return n, true
}

// findRowNear is FindRow within the procedure of another block, whose name may be left out.
func (s *Sheet) findRowNear(name string, near analysis.Node) (analysis.Node, bool) {
	n, ok := s.FindRow(s.qualified(name, near))
	if !ok {
		n, ok = s.FindRow(name)
	}
	return n, ok && s.Blocks[n].Procedure == s.Blocks[near].Procedure
}
