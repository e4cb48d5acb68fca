package analysis

import "slices"

// Link ties a use of a variable to a definition that reaches it.
type Link struct {
	Definition
	Use Node
}

// Chains returns every link between a use and a definition, in order of use,
// then of variable, and then of label. Those of one use are its use-definition
// chain, and those of one definition its definition-use chain. They are read
// off reaching, which must be the result of Reaching. If there are more than
// limit, it returns no links and is not ok.
func Chains(reaching *GenKill, limit int) (links []Link, ok bool) {
	p := reaching.program
	index := factIndex{}
	for fact, d := range reaching.Definitions {
		index.add(d.Procedure, d.Variable, fact)
	}
	ofUsed := reaching.factsAbout(index, p.Uses)
	// In x := bump() + g, the block's own definition of g reaches its use.
	ofUsedLate := reaching.factsAbout(index, p.usedAfterCalls)
	entry := reaching.Solve().Entry
	for n := range Node(p.Len()) {
		own := reaching.sets.Meet(reaching.Gen[n], ofUsedLate[n])
		first := len(links)
		for fact := range reaching.sets.Meet(entry[n], ofUsed[n]).Union(own).All() {
			links = append(links, Link{reaching.Definitions[fact], n})
		}
		slices.SortStableFunc(links[first:], func(a, b Link) int { return p.CompareVariables(a.Variable, b.Variable) })
		if len(links) > limit {
			return nil, false
		}
	}
	return links, true
}
