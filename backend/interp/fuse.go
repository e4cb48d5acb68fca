package interp

import "sync"

// run is the opcodes of two or three instructions in a row; a third may be 0.
type run [3]opcode

var superOpcodes = sync.OnceValue(func() map[run]opcode {
	opcodes := make(map[run]opcode, len(supers))
	for i, parts := range supers {
		opcodes[parts] = firstSuper + opcode(i)
	}
	return opcodes
})

// fuse lets each instruction run its followers too, where there is a
// superinstruction for that. They stay in place, so a jump may still lead to one.
func (code bytecode) fuse() {
	opcodes := superOpcodes()
	for i := range code {
		var parts run
		for n, in := range code[i:min(i+len(parts), len(code))] {
			parts[n] = in.op
			if super, exists := opcodes[parts]; exists {
				code[i].op = super
			}
		}
	}
}
