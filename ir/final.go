package ir

import (
	"fmt"
	"slices"
	"strings"
)

// SetLiveOut makes the program end by printing just the named source variables
// and arrays, sorted bytewise, in place of any final state it printed before.
// On optimised code it can only drop names: the others' values are gone.
func (p *Program) SetLiveOut(names []string) error {
	known := p.finalsByName()
	var wanted []Instr
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		final, found := known[name]
		if !found {
			return fmt.Errorf("the program has no variable %q%s", name, p.variableHint())
		}
		wanted = append(wanted, final)
	}
	if p.Optimised {
		return p.keepFinals(wanted)
	}
	p.removeFinals(func(string) bool { return true })
	code := slices.Concat(p.loadsFor(wanted), wanted)
	for b := range p.Blocks {
		if block := &p.Blocks[b]; block.End.Op == Halt {
			block.Instrs = append(block.Instrs, code...)
		}
	}
	return nil
}

// finalsByName returns the instruction that shows each name of the source.
func (p *Program) finalsByName() map[string]Instr {
	finals := make(map[string]Instr, len(p.Variables))
	for i, variable := range p.Variables {
		v := Var(i + 1)
		finals[variable.Name] = Instr{Op: Final, A: v.Operand(), Ref: int32(v)}
	}
	for id, array := range p.Arrays {
		if array.InSource() {
			finals[array.Name] = Instr{Op: FinalArray, Ref: int32(id)}
		}
	}
	return finals
}

// shownName returns the name that an instruction of the final state shows, or "".
func (p *Program) shownName(in *Instr) string {
	if in.Op == Final {
		return p.Variables[in.Ref-1].Name
	}
	if in.Op == FinalArray {
		return p.Arrays[in.Ref].Name
	}
	return ""
}

// loadsFor fetches those of the variables to be shown that live in globals.
func (p *Program) loadsFor(finals []Instr) []Instr {
	globals := make(map[string]GlobalID, len(p.Globals))
	for id, global := range p.Globals {
		globals[global.Name] = GlobalID(id)
	}
	var loads []Instr
	for _, final := range finals {
		id, shared := globals[p.shownName(&final)]
		if shared && final.Op == Final {
			loads = append(loads, Instr{Op: LoadGlobal, Dst: final.A.Var(), Ref: int32(id)})
		}
	}
	return loads
}

// keepFinals removes the rest of the final state from optimised code.
func (p *Program) keepFinals(wanted []Instr) error {
	shown := map[string]bool{}
	for b := range p.Blocks {
		for i := range p.Blocks[b].Instrs {
			shown[p.shownName(&p.Blocks[b].Instrs[i])] = true
		}
	}
	kept := map[string]bool{}
	for _, final := range wanted {
		name := p.shownName(&final)
		if !shown[name] {
			return fmt.Errorf("this IR was optimised without keeping the final value of %q; compile it again from the source", name)
		}
		kept[name] = true
	}
	p.removeFinals(func(name string) bool { return !kept[name] })
	return nil
}

func (p *Program) removeFinals(unwanted func(name string) bool) {
	for b := range p.Blocks {
		block := &p.Blocks[b]
		block.Instrs = slices.DeleteFunc(block.Instrs, func(in Instr) bool {
			name := p.shownName(&in)
			return name != "" && unwanted(name)
		})
	}
}

// SourceNames returns the names that a run can give values to, and that the
// final state can show: the main program's variables, and then its arrays.
func (p *Program) SourceNames() []string {
	names := make([]string, 0, len(p.Variables)+len(p.Arrays))
	for _, variable := range p.Variables {
		names = append(names, variable.Name)
	}
	for _, array := range p.Arrays {
		if array.InSource() {
			names = append(names, array.Name)
		}
	}
	return names
}

func (p *Program) variableHint() string {
	const most = 20
	all := p.SourceNames()
	if len(all) == 0 {
		return ""
	}
	names := slices.Sorted(slices.Values(all[:min(most, len(all))]))
	if len(all) > most {
		names = append(names, "…")
	}
	return "; it has " + strings.Join(names, ", ")
}
