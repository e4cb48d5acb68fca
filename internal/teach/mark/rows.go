package mark

import (
	"slices"
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/internal/teach/mark/answer"
	"whilec/internal/teach/worksheet"
	"whilec/passes/analysis"
)

// This file finds the row that an answer means: by its name or label, by its position, or by its statement.

// numberedName is such as "3", "L3" or "B3".
var numberedName = lazy.Regexp(`^(\pL*)_?(\d{1,9})$`)

// split returns the letters of such as "B3" in lower case, and its number, or -1.
func split(name string) (letters string, number int) {
	parts := numberedName().FindStringSubmatch(name)
	if parts == nil {
		return "", -1
	}
	number, _ = strconv.Atoi(parts[2]) // nine digits fit
	return strings.ToLower(parts[1]), number
}

// rowByLabel finds a row by what the table calls it. "L3" and "ℓ3" are the label 3 too, unless
// the source has names of that form. "B3" is, only if a row is a statement.
func (m *Marker) rowByLabel(typed string) (analysis.Node, bool) {
	if n, found := m.sheet.FindRow(typed); found {
		return n, true
	}
	letters, number := split(typed)
	hasForm := func(row worksheet.Row) bool {
		own, _ := split(m.sheet.NameOf(row.First))
		return own == letters || own == "l" && letters == "ℓ"
	}
	isBlock := letters == "b" || letters == "bb"
	if !isBlock && !slices.Contains([]string{"l", "ℓ", "n", "s"}, letters) || isBlock && m.sheet.Options.BasicBlocks || slices.ContainsFunc(m.sheet.Rows, hasForm) {
		return 0, false
	}
	return m.sheet.FindRow(strconv.Itoa(number))
}

// chooseNaming settles what the numbers of an answer's rows mean. They are labels if all
// of them can be. If not, they may be the numbers in the names B1, B2…, or count the rows.
func (a *attempt) chooseNaming(cells []answer.Cell) {
	var typed []string
	for _, c := range cells {
		if _, number := split(c.Row); number >= 0 && !slices.Contains(typed, c.Row) {
			typed = append(typed, c.Row)
		}
	}
	a.findRow = a.rowByLabel
	inNames, fromOne, fromZero := map[int]analysis.Node{}, map[int]analysis.Node{}, map[int]analysis.Node{}
	for i, row := range a.sheet.Rows {
		fromOne[i+1], fromZero[i] = row.First, row.First
		if _, number := split(a.sheet.NameOf(row.First)); number >= 0 {
			inNames[number] = row.First
		}
	}
	if len(inNames) < len(a.sheet.Rows) {
		inNames = nil
	}
	isLost := func(name string) bool {
		_, found := a.rowByLabel(name)
		return !found
	}
	if !slices.ContainsFunc(typed, isLost) {
		a.noteOtherNumbers(typed, inNames)
		return
	}
	for i, numbering := range []map[int]analysis.Node{inNames, fromOne, fromZero} {
		find := func(name string) (analysis.Node, bool) {
			letters, number := split(name)
			if n, found := a.sheet.FindRow(name); letters != "" && found || number < 0 {
				return n, found
			}
			n, found := numbering[number]
			return n, found
		}
		var rows []analysis.Node
		for _, name := range typed {
			if n, found := find(name); found && !slices.Contains(rows, n) {
				rows = append(rows, n)
			}
		}
		// Counting explains the numbers only if it accounts for every row.
		if len(rows) == len(typed) && (i == 0 || len(rows) == len(a.sheet.Rows)) {
			a.findRow = find
			lost := typed[slices.IndexFunc(typed, isLost)]
			n, _ := find(lost)
			a.note("The table has no row %s, so the rows were taken in their order: %[1]s as %s, and so on.", lost, a.sheet.RowName(n))
			return
		}
	}
}

// noteOtherNumbers says so if a number was taken as a label, though another row has it in its name.
func (a *attempt) noteOtherNumbers(typed []string, inNames map[int]analysis.Node) {
	for _, name := range typed {
		letters, number := split(name)
		n, _ := a.rowByLabel(name)
		if other, named := inNames[number]; letters == "" && named && other != n {
			a.note("Row %s was taken as the label of %s, and not as %s.", name, a.sheet.RowName(n), a.sheet.RowName(other))
			return
		}
	}
}

// rowOf finds the row of a cell. Statements that are alike are taken in their order.
func (a *attempt) rowOf(at answer.Address, seen map[answer.Address]int) (analysis.Node, bool) {
	statement, isStatement := strings.CutPrefix(at.Row, "[[")
	if !isStatement {
		return a.findRow(at.Row)
	}
	at.Row = statementKey(statement)
	rows := a.statements[at.Row]
	if len(rows) == 0 {
		return 0, false
	}
	if len(rows) > 1 {
		a.note("The program has %q more than once, so its cells were taken in their order.", a.sheet.Code(rows[0]))
	}
	seen[at]++
	return rows[(seen[at]-1)%len(rows)], true
}

func statementsOf(sheet *worksheet.Sheet) map[string][]analysis.Node {
	statements := map[string][]analysis.Node{}
	for _, row := range sheet.Rows {
		var keys []string
		for n := row.First; n <= row.Last; n++ {
			key := statementKey(sheet.Code(n))
			keys = append(keys, key)
			statements[key] = slices.Clip(statements[key])
		}
		for _, key := range slices.Compact([]string{keys[0], strings.Join(keys, " ")}) {
			statements[key] = append(statements[key], row.First)
		}
	}
	delete(statements, "")
	return statements
}

var (
	codeToken = lazy.Regexp(`[\pL_$][\pL\pN_.$']*|\d+|<-|[:<>!=]=|\S`)
	// coreTokens gives one spelling to each token of a statement, and none to those that may be left out.
	coreTokens = map[string]string{
		":=": "=", "<-": "=", "←": "=", "==": "=", "≤": "<=", "≥": ">=", "≠": "!=", "×": "*", "·": "*", "mod": "%", "div": "/",
		"output": "print", "write": "print", "while": "", "if": "", "do": "", "then": "",
		"(": "", ")": "", "[": "", "]": "", ";": "",
	}
)

// tokensOf cuts statements into tokens, each in one spelling.
func tokensOf(code string) (tokens []string) {
	for _, token := range codeToken().FindAllString(code, -1) {
		if core, respelt := coreTokens[token]; respelt {
			token = core
		}
		if token != "" {
			tokens = append(tokens, token)
		}
	}
	return tokens
}

// statementKey is the same for the usual spellings of one statement, or of one test.
func statementKey(code string) string {
	const longest = 2000
	tokens := tokensOf(code[:min(len(code), longest)])
	if jump := slices.Index(tokens, "goto"); jump > 0 {
		tokens = tokens[:jump]
	}
	if len(tokens) == 2 && tokens[0] == "read" {
		tokens = []string{tokens[1], "=", "input"}
	}
	return strings.Join(tokens, " ")
}
