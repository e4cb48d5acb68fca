package report

import (
	"whilec/ir"
	"whilec/passes"
)

// outcome is what one of the two pipelines makes of the program.
type outcome struct {
	Name string `json:"name"`
	// Passes has those that ran, in order.
	Passes []passRun `json:"passes"`
	// Size counts instructions. Listing is an index into archive.Listings.
	Size    int `json:"size"`
	Listing int `json:"listing"`
	// Run is nil if there is no count, and then Notices says why.
	Run     *run     `json:"run,omitempty"`
	Notices []string `json:"notices,omitempty"`
}

type passRun struct {
	Name    string `json:"name"`
	Changed bool   `json:"changed"`
}

// optimise runs a pipeline on a copy of the code.
func (b *builder) optimise(pipeline Pipeline, options passes.Options) (*ir.Program, error) {
	code := b.code.Clone()
	options.VerifyEach, options.VerifyTemporaries = b.VerifyEach, b.VerifyEach
	return code, passes.RunContext(b.ctx, code, pipeline.Passes, options)
}

// runOutcome runs a pipeline and then the program, and adds how that came out.
func (b *builder) runOutcome(pipeline Pipeline) error {
	o := outcome{Name: pipeline.Name, Passes: []passRun{}}
	code, err := b.optimise(pipeline, passes.Options{
		After: func(step passes.Step) { o.Passes = append(o.Passes, passRun{step.Pass.Name(), step.Changed}) },
	})
	if err != nil {
		return err
	}
	meter := b.newMeter()
	o.Run = meter.first(code)
	cost := meter.finish()
	o.Notices, b.data.Cost.Setting = cost.Notices, cost.Setting
	o.Size, o.Listing = code.TotalSize(), b.list(code, false)
	b.data.Outcomes = append(b.data.Outcomes, o)
	return nil
}

// addOutcome adds how the stages came out, without running them again.
func (b *builder) addOutcome(code *ir.Program) {
	stages := b.data.Stages[:len(b.data.Stages)-1] // without the LLVM IR
	last := stages[len(stages)-1]
	o := outcome{Name: b.Pipeline.Name, Passes: []passRun{}, Size: last.Size, Run: last.Run, Notices: b.data.Cost.Notices}
	for _, s := range stages[1:] {
		o.Passes = append(o.Passes, passRun{s.Name, s.Changed})
	}
	// The code is filed again, since rows are only matched from one listing to the next.
	o.Listing = b.list(code, false)
	b.data.Outcomes = append(b.data.Outcomes, o)
}
