package bench

import (
	"fmt"
	"slices"
	"strconv"

	"whilec/passes"
)

// Pipeline is a list of passes with the name that its rows carry.
type Pipeline struct {
	Name   string
	Passes []passes.Pass
}

// Level returns the pipeline -O0, -O1 or -O2.
func Level(level int) Pipeline {
	return Pipeline{"-O" + strconv.Itoa(level), passes.Level(level)}
}

// Plan says which rows each program gets, beyond those of the three levels.
type Plan struct {
	// Pipelines get a row each, and are what the studies take apart.
	Pipelines []Pipeline
	// Each adds a row after every pass, and Without one with each pass left out.
	Each, Without bool
	// Sweep adds a row for each of these numbers of registers.
	Sweep []int
	// Registers is the number that all other rows use.
	Registers int
}

// Study is the question that a row helps to answer.
type Study string

const (
	studyPipelines Study = "pipelines"
	studyEach      Study = "each"
	studyWithout   Study = "without"
	studySweep     Study = "sweep"
)

// variant is one way to compile a program.
type variant struct {
	// name is unique; label is enough within the variant's group.
	name, label string
	group       group
	passes      []passes.Pass
	registers   int
	// against indexes the variant that this one is best compared with.
	against int
	// whole is the pipeline that the variant is a part of.
	whole []passes.Pass
}

// group is one study of one pipeline, shown as one table.
type group struct {
	study Study
	of    string
}

// variants lists the rows of a program. The first is -O0.
func (p *Plan) variants() []variant {
	pipelines := []Pipeline{Level(0), Level(1), Level(2)}
	var studied []int
	for _, given := range p.Pipelines {
		i := slices.IndexFunc(pipelines, func(known Pipeline) bool { return known.Name == given.Name })
		if i < 0 {
			i, pipelines = len(pipelines), append(pipelines, given)
		}
		if !slices.Contains(studied, i) {
			studied = append(studied, i)
		}
	}
	var list []variant
	for _, pipeline := range pipelines {
		list = append(list, variant{
			name: pipeline.Name, label: pipeline.Name, group: group{study: studyPipelines},
			passes: pipeline.Passes, registers: p.Registers,
		})
	}
	for _, i := range studied {
		if p.Each {
			list = appendPrefixes(list, i)
		}
		if p.Without {
			list = appendOmissions(list, i)
		}
		list = appendSweep(list, i, p.Sweep)
	}
	return list
}

// derive returns a copy of list[whole] as a row of a study of it.
func derive(list []variant, whole int, study Study, relation, label string) variant {
	v := list[whole]
	v.group, v.whole = group{study, v.name}, v.passes
	v.name, v.label, v.against = v.name+" "+relation+" "+label, label, whole
	return v
}

func appendPrefixes(list []variant, whole int) []variant {
	previous := 0
	for i, pass := range list[whole].passes {
		v := derive(list, whole, studyEach, "after", fmt.Sprintf("%d %s", i+1, pass.Name()))
		v.passes, v.against = v.passes[:i+1], previous
		previous, list = len(list), append(list, v)
	}
	return list
}

// appendOmissions leaves out every run of a pass at once, since a later run
// would make up for an earlier one.
func appendOmissions(list []variant, whole int) []variant {
	for i, pass := range list[whole].passes {
		same := func(other passes.Pass) bool { return other.Name() == pass.Name() }
		if slices.IndexFunc(list[whole].passes, same) == i {
			v := derive(list, whole, studyWithout, "without", pass.Name())
			v.passes = slices.DeleteFunc(slices.Clone(v.passes), same)
			list = append(list, v)
		}
	}
	return list
}

func appendSweep(list []variant, whole int, counts []int) []variant {
	for _, registers := range slices.Compact(slices.Sorted(slices.Values(counts))) {
		v := derive(list, whole, studySweep, "with", fmt.Sprintf("%d registers", registers))
		v.registers = registers
		list = append(list, v)
	}
	return list
}
