package passes

import (
	"strings"

	"whilec/passes/internal/edit"
)

// stage is some passes that run in rounds, since what one of them does may give another
// more to do. Every body gets the first round. The others are for the bodies that fit the
// work budget, and cost nothing once a round has changed nothing.
type stage struct {
	passes string
	rounds int
	// only may limit even the first round.
	only edit.Occasion
}

var (
	withProcedures = edit.Occasion{ForCalls: true}
	withinBudget   = edit.Occasion{Repeat: true}
)

// levels has the stages of -O0, -O1 and -O2.
var levels = [...][]stage{
	{},
	{{passes: "cse copyprop dce", rounds: 1}},
	{
		// Remove calls. Equal ones are shared first, and a procedure is judged once it is clean.
		{passes: "gvn cse", rounds: 1, only: edit.Occasion{ForCalls: true, Repeat: true}},
		{passes: "gvn dce simplifycfg ipconst deadarg tailcall inline deadproc promote", rounds: 3, only: withProcedures},
		// Reach the normal form, move work out of loops, and remove checks. Each feeds the others.
		{passes: "unfold gvn rotate thread ranges dse dce simplifycfg reassociate licm bounds hoistif", rounds: 3},
		// Copy loops, so that they can do without more, and clean up the copies. A loop
		// whose inner loops have gone is innermost in the next round.
		{passes: "version unswitch select closedform", rounds: 1},
		{passes: "zeros closedform counters peel gvn thread dce simplifycfg licm select", rounds: 3, only: withinBudget},
		{passes: "ranges version unswitch closedform", rounds: 1, only: withinBudget},
		// Make each trip cheaper, and tidy what is left.
		{passes: "carry", rounds: 1},
		{passes: "pre rotate gvn dce simplifycfg reassociate licm bounds", rounds: 1, only: withinBudget},
		{passes: "strength", rounds: 1},
		{passes: "copyprop dce unroll simplifycfg ranges gvn licm", rounds: 1, only: withinBudget},
		{passes: "cse copyprop dse dce simplifycfg", rounds: 1},
	},
}

// ordering is a rule that -O2 keeps even for a body that gets only first rounds.
type ordering struct{ first, then, why string }

// prerequisites are the rules by which the pass "then" never runs unless "first" has run.
var prerequisites = []ordering{
	{"gvn", "inline", "equal calls are shared before each is copied, and sizes do not depend on spelling"},
	{"gvn", "ipconst", "it sees only literal arguments"},
	{"tailcall", "inline", "a procedure that has become a loop is no longer recursive"},
	{"deadproc", "promote", "a global is private only when the procedures that used it are gone"},
	{"rotate", "licm", "what may stop the program moves only if the loop is sure to run it"},
	{"gvn", "licm", "a copy hides that its value is invariant"},
	{"reassociate", "licm", "the invariant terms of a sum must stand together"},
	{"bounds", "version", "a check that is proved needs no test before the loop"},
	{"dce", "closedform", "a sum that nothing needs would keep the loop"},
	{"licm", "strength", "a step must be invariant"},
}

// followUps are the rules by which the pass "first" never runs unless "then" runs later.
var followUps = []ordering{
	{"cse", "copyprop", "it leaves copies"},
	{"carry", "copyprop", "it leaves copies"},
	{"strength", "copyprop", "it leaves copies"},
	{"copyprop", "dce", "it leaves the copies that nothing reads any more"},
	{"gvn", "dce", "it leaves what it has made needless"},
	{"dse", "dce", "it leaves the work that went into the stores"},
	{"inline", "deadproc", "it leaves procedures that nothing calls"},
	{"unswitch", "simplifycfg", "it leaves jumps to jumps"},
}

// Level returns the pipeline of -O0, -O1 or -O2; any other level gets the nearest.
// A pass stands in it once for each round of its stage.
func Level(level int) (pipeline []Pass) {
	for _, stage := range levels[min(max(level, 0), len(levels)-1)] {
		for round := range stage.rounds {
			for name := range strings.FieldsSeq(stage.passes) {
				pass, _ := find(name)
				pass.occasion = stage.only
				pass.occasion.Repeat = pass.occasion.Repeat || round > 0
				pipeline = append(pipeline, pass)
			}
		}
	}
	return pipeline
}
