package frontend

import (
	"slices"
	"strings"

	"whilec/internal/text/suggest"
	"whilec/ir"
)

// construct is something that other languages have and While does not.
type construct struct {
	name string // plural
	help string
	// words start it. So do rareWords, which anywhere else are names beyond doubt.
	words, rareWords string
	// spreads says that it can hold statements, so that what follows it cannot be judged.
	spreads bool
}

var (
	pointers     = construct{name: "pointers", rareWords: "free delete", help: "use an array and an index, or a result parameter"}
	records      = construct{name: "records and objects", rareWords: "record struct class", help: "use a variable or an array for each field", spreads: true}
	stringValues = construct{name: "strings as values", help: "a string can only be printed"}
	formats      = construct{name: "'printf' and 'scanf'", help: `write 'print "x =", x' and 'read x'`}
	otherTypes   = construct{name: "types other than integers, truth values and arrays", words: "float double real char string", rareWords: "unsigned"}

	nestedArrays   = construct{name: "nested arrays", help: "use one array, and 'a[i * columns + j]'"}
	truthArrays    = construct{name: "arrays of truth values", help: "keep 0 and 1 in an array of integers"}
	lowerBounds    = construct{name: "arrays that do not start at 0", help: "declare it from 0, and leave the first elements unused"}
	returnedArrays = construct{name: "functions that return an array", help: "pass the array as a parameter"}

	nestedProcedures  = construct{name: "nested procedures", help: "define it at the top level", spreads: true}
	multipleValues    = construct{name: "returns of several values", help: "use result parameters: 'proc p(val a, res q, r)'"}
	paramStatements   = construct{name: "'param' and 'call p, n'", help: "write 'call p(a, b)'"}
	haltsInProcedures = construct{name: "'halt' and 'exit' inside a procedure", help: "write 'return'"}
	thrownValues      = construct{name: "exceptions with names or values", words: "except finally", help: "write 'try S catch S end' and a bare 'throw'", spreads: true}

	multipleTargets = construct{name: "simultaneous assignments", help: "assign one variable at a time"}
	embeddedUpdates = construct{name: "'++' and '--' inside an expression", help: "make it a statement of its own"}
	conditionals    = construct{name: "conditional expressions", help: "write 'if b then x := a1 else x := a2'", spreads: true}
	nondeterminism  = construct{name: "nondeterministic values", help: "write 'havoc x' or 'input()', which read the value"}
	choices         = construct{name: "choices and parallel statements ('or', '||', 'par')", words: "par parallel cobegin", spreads: true}
	iterators       = construct{name: "'for … in' and 'foreach' loops", words: "foreach", help: "write 'for i := 0 to len(a) - 1 do'", spreads: true}

	// constructs lists those that have words.
	constructs = [...]*construct{
		&pointers, &records, &otherTypes, &thrownValues, &choices, &iterators,
		{name: "'switch' and 'case' statements", words: "switch case", help: "write a chain of 'else if'", spreads: true},
		{name: "specifications ('invariant', 'requires', 'ensures')", words: "invariant requires ensures", help: "write 'assert b' or 'assume b'"},
	}
)

func constructNamed(word string) *construct {
	for _, c := range &constructs {
		if slices.Contains(strings.Fields(c.words+" "+c.rareWords), strings.ToLower(word)) {
			return c
		}
	}
	return nil
}

// unsupported names a construct, once in a file.
func (p *parser) unsupported(c *construct, pos ir.Pos) {
	wasLost := p.lost
	if !slices.Contains(p.named, c) {
		p.lost = false
		reported := p.fail(codeUnsupported, pos, "%s are not supported", c.name).help("%s", c.help)
		if reported != nil {
			p.named = append(p.named, c)
		}
	}
	p.recovering, p.lost = true, wasLost || c.spreads && p.failed()
}

// habits pairs what people write by habit from other languages with what to write here.
var habits = [...]struct{ text, advice string }{
	{"--", "'x--' is a statement of its own; a comment needs white space on both sides of '--'"},
	{"->", "guarded commands are written 'if b -> S [] c -> S fi'"},
	{"::", "guarded commands are written 'if b -> S [] c -> S fi'"},
	{"<<", "there are no shifts: multiply by a power of two"},
	{">>", "there are no shifts: divide by a power of two"},
	{": =", "':=' has no space in it"},
	{"=:", "assignment is written ':='"},
	{"< =", "'<=' has no space in it"},
	{"> =", "'>=' has no space in it"},
	{"! =", "'!=' has no space in it"},
	{"not =", "'not equal' is written '!='"},
	{"=>", "'at least' is written '>='"},
	{":=", "':=' assigns; a test for equality is written '='"},
	{"^", "there is no power operator, and conjunction is written 'and'"},
	{"**", "there is no power operator"},
	{"/=", "'not equal' is written '!='"},
	{"==", "'==' compares; assignment is written ':='"},
	{"% ", "a comment starts with '#' or '//', or with '%' in a file that starts with '%'"},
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
	if name.kind != tName || p.symbolOf(name).defined || p.symbolOf(name).procedure || p.lost {
		return word{}, false
	}
	return closestWord(p.symbolOf(name).name, kinds...)
}

func closestWord(name string, kinds ...tokenKind) (word, bool) {
	var spellings []string
	for _, w := range &words {
		if slices.Contains(kinds, w.kind) {
			spellings = append(spellings, w.text)
		}
	}
	text, found := suggest.Closest(name, spellings)
	return word{text, keywords[text].kind}, found
}
