package frontend

import (
	"slices"
	"strings"

	"whilec/ir"
)

// construct is something that other languages have and While does not.
type construct struct {
	name  string // plural
	words string // that start it
	help  string
	// spreads says that it can hold statements, so that what follows it cannot be judged.
	spreads bool
}

var (
	procedures = construct{"procedures and functions", "proc procedure function func fun fn def void call return",
		"write the body out where it is called", true}
	calls           = construct{name: "calls of procedures and functions", help: procedures.help}
	arrays          = construct{name: "arrays", words: "array", help: "use a variable for each element"}
	doLoops         = construct{"'do … while' loops and guarded commands", "", "write 'S; while b do S'", true}
	guardedCommands = construct{"guarded commands", "", "write 'if b then S else S' or 'while b do S'", true}
	multipleTargets = construct{name: "simultaneous assignments", help: "assign one variable at a time"}
	conditionals    = construct{"conditional expressions", "", "write 'if b then x := a1 else x := a2'", true}
	records         = construct{name: "records and objects", help: "use a variable for each field"}
	choices         = construct{"choices and parallel statements ('or', '||', 'par')", "par parallel cobegin", "", true}

	constructs = [...]*construct{
		&procedures, &arrays, &choices,
		{"'for' loops", "for foreach", "write 'i := first; while i <= last do (S; i := i + 1)'", true},
		{"'repeat' loops", "repeat until", "write 'S; while not b do S'", true},
		{"'loop' statements", "loop", "count down a variable with 'while'", true},
		{"'switch' and 'case' statements", "switch case", "write a chain of 'else if'", true},
		{"exceptions ('try', 'catch', 'throw')", "try catch throw raise except finally", "", true},
		{"'break' and 'continue'", "break continue", "make the loop's test end the loop", false},
		{"assertions ('assert', 'assume', 'invariant')", "assert assume invariant requires ensures", "make it a comment", false},
		{"jumps ('goto', 'exit', 'halt', 'abort')", "goto exit halt abort", "", false},
		{"'let' and 'const'", "let const", "assign a variable, as in 'n := 10'", false},
		{"types other than integers and truth values", "float double real char string", "", false},
	}
)

func constructNamed(word string) *construct {
	for _, c := range &constructs {
		for candidate := range strings.SplitSeq(c.words, " ") {
			if len(candidate) == len(word) && strings.EqualFold(candidate, word) {
				return c
			}
		}
	}
	return nil
}

// unsupported names a construct, once in a file.
func (p *parser) unsupported(c *construct, pos ir.Pos) {
	wasLost := p.lost
	if !slices.Contains(p.named, c) && (c != &calls || !slices.Contains(p.named, &procedures)) {
		p.lost = false
		if p.fail(codeUnsupported, pos, "%s are not supported yet", c.name).help("%s", c.help) != nil {
			p.named = append(p.named, c)
		}
	}
	p.recovering, p.lost = true, wasLost || c.spreads && p.failed()
}

// habits pairs what people write by habit from other languages with what to write here.
var habits = [...]struct{ text, advice string }{
	{"++", "write 'x := x + 1'"},
	{"--", "write 'x := x - 1'; a comment needs white space on both sides of '--'"},
	{"<-", "assignment is written ':='"},
	{": =", "':=' has no space in it"},
	{"=:", "assignment is written ':='"},
	{"< =", "'<=' has no space in it"},
	{"> =", "'>=' has no space in it"},
	{"! =", "'!=' has no space in it"},
	{"===", "a test for equality is written '='"},
	{"~=", "'not equal' is written '!='"},
	{"not =", "'not equal' is written '!='"},
	{"=>", "'at least' is written '>='"},
	{":=", "':=' assigns; a test for equality is written '='"},
	{"^", "there is no power operator, and conjunction is written 'and'"},
	{"**", "there is no power operator"},
	{"/=", "'not equal' is written '!='"},
	{"==", "'==' compares; assignment is written ':='"},
	{"% ", "a comment starts with '#' or '//'"},
	{":\n", "a body follows 'then' or 'do', not ':'; if indentation marks it, also pass --layout"},
}

// advice returns help for an unexpected token, if it is part of a known habit.
func (p *parser) advice() string {
	start := int(p.tok.start)
	for _, habit := range &habits {
		around := p.src[max(0, start-len(habit.text)+1):min(len(p.src), start+len(habit.text))]
		if strings.Contains(around, habit.text) {
			return habit.advice
		}
	}
	return ""
}

// misspelt returns the keyword, out of the given kinds, that a name is a slip for.
func (p *parser) misspelt(name token, kinds ...tokenKind) (word, bool) {
	if name.kind != tName {
		return word{}, false
	}
	return p.misspeltSymbol(p.symbolOf(name), kinds...)
}

func (p *parser) misspeltSymbol(s *symbol, kinds ...tokenKind) (word, bool) {
	const longName = 6 // from here on, two slips are forgiven
	if s.defined || len(s.name) > 2*longName || p.lost {
		return word{}, false
	}
	text := strings.ToLower(s.name)
	best, least := word{}, 2
	if len(text) >= longName {
		least++
	}
	for _, w := range &words {
		if distance := editDistance(text, w.text); distance < least && slices.Contains(kinds, w.kind) {
			best, least = w, distance
		}
	}
	return best, best.text != "" && len(text) > 1
}

// editDistance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-2][j-2])
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
