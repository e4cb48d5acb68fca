package worksheet

import (
	"slices"
	"strconv"
	"strings"

	"whilec/internal/sys/lazy"
	"whilec/passes/analysis"
)

// This file writes subscripts into the text of statements.

// subscripted writes such as x2. After a digit an underscore comes between, so that t1_2 is not t12.
func (f *ssaForm) subscripted(v, subscript int) string {
	name := f.Variables[v].Name
	if strings.ContainsAny(name[len(name)-1:], "0123456789_") {
		name += "_"
	}
	return name + strconv.Itoa(subscript)
}

func (f *ssaForm) operandsOf(p phi) []string {
	names := make([]string, len(p.operands))
	for i, subscript := range p.operands {
		names[i] = f.subscripted(p.variable, subscript)
	}
	return names
}

func (f *ssaForm) phiText(p phi) string {
	return f.subscripted(p.variable, p.target) + " = φ(" + strings.Join(f.operandsOf(p), ", ") + ")"
}

// statementText returns a statement with its subscripts.
func (f *ssaForm) statementText(n analysis.Node) string {
	text, b := f.Code(n), &f.Blocks[n]
	switch {
	case f.roles[n] == procedureEntry:
		return text
	case f.roles[n] == procedureExit && len(f.reads[n]) > 0:
		return text + ", with " + f.listed(f.Procedures[b.Procedure].Results, f.reads[n])
	case f.resumes(n):
		return "after " + f.statementText(n-1)
	case int(n)+1 < f.Len() && f.resumes(n+1) && len(f.Defines(n+1)) > 0: // its last arguments receive the results
		results := f.Defines(n + 1)
		values := strings.TrimSuffix(text, f.listed(results, nil)+")")
		return f.substitute(values, n) + f.listed(results, f.writes[n+1]) + ")"
	}
	subscript, assigns := f.writes[n][b.Assigns]
	if !assigns {
		return f.substitute(text, n)
	}
	name, target := f.Variables[b.Assigns].Name, f.subscripted(b.Assigns, subscript)
	if value, isAssignment := strings.CutPrefix(text, name+" := "); isAssignment {
		return target + f.substitute(" := "+value, n)
	}
	keyword, rest, _ := strings.Cut(text, " ") // a read
	return keyword + " " + strings.Replace(rest, name, target, 1)
}

// listed writes some variables, with the subscripts that they have.
func (f *ssaForm) listed(variables []int, subscripts map[int]int) string {
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = f.Variables[v].Name
		if subscript, ok := subscripts[v]; ok {
			names[i] = f.subscripted(v, subscript)
		}
	}
	return strings.Join(names, ", ")
}

var (
	word = lazy.Regexp(`[\pL_$][\pL\pN\pM_.$']*`)
	// What follows one of these is a label, a procedure, a global or the name that is printed.
	beforeOtherNames = []string{"goto", "else", "call", "global", "final"}
)

// substitute gives their subscripts to the variables that some text of a statement reads.
// A variable may be spelt like a keyword, a label or a procedure, so a word's place decides.
func (f *ssaForm) substitute(text string, n analysis.Node) string {
	renamed := map[string]string{}
	for v, subscript := range f.reads[n] {
		renamed[f.Variables[v].Name] = f.subscripted(v, subscript)
	}
	var out strings.Builder
	copied, keyword := 0, ""
	for _, span := range word().FindAllStringIndex(text, -1) {
		before, name, after := text[:span[0]], text[span[0]:span[1]], text[span[1]:]
		startsStatement := before == "" && (f.IsIR || !f.Blocks[n].Test)
		isMark := f.IsIR && strings.Contains(before, " [")
		isOtherName := slices.Contains(beforeOtherNames, keyword) && strings.HasSuffix(before, keyword+" ")
		keyword = name
		if renamed[name] != "" && !startsStatement && !isMark && !isOtherName && !strings.HasPrefix(after, "(") {
			out.WriteString(text[copied:span[0]] + renamed[name])
			copied, keyword = span[1], ""
		}
	}
	return out.String() + text[copied:]
}
