// Package advice lists what other languages have and While has not, with what to write instead.
package advice

import (
	"slices"
	"strings"
)

// Construct is something that other languages have and While does not.
type Construct struct {
	Name string // plural
	Help string
	// Words start it. So do RareWords, which anywhere else are names beyond doubt.
	Words, RareWords string
	// Hints are no keywords, but show the construct if a statement that starts with one fails.
	Hints string
	// Spreads says that it can hold statements, so that what follows it cannot be judged.
	Spreads bool
}

// The constructs.
var (
	Pointers     = Construct{Name: "pointers", RareWords: "free delete", Help: "use an array and an index, or a result parameter"}
	Records      = Construct{Name: "records and objects", RareWords: "record struct class", Help: "use a variable or an array for each field", Spreads: true}
	StringValues = Construct{Name: "strings as values", Help: "a string can only be printed"}
	Formats      = Construct{Name: "'printf' and 'scanf'", Help: `write 'print "x =", x' and 'read x'`}
	OtherTypes   = Construct{Name: "types other than integers, truth values and arrays", Words: "float double real char string", RareWords: "unsigned"}

	NestedArrays   = Construct{Name: "nested arrays", Help: "use one array, and 'a[i * columns + j]'"}
	TruthArrays    = Construct{Name: "arrays of truth values", Help: "keep 0 and 1 in an array of integers"}
	LowerBounds    = Construct{Name: "arrays that do not start at 0", Help: "declare it from 0, and leave the first elements unused"}
	ReturnedArrays = Construct{Name: "functions that return an array", Help: "pass the array as a parameter"}

	NestedProcedures  = Construct{Name: "nested procedures", Help: "define it at the top level", Spreads: true}
	BareValues        = Construct{Name: "values without 'return'", Help: "write 'return a', or 'fun f(n) = b ? x : y'", Spreads: true}
	MultipleValues    = Construct{Name: "returns of several values", Help: "use result parameters: 'proc p(val a, res q, r)'"}
	HaltsInProcedures = Construct{Name: "'halt' and 'exit' inside a procedure", Help: "write 'return'"}
	ThrownValues      = Construct{Name: "exceptions with names or values", Words: "except finally", Help: "write 'try S catch S end' and a bare 'throw'", Spreads: true}

	MultipleTargets = Construct{Name: "simultaneous assignments", Help: "assign one variable at a time"}
	EmbeddedUpdates = Construct{Name: "'++' and '--' inside an expression", Help: "make it a statement of its own"}
	Conditionals    = Construct{Name: "expressions with 'if'", Help: "write 'b ? x : y'", Spreads: true}
	Choices         = Construct{Name: "choices and parallel statements ('or', '||', 'par')", Words: "par parallel cobegin", Hints: "choose choice either", Help: "for a choice, write 'if ? then S else S'", Spreads: true}
	Iterators       = Construct{Name: "'for … in' and 'foreach' loops", Words: "foreach", Help: "write 'for i := 0 to len(a) - 1 do'", Spreads: true}

	// Constructs lists those that have words.
	Constructs = [...]*Construct{
		&Pointers, &Records, &OtherTypes, &ThrownValues, &Choices, &Iterators,
		{Name: "'switch' and 'case' statements", Words: "switch case", Help: "write a chain of 'else if'", Spreads: true},
		{Name: "threads and locks", Hints: "thread spawn fork join atomic lock unlock acquire release await synchronized", Spreads: true},
		{Name: "imports", Hints: "import include use using from package", Help: "a program is one file"},
		{Name: "definitions of types", Hints: "type typedef datatype enum", Spreads: true},
		{Name: "lemmas, axioms and predicates", Hints: "lemma axiom predicate ghost", Help: "write a predicate as 'fun p(x) = b'", Spreads: true},
		{Name: "'match' statements", Hints: "match", Help: "write a chain of 'else if'", Spreads: true},
		{Name: "probabilistic choices and observations", Hints: "observe flip sample", Help: "write 'if ? then' for either outcome, and 'assume b'"},
	}
)

// Named returns the construct that a word starts, or nil.
func Named(word string) *Construct {
	for _, c := range &Constructs {
		if slices.Contains(strings.Fields(c.Words+" "+c.RareWords+" "+c.Hints), strings.ToLower(word)) {
			return c
		}
	}
	return nil
}

// habits pairs what people write by habit from other languages with what to write here.
var habits = [...]struct{ text, advice string }{
	{"<==>", "'if and only if' is written '(b) = (c)'"},
	{"<=>", "'if and only if' is written '(b) = (c)'"},
	{"==>", "implication belongs in a specification; elsewhere write 'not b or c'"},
	{"->>", "entailment is written '{ b } |= { c }'"},
	{"<int>", "the type of an array is written 'int[]'"},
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

// ForHabit returns help for an unexpected token, if it is part of a known habit.
func ForHabit(src string, start int) string {
	for _, habit := range &habits {
		around := src[max(0, start-len(habit.text)+1):min(len(src), start+len(habit.text))]
		if strings.Contains(around, habit.text) {
			return habit.advice
		}
	}
	return ""
}

// ForeignFunctions says what to write for the functions that people expect to find.
var ForeignFunctions = map[string]string{
	"printf": `write 'print "x =", x'`, "scanf": "write 'read x'",
	"malloc": "write 'array(n)'", "alloc": "write 'array(n)'",
	"inc": "write 'x++'", "dec": "write 'x--'", "size": "write 'len(a)'", "odd": "write 'n % 2 != 0'",
	"pow": "write a function for it", "sqrt": "write a function for it",
}

const noBits = "there are no operations on bits; write 'n % 2 = 1' to test for an odd number"

// NumberAfter says what may have been meant by a sign of logic that has been given a number.
var NumberAfter = map[string]string{
	"&":  noBits,
	"|":  noBits,
	"~":  "'~' means 'not'; a negative number is written with '-'",
	"!":  "'!' means 'not' and takes in the whole sum; a variable is read by its name alone",
	"=>": "in a specification '=>' is implication; 'at least' is written '>='",
}
