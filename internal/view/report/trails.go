package report

import (
	"slices"
	"strings"

	"whilec/backend/regalloc"
	"whilec/internal/sys/lazy"
	"whilec/internal/teach/worksheet"
	"whilec/ir"
)

// maxTrailInstructions bounds the programs in which a value is followed.
const maxTrailInstructions = 3_000

// trails says where the value of a source line goes, for when no instruction of the line is left.
type trails struct {
	// Readers has, for each line that assigns, the other lines that may read the value.
	Readers map[int32][]int32 `json:"readers,omitempty"`
	// Merges has, for each line, the ids of the φ rows of the LLVM IR that its copies became operands of.
	Merges map[int32][]int `json:"merges,omitempty"`
}

// addReaders fills in Readers from the definition-use chains of the source.
func (b *builder) addReaders() {
	if b.listing.Len() > maxTrailInstructions {
		return
	}
	sheet, err := worksheet.Solve(b.listing, worksheet.Options{Analysis: "chains"})
	if err != nil { // the chains are too many, and so would the readers be
		return
	}
	lineOf := map[string]int32{} // by label
	for _, row := range sheet.Rows {
		lineOf[sheet.Label(row.First)] = sheet.Blocks[row.First].Pos.Line
	}
	b.data.Readers = map[int32][]int32{}
	for _, row := range sheet.Rows {
		line := sheet.Blocks[row.First].Pos.Line
		for _, chain := range sheet.Answers()[worksheet.Exit].Cell(row.First).Items {
			readers := append([]int32{}, b.data.Readers[line]...)
			for label := range strings.SplitSeq(strings.Trim(chain.Value, "{}"), ", ") {
				if reader := lineOf[label]; reader != 0 && reader != line {
					readers = append(readers, reader)
				}
			}
			slices.Sort(readers)
			b.data.Readers[line] = slices.Compact(readers)
		}
	}
}

// phiSite is where a φ stands: in the nth function of the module, at the top of a block, for a register.
type phiSite struct {
	function        int
	block, register string
}

var phiRow = lazy.Regexp(`^  %(r\d+)\.\d+ = phi `)

// findPhis returns the index of each φ for a register.
func findPhis(module []row) map[phiSite]int {
	phis, at := map[phiSite]int{}, phiSite{function: -1}
	for i, r := range module {
		switch {
		case strings.HasPrefix(r.text, "define "):
			at.function++
		case strings.HasSuffix(r.text, ":"):
			at.block = strings.TrimSuffix(r.text, ":")
		case phiRow().MatchString(r.text):
			at.register = phiRow().FindStringSubmatch(r.text)[1]
			phis[at] = i
		}
	}
	return phis
}

// addMerges fills in Merges. A copy into a register is no instruction in SSA
// form: its value is written straight into whatever reads it, which is often a φ.
func (b *builder) addMerges(code *ir.Program, allocation *regalloc.Allocation, module []row, ids []int) {
	if code.TotalSize() > maxTrailInstructions {
		return
	}
	phis := findPhis(module)
	allocations := append([]*regalloc.Allocation{allocation}, allocation.Procedures...)
	b.data.Merges = map[int32][]int{}
	for function, body := range slices.Collect(code.Bodies()) {
		search := phiSearch{body, allocations[function].Locations, function, phis}
		for id := range body.Blocks {
			for i, in := range body.Blocks[id].Instrs {
				if in.Op != ir.Copy || in.Pos.Line == 0 {
					continue
				}
				for _, phi := range search.after(ir.BlockID(id), i) {
					b.data.Merges[in.Pos.Line] = append(b.data.Merges[in.Pos.Line], ids[phi])
				}
			}
		}
	}
}

// phiSearch looks for φ rows in the function of one body.
type phiSearch struct {
	body      *ir.Program
	locations []regalloc.Location
	function  int
	phis      map[phiSite]int
}

// after returns the first φ on each path on which the register that an instruction writes keeps its value.
func (s phiSearch) after(start ir.BlockID, index int) (found []int) {
	instrs := s.body.Blocks[start].Instrs
	register := s.locations[instrs[index].Dst]
	overwrites := func(in ir.Instr) bool { return in.Dst != ir.NoVar && s.locations[in.Dst] == register }
	if slices.ContainsFunc(instrs[index+1:], overwrites) {
		return nil
	}
	seen := map[ir.BlockID]bool{}
	for queue := slices.Clone(s.body.Blocks[start].Successors()); len(queue) > 0; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		block := &s.body.Blocks[queue[0]]
		phi, merges := s.phis[phiSite{s.function, block.Name(), register.String()}]
		if merges {
			found = append(found, phi)
		} else if !slices.ContainsFunc(block.Instrs, overwrites) {
			queue = append(queue, block.Successors()...)
		}
	}
	return found
}
