package ir

import (
	"errors"
	"fmt"
)

// nameSet checks that the names in one table are well formed and distinct.
type nameSet struct {
	what       string
	wellFormed func(string) bool
	taken      map[string]bool
}

func newNameSet(what string, wellFormed func(string) bool) nameSet {
	return nameSet{what, wellFormed, map[string]bool{}}
}

func (s nameSet) add(name string) error {
	if !s.wellFormed(name) || s.taken[name] {
		return fmt.Errorf("the %s name %q is malformed or used twice", s.what, name)
	}
	s.taken[name] = true
	return nil
}

// verifyRootTables checks the globals and the headers of the procedures.
func (p *Program) verifyRootTables() error {
	if p.root != nil && len(p.Globals)+len(p.Procedures) > 0 {
		return errors.New("only the main program has globals and procedures")
	}
	globals := newNameSet("global", isDottedName)
	for _, global := range p.Globals {
		if err := globals.add(global.Name); err != nil {
			return err
		}
	}
	procedures := newNameSet("procedure", isDottedName)
	for _, procedure := range p.Procedures {
		if err := procedures.add(procedure.Name); err != nil {
			return err
		}
		if procedure.Body == nil || procedure.Body.root != p {
			return fmt.Errorf("the body of %s was not made for this program", procedure.Name)
		}
		if err := procedure.verifyParameters(); err != nil {
			return fmt.Errorf("procedure %s: %w", procedure.Name, err)
		}
	}
	return nil
}

func (p *Procedure) verifyParameters() error {
	if len(p.Parameters) > MaxParameters {
		return fmt.Errorf("there are more than %d parameters", MaxParameters)
	}
	listed := map[Parameter]bool{}
	for i, parameter := range p.Parameters {
		if !p.Body.canReceive(parameter) || listed[parameter] {
			return fmt.Errorf("parameter %d is unknown or listed twice", i+1)
		}
		listed[parameter] = true
	}
	for id, array := range p.Body.Arrays {
		if array.Kind == ParameterArray && !listed[Parameter{Array: ArrayID(id)}] {
			return fmt.Errorf("the array %s is not among the parameters", array.Name)
		}
	}
	return nil
}

func (p *Program) canReceive(parameter Parameter) bool {
	if !parameter.IsArray() {
		return parameter.Var > NoVar && !p.IsTemp(parameter.Var) && parameter.Array == 0
	}
	known := 0 <= parameter.Array && int(parameter.Array) < len(p.Arrays)
	return known && p.Arrays[parameter.Array].Kind == ParameterArray
}

// verifyNames checks the variables, temporaries and arrays of one body.
func (p *Program) verifyNames() error {
	variables := newNameSet("variable", isName)
	for _, variable := range p.Variables {
		if err := variables.add(variable.Name); err != nil {
			return err
		}
	}
	for _, name := range p.tempNames {
		if !isDottedName(name) {
			return fmt.Errorf("the temporary's name %q is malformed", name)
		}
	}
	arrays := newNameSet("array", isDottedName)
	imported := map[ArrayID]bool{}
	for _, array := range p.Arrays {
		if err := arrays.add(array.Name); err != nil {
			return err
		}
		// A run and the final state know the main program's names alone.
		if p.root == nil && (array.Kind != OwnArray || variables.taken[array.Name]) {
			return fmt.Errorf("the main program's array %s must be its own, and not named like a variable", array.Name)
		}
		if array.Kind != GlobalArray {
			continue
		}
		if array.Global < 0 || int(array.Global) >= len(p.root.Arrays) || imported[array.Global] {
			return fmt.Errorf("the global array %s is unknown or listed twice", array.Name)
		}
		imported[array.Global] = true
	}
	return nil
}
