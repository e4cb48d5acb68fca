package ir

import (
	"fmt"
	"slices"
	"strings"
)

// SetLiveOut makes the program end by printing just the named source
// variables, sorted bytewise, in place of any final state it printed before.
// On optimised code it can only drop variables: the others' values are gone.
func (p *Program) SetLiveOut(names []string) error {
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	byName := make(map[string]Var, len(p.Variables))
	for i, variable := range p.Variables {
		byName[variable.Name] = Var(i + 1)
	}
	shown := p.shownVariables()
	wanted := make([]bool, len(p.Variables)+1)
	for _, name := range names {
		v := byName[name]
		if v == NoVar {
			return fmt.Errorf("the program has no variable %q%s", name, p.variableHint())
		}
		if p.Optimised && !shown[v] {
			return fmt.Errorf("this IR was optimised without keeping the final value of %q; compile it again from the source", name)
		}
		wanted[v] = true
	}
	for b := range p.Blocks {
		block := &p.Blocks[b]
		block.Instrs = slices.DeleteFunc(block.Instrs, func(in Instr) bool {
			return in.Op == Final && (!p.Optimised || !wanted[in.Ref])
		})
		if block.End.Op != Halt || p.Optimised {
			continue
		}
		block.Instrs = slices.Grow(block.Instrs, len(names))
		for _, name := range names {
			v := byName[name]
			block.Instrs = append(block.Instrs, Instr{Op: Final, A: v.Operand(), Ref: int32(v)})
		}
	}
	return nil
}

func (p *Program) shownVariables() []bool {
	shown := make([]bool, len(p.Variables)+1)
	for b := range p.Blocks {
		for i := range p.Blocks[b].Instrs {
			if in := &p.Blocks[b].Instrs[i]; in.Op == Final {
				shown[in.Ref] = true
			}
		}
	}
	return shown
}

func (p *Program) variableHint() string {
	const most = 20
	var names []string
	for _, variable := range p.Variables[:min(most, len(p.Variables))] {
		names = append(names, variable.Name)
	}
	if len(names) == 0 {
		return ""
	}
	slices.Sort(names)
	if len(p.Variables) > most {
		names = append(names, "…")
	}
	return "; it has " + strings.Join(names, ", ")
}
