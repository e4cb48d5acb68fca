package report

import (
	"slices"
	"sort"

	"whilec/ir"
)

// maxRowBytes is where a row is clipped; only a long string or name gets there.
const maxRowBytes = 400

// row is a line of a listing. Its position tells it from others with the same text.
type row struct {
	text string
	pos  ir.Pos
	// procedure names the body, and owner is the label of the block that a jump with no position ends.
	procedure string
	owner     int32
}

// archive holds the code of every stage. A row keeps its id for as long as no
// pass rewrites or moves it, so the rows that any two stages share are in the
// same order in both, and the page can compare them without searching.
type archive struct {
	// Texts and Lines give the text and the source line (0 for none) of each id.
	Texts    []string  `json:"texts"`
	Lines    []int32   `json:"lines"`
	Listings []listing `json:"listings"`

	latest []row // of the last listing
}

// listing is the code of one or more stages.
type listing struct {
	Rows    []int   `json:"rows"`
	Drawing drawing `json:"drawing"`
	Refusal string  `json:"refusal,omitempty"`
}

func newArchive() *archive {
	return &archive{Texts: []string{}, Lines: []int32{}, Listings: []listing{}}
}

// add files a listing, and returns its index.
func (a *archive) add(rows []row, picture drawing) int {
	ids := make([]int, len(rows))
	for i, earlier := range survivors(a.latest, rows) {
		if earlier >= 0 {
			ids[i] = a.Listings[len(a.Listings)-1].Rows[earlier]
			continue
		}
		ids[i] = len(a.Texts)
		a.Texts, a.Lines = append(a.Texts, clip(rows[i].text, maxRowBytes)), append(a.Lines, rows[i].pos.Line)
	}
	a.latest, a.Listings = rows, append(a.Listings, listing{Rows: ids, Drawing: picture})
	return len(a.Listings) - 1
}

// refuse files a listing that is not shown, and returns its index.
func (a *archive) refuse(refusal string) int {
	a.latest, a.Listings = nil, append(a.Listings, listing{Rows: []int{}, Drawing: drawing{Refusal: refusal}, Refusal: refusal})
	return len(a.Listings) - 1
}

// survivors gives each row of after its index in before, or -1 if it is new or
// has moved. Rows are nearly unique, so the most that keep their order are a
// longest increasing subsequence, however many edits lie between them.
func survivors(before, after []row) []int {
	places := make(map[row][]int, len(before))
	for i, r := range before {
		places[r] = append(places[r], i)
	}
	origin, previous := make([]int, len(after)), make([]int, len(after))
	tails := []int{-1} // tails[n] is the row that ends the best run of n
	for i, r := range after {
		if len(places[r]) == 0 {
			continue
		}
		origin[i], places[r] = places[r][0], places[r][1:]
		n := sort.Search(len(tails)-1, func(n int) bool { return origin[tails[n+1]] > origin[i] })
		if previous[i] = tails[n]; n+1 == len(tails) {
			tails = append(tails, i)
		} else {
			tails[n+1] = i
		}
	}
	kept := slices.Repeat([]int{-1}, len(after))
	for i := tails[len(tails)-1]; i >= 0; i = previous[i] {
		kept[i] = origin[i]
	}
	return kept
}

// rowsOf lists code as Program.Listing does.
func rowsOf(code *ir.Program) []row {
	rows := bodyRows(code, "")
	for _, p := range code.Procedures {
		rows = append(rows, row{procedure: p.Name}, row{text: p.Signature()})
		rows = append(rows, bodyRows(p.Body, p.Name)...)
	}
	return rows
}

func bodyRows(body *ir.Program, procedure string) (rows []row) {
	for b := range body.Blocks {
		block := &body.Blocks[b]
		rows = append(rows, row{text: block.Name() + ":", procedure: procedure})
		for i := range block.Instrs {
			rows = append(rows, row{text: "  " + body.InstrText(&block.Instrs[i]), pos: block.Instrs[i].Pos, procedure: procedure})
		}
		end := row{text: "  " + body.EndText(block), pos: block.End.Pos, procedure: procedure}
		if block.End.Op == ir.Jump && end.pos == (ir.Pos{}) {
			end.owner = block.Label
		}
		rows = append(rows, end)
	}
	return rows
}
