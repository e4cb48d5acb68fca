package frontend

import (
	"slices"
	"strconv"
	"strings"

	"whilec/ir"
)

// maxLabel leaves room above it for the blocks that have no label in the source.
const maxLabel = 999_999_999

// writtenLabel is a label in a test, which may prove not to be on the whole of it.
type writtenLabel struct {
	on    ExprID
	value int32
	pos   ir.Pos
}

// atLabel reports whether a label follows a ]: ^1, ^{1}, ¹, or a bare 1 as
// pasting from a slide leaves it.
func (p *parser) atLabel() bool {
	return p.tok.kind == tCaret || p.tok.kind == tSuperscript || p.tok.kind == tNumber && !p.tok.first
}

func (p *parser) label() (value int32, pos ir.Pos, ok bool) {
	pos = p.tok.pos
	braced := p.accept(tCaret) && p.accept(tOpenBrace)
	number, err := strconv.Atoi(strings.Map(lowerDigit, p.text(p.tok)))
	if err != nil || number > maxLabel {
		p.unexpected("a label: a number from 0 to " + strconv.Itoa(maxLabel))
		return 0, pos, false
	}
	if p.next(); braced && !p.accept(tCloseBrace) {
		p.unexpected("'}' after the label")
	}
	return int32(number), pos, true
}

func lowerDigit(c rune) rune {
	if digit := slices.Index([]rune(superscripts), c); digit >= 0 {
		return '0' + rune(digit)
	}
	return c
}

// labelStatement reads the label of the statements from start on.
func (p *parser) labelStatement(start StmtID) {
	value, pos, ok := p.label()
	switch {
	case !ok || p.failed():
	case p.nextStmt() != start+1 || p.file.stmts[start].kind >= If || p.file.stmts[start].has(labelled):
		p.misplacedLabel(pos)
	default:
		p.setLabel(start, value, pos)
	}
}

func (p *parser) labelExpression(id ExprID) {
	value, pos, ok := p.label()
	switch {
	case !ok:
	case p.awaited == tEOF || p.testLabel.on != NoExpr:
		p.misplacedLabel(pos)
	default:
		p.testLabel = writtenLabel{id, value, pos}
	}
}

func (p *parser) labelTest(id StmtID, test ExprID) {
	switch label := p.testLabel; label.on {
	case NoExpr:
	case test:
		p.setLabel(id, label.value, label.pos)
	default:
		p.misplacedLabel(label.pos)
	}
}

func (p *parser) misplacedLabel(pos ir.Pos) {
	p.reject(codeLabel, pos, "a label belongs on one block: one simple statement or one whole test").
		help("write '[x := 1]^1' or 'while [x > 0]^2 do'")
}

func (p *parser) setLabel(id StmtID, value int32, pos ir.Pos) {
	if first, seen := p.labelsSeen[value]; seen {
		p.reject(codeLabel, pos, "duplicate label %d", value).note(first, "it is first used here")
		return
	}
	if p.labelsSeen == nil {
		p.labelsSeen = map[int32]ir.Pos{}
	}
	p.labelsSeen[value] = pos
	p.growLabels()
	p.file.labels[id] = value
	p.file.stmts[id].flags |= labelled
}

func (p *parser) growLabels() {
	p.file.labels = append(p.file.labels, make([]int32, len(p.file.stmts)-len(p.file.labels))...)
}

// settleLabels numbers the blocks that have no label in a source where others
// do: one more than the block before if that is free, else than the greatest.
func (p *parser) settleLabels() {
	if p.file.labels == nil {
		return
	}
	p.growLabels()
	labels := p.file.labels
	previous, greatest := int32(0), slices.Max(labels)
	for id := range labels {
		if !p.file.stmts[id].has(labelled) {
			labels[id] = previous + 1
			if _, taken := p.labelsSeen[labels[id]]; taken {
				labels[id] = greatest + 1
			}
			p.labelsSeen[labels[id]] = ir.Pos{}
			greatest = max(greatest, labels[id])
		}
		previous = labels[id]
	}
}
