package browser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
)

// The two worked examples, with a block to a line.
const (
	live      = "x := 1;\nwhile y > 0 do\n  x := x - 1;\nx := 2"
	available = "x := a + b;\ny := a * b;\nwhile y > a + b do (\n  a := a + 1;\n  x := a + b)"
)

// vector returns the facts on the graph: every entry, and then every exit.
func (p page) vector() string {
	const facts = `[...e.querySelectorAll(".fact:not(.gone), .note")].map((f) => f.textContent).join(",")`
	return strings.Join(append(p.each(".slot.entry", facts), p.each(".slot.exit", facts)...), " | ")
}

func TestAscendingChain(t *testing.T) {
	p := open(t, "live.while", live)
	chain := []string{
		"∅ | ∅ | ∅ | ∅ | ∅ | ∅ | ∅ | ∅",
		"∅ | y | x | ∅ | ∅ | ∅ | ∅ | ∅",
		"∅ | y | x | ∅ | y | x | y | ∅",
		"y | x,y | x,y | ∅ | y | x | y | ∅",
		"y | x,y | x,y | ∅ | x,y | x,y | x,y | ∅",
	}
	assert.Equal(t, chain[4], p.vector(), "the page opens on the solution")
	for step, changes := range []int{0, 2, 3, 3, 3} {
		p.click("#step-next")
		assert.Equal(t, fmt.Sprintf("step %d of 4", step), p.text("#step-status"))
		assert.Equal(t, chain[step], p.vector())
		assert.Len(t, p.texts(".slot.changed"), changes)
	}
	p.press("[")
	assert.Equal(t, chain[3], p.vector())
	assert.Equal(t, []string{"y", "x", "y"}, p.texts(".slot .fact.new"))
	assert.Equal(t, []string{"LVIn1", "LVIn2", "LVIn3"}, p.texts(".step .chip"))
}

func TestDescendingChain(t *testing.T) {
	p := open(t, "available.while", available)
	p.press("a")
	short := strings.NewReplacer("a + b,a * b,a + 1", "⊤", "a + b,a * b", "P", "a + b", "S", " |", "")
	for _, want := range []string{
		"⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤", "∅ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ⊤ ∅ ⊤", "∅ ⊤ ⊤ ⊤ ∅ S ⊤ ⊤ ∅ ⊤", "∅ S ⊤ ⊤ ∅ S ⊤ ⊤ ∅ S",
		"∅ S S ⊤ ∅ S P ⊤ ∅ S", "∅ S S ⊤ ∅ S P S ∅ S", "∅ S S S ∅ S P S ∅ S",
	} {
		p.press("]")
		assert.Equal(t, want, short.Replace(p.vector()))
	}
	assert.Equal(t, []string{"a * b", "a + 1"}, p.texts(".slot .fact.gone"))
}

func TestWitnessPaths(t *testing.T) {
	p := open(t, "live.while", live)
	p.click(`.node[data-block="1"] .entry .fact`)
	assert.Contains(t, p.text(".why p"), "x is live at the entry of 2")
	assert.Equal(t, []string{"2", "3"}, p.texts(".path .place"))
	assert.Equal(t, []string{"1→2"}, p.each(".edge.on-path", `e.dataset.from + "→" + e.dataset.to`))
	assert.Equal(t, "uses x", p.text(".role"))
	p.click(`.node[data-block="2"] .exit .fact`)
	assert.Contains(t, p.text(".why p"), "x is live at the exit of 3")

	p = open(t, "available.while", available)
	p.press("ajjjj")
	p.click(".chip.absent")
	assert.Contains(t, p.text(".why p"), "a * b is not available at the entry of 4")
	assert.Equal(t, []string{"4", "5", "3", "4"}, p.texts(".path .place"))
	assert.Equal(t, "kills a * b", p.text(".path li:first-child .role"))
	p.press(kb.Escape)
	assert.Empty(t, p.texts(".on-path"))
}

func TestSwitchPass(t *testing.T) {
	p := open(t, "p.while", "x := a;\ny := x + b;\nprint y", "--passes", "rotate,copyprop,licm,dce")
	p.click("#tab-passes")
	assert.Equal(t, []string{"lowered", "copyprop", "dce", "LLVM IR"}, p.texts(".stage .name"), "unchanged passes are folded")
	assert.Equal(t, "y := x + b", p.text(".row.removed code"))
	assert.Equal(t, "y := a + b", p.text(".row.added code"))
	assert.Equal(t, []string{"x", "a"}, p.texts("mark"))
	assert.Equal(t, "line 2", p.text(".remark .place"))

	p.click(`.stage[data-stage="4"]`)
	assert.Equal(t, "x := a", p.text(".row.removed code"))
	assert.Empty(t, p.texts(".row.added"))
	p.press("[")
	assert.Equal(t, "copyprop", p.text(`.stage[aria-current="true"] .name`))
}

func TestCompareStages(t *testing.T) {
	p := open(t, "p.while", "x := a;\nprint x", "--passes", "copyprop,dce")
	p.press("3")
	assert.Equal(t, []string{"b1:", "x := a", "print x", "halt"}, p.texts(".pair > :first-child code"))
	assert.Equal(t, []string{"b1:", "print a", "halt"}, p.texts(".pair > :last-child code"))
	p.press("[")
	assert.Equal(t, []string{"b1:", "x := a", "print a", "halt"}, p.texts(".pair > :last-child code"))
}

func TestFollowLine(t *testing.T) {
	p := open(t, "p.while", "k := 6;\nx := a * k;\nprint x", "--passes", "constprop,dce")
	p.click("#line-2")
	p.click("#tab-line")
	assert.Equal(t, []string{"lowered", "1. constprop", "LLVM IR"}, p.texts(".entry .link"))
	assert.Equal(t, "x := a * 6", p.text(".entry .added code"))
	assert.Regexp(t, `= mul .*i64 .*, 6\b`, p.text(".entry:last-child code"))

	p.press("2")
	p.click(`.stage[data-stage="0"]`)
	assert.Equal(t, "x := a * k", p.text(".stage-body .chosen code"))
	p.click(`.stage[data-stage="3"]`)
	assert.Contains(t, p.text(".stage-body .chosen code"), "= mul ")
	p.press("5k")
	assert.Contains(t, p.text(`.entry[data-stage="2"]`), "No instruction of this line is left. Its value went to line 2")
	assert.Equal(t, "x := a * 6", p.text(`.entry[data-stage="2"] .heir code`))
}

func TestRegisters(t *testing.T) {
	p := open(t, "p.while", "read a; read b; read c; print a; print a; print b; print b; print c", "--registers", "2")
	p.press("6")
	assert.Equal(t, []string{"r0", "r1", "s0"}, p.texts(".lane-names span"))
	assert.Len(t, p.texts(".rivalry[data-ends]"), 3)
	fills := p.each(".interference circle", "getComputedStyle(e).fill")
	assert.NotEqual(t, fills[0], fills[1], "each register has its colour")
	assert.Equal(t, "c", p.text(".spills .variable"))
	p.click(".spills .variable")
	assert.Equal(t, "c is in slot s0", p.text(".variable-details h3"))
	assert.Equal(t, "c", p.text(".range.picked"))
	assert.ElementsMatch(t, []string{"a", "b"}, p.texts(".range.rival"))
}

func TestCost(t *testing.T) {
	p := open(t, "p.while", "while n > 0 do (dead := n; n := n - 1); print n", "n=10", "--passes", "dce")
	p.press("7")
	assert.Equal(t, []string{"44", "34"}, p.texts(".chart td:nth-child(3)"))
	assert.Empty(t, p.texts(".notice"))

	p = open(t, "p.while", "read n; print n")
	p.press("7")
	assert.Contains(t, p.text(".notice"), "Input is missing")
	assert.Contains(t, p.text(".headline"), "not measured")
}

func TestKeyboardAndTheme(t *testing.T) {
	p := open(t, "live.while", live)
	p.do(chromedp.Focus(chromedp.CSS(".canvas")))
	p.press(kb.ArrowDown + kb.ArrowDown)
	assert.Equal(t, "y > 0", p.text(".node.current .code"))
	p.do(chromedp.Focus(chromedp.CSS("button.fact")))
	p.press(kb.Enter)
	assert.Contains(t, p.text(".why p"), "x is live")
	assert.Equal(t, "x", p.text(":focus"), "the focus stays on the fact")

	const background = "getComputedStyle(document.body).backgroundColor"
	assert.Equal(t, "rgb(255, 255, 255)", evaluate[string](p, background))
	p.press("t")
	assert.Equal(t, "rgb(20, 23, 29)", evaluate[string](p, background))

	p.do(chromedp.Poll[chromedp.Void](`location.hash.includes("theme")`), chromedp.Reload())
	assert.Contains(t, p.text(".why p"), "x is live", "the address keeps what was chosen")
}

func TestTextStaysText(t *testing.T) {
	const text = "</script></template></svg><img src=x onerror=console.log(1)><!-- {{data}} &amp;"
	program := []string{"# " + text, `print "` + text + `"`}
	p := open(t, "<img src=x>{{script}}.while", strings.Join(program, "\n"))
	assert.Equal(t, program, p.texts("#source code"))
	assert.Equal(t, "<img src=x>{{script}}.while", p.text(".file"))
	assert.Contains(t, p.text(".node .code"), "</script></template></svg><img")
	p.tour(func() { assert.Zero(t, evaluate[int](p, "document.images.length")) })
}

// The measuring is the browser's, in its own font.
func TestEverythingFits(t *testing.T) {
	p := open(t, "fridays.while", example(t, "kernels/fridays.while"))
	p.do(chromedp.EmulateViewport(1024, 768))
	measured := 0
	p.tour(func() {
		room := p.each(".node text", `e.getBBox().x + e.getBBox().width <= e.closest(".node").querySelector(".shape").getBBox().width`)
		assert.NotContains(t, room, "false", "text leaves its block")
		measured += len(room)
		assert.Equal(t, []int{1024, 768}, evaluate[[]int](p, "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"))
	})
	assert.Positive(t, measured)
}

func TestOddPrograms(t *testing.T) {
	for name, program := range map[string]string{
		"empty.while":   "",
		"endless.while": "while true do 变量 := 变量 + 1; print 1 / 0",
		"irreducible.wir": "wir 1\nsource \"absent.while\"\nvars x\nb1:\n  if x < 1 goto b2 else b3 @90:1\n" +
			"b2:\n  x := x + 1\n  goto b3\nb3:\n  if x < 9 goto b2 else b4\nb4:\n  print x\n  halt\nb5:\n  goto b5\n",
	} {
		p := open(t, name, program, "--max-steps", "1000")
		p.tour(func() { assert.NotEmpty(t, p.text("[role=tabpanel]"), name) })
	}
}

func TestLargeProgram(t *testing.T) {
	p := open(t, "large.while", strings.Repeat("if x < y then\n  x := x * y + 1;\ny := y - x;\nprint x;\n", 500), "-O1")
	assert.Len(t, p.texts(".node"), 2000)
	assert.Contains(t, p.text(".notice"), "2,000 blocks, and the limit is 300")
	const lastEntry = `.node[data-block="1999"] .entry .fact`
	assert.Empty(t, p.texts(lastEntry), "facts far from the screen cost nothing")
	p.click("#line-2000")
	assert.Equal(t, "x", p.text(lastEntry))
	p.press("5")
	assert.Contains(t, p.texts(".entry:first-child code"), "print x")
}

// total is a recursive program over an array.
const total = `fun total(v, i) {
  if i >= len(v) then return 0;
  return v[i] + total(v, i + 1)
}
print total(a, 0);
a := array(1)`

func TestProcedures(t *testing.T) {
	p := open(t, "total.while", total, "a=[3,1,2]", "-O1")
	assert.Equal(t, []string{"calls", "main program", "total"}, p.texts("figcaption"))
	p.click(`.calls [data-node="1"]`)
	assert.Equal(t, "total", p.each(".node.current", `e.closest("figure").firstChild.textContent`)[0])
	p.click("#line-3")
	p.click(".node.current .entry .fact")
	assert.Contains(t, p.text(".why p"), "is live at the entry of")

	p.press("5")
	assert.Contains(t, p.text(".entry:last-child .listing"), "call fastcc i64 @proc.total(")
	p.press("6")
	assert.Equal(t, []string{"total"}, p.each("#body", "e.selectedOptions[0].text"))
	assert.Contains(t, p.texts(".range"), "i")
	p.press("7")
	assert.Contains(t, p.text(".bar .hint:not(:empty):is(#view-cost *)"), "a=[3,1,2]")
	assert.Empty(t, p.texts(".notice"))
	p.tour(func() { assert.NotEmpty(t, p.text("[role=tabpanel]")) })
}

func TestLabelsLeaveTheSourceWhole(t *testing.T) {
	const program = "for i := 1 to n do { s := s + i; print s }; print i"
	p := open(t, "p.while", program)
	assert.Equal(t, program, p.text("#source code"))
	assert.Equal(t, "1–6", p.text("#source .label"))
}

func TestConventions(t *testing.T) {
	p := open(t, "live.while", live, "--solver", "worklist", "--bit-vectors")
	assert.Equal(t, []string{"01", "11", "11", "00"}, p.texts(".slot.entry .bits"))
	p.press("]]")
	assert.Contains(t, p.text(".step p"), "The worklist gives 4, and is then 3, 2, 1.")

	p = open(t, "p.while", "x := 5;\ny := x * x;\nprint y")
	p.pick(".picker", "signs")
	assert.Contains(t, p.text(".wrapping"), "use --integers unbounded")
	assert.Len(t, p.texts(".slot.wrapped"), 3)
	p.pick(".picker", "chains")
	assert.Equal(t, []string{"x ↦ {2}", "x ↦ {1}", "y ↦ {3}", "y ↦ {2}"}, p.texts(".slot .fact"))
	p.pick(".picker", "dominators")
	assert.Equal(t, []string{"1", "2", "3"}, p.texts(`.node[data-block="2"] .exit .fact`))
}

func TestTheAnalysesOfAFragmentByItsBook(t *testing.T) {
	p := open(t, "p.while", strings.Replace(named, "x * 2", "f(x) * 2", 1), "--book", "cooper")
	assert.Equal(t, []string{"Analyses"}, p.texts("[role=tab]"))
	assert.Equal(t, []string{"B1", "B2", "B3", "B4", "B5", "B6"}, p.texts("#source .label"))
	p.pick(".picker", "frontiers")
	assert.ElementsMatch(t, []string{"0 1", "1 2", "1 5", "2 3", "2 4"}, p.each(".edge", "e.dataset.boxes"), "the dominator tree")

	p.click("#line-6")
	p.pick(".picker", "values")
	assert.Contains(t, p.text(".inspector .block h3"), "if y > 9", "its rows are statements, and the chosen line has one")
	assert.NotEmpty(t, p.texts(".node.current"), "in the DAG")

	p.click("[name=layout][value=table] + span")
	p.pick(".picker", "ssa")
	p.click(`tr[data-block="4"] [data-side=phis] .fact`)
	assert.Equal(t, "y5 = φ(y3, y4)", p.text(".chip.asked"))
	assert.Contains(t, p.text(".why p"), "B5")
	p.pick(".picker", "motion")
	assert.Contains(t, p.texts(".facts tbody th"), "B3→B5")
}

func TestTwoPipelines(t *testing.T) {
	p := open(t, "p.while", "x := a;\nprint x", "--passes", "copyprop,dce", "--versus", "dce")
	p.press("4")
	assert.Equal(t, []string{"--passes copyprop,dce", "--versus dce"}, p.texts(".heads h2"))
	assert.Equal(t, []string{"2", "3"}, p.texts(".executed b"))
	assert.Equal(t, []string{"b1:", "print a", "halt"}, p.texts(".pair > :first-child code"))
	assert.Equal(t, []string{"b1:", "x := a", "print x", "halt"}, p.texts(".pair > :last-child code"))
}

func TestFollowingOpensOnALineAndFindsItsPhi(t *testing.T) {
	p := open(t, "p.while", "x := 28;\nwhile x > n do\n  x := x / 2;\nprint x", "-O0")
	p.press("5")
	assert.Equal(t, "Line 1 at every stage", p.text("#view-line h2"))
	assert.Regexp(t, `= phi i64 \[ 28, `, p.text(".heir code"))
}

func TestZoomAndPan(t *testing.T) {
	p := open(t, "fridays.while", example(t, "kernels/fridays.while"))
	p.pick(".picker", "reaching")
	width := func() float64 {
		return evaluate[float64](p, `document.querySelector("svg.flow").getBoundingClientRect().width`)
	}
	first := width()
	p.press("f")
	assert.Greater(t, width(), first/2, "what fits can still be read")
	p.press("f++")
	assert.Greater(t, width(), 1.5*first)

	const top = `document.querySelector(".canvas").scrollTop`
	before := evaluate[float64](p, top)
	p.drag(700, 500, 700, 300)
	assert.InDelta(t, before+200, evaluate[float64](p, top), 1)
	assert.Empty(t, p.texts(".node.current"), "a drag chooses no block")

	p.click("[name=layout][value=table] + span")
	const cell = `tr[data-block="10"] [data-side=in] `
	assert.Len(t, p.texts(cell+".fact"), 12)
	p.click(cell + ".more")
	assert.Greater(t, len(p.texts(cell+".fact")), 12)
}

func TestManyVariablesInterfereInAMatrix(t *testing.T) {
	p := open(t, "p.while", "read a, b, c, d, e, f, g, h, i; print a; read j; print b, c, d, e, f, g, h, i, j", "-O0")
	p.press("6")
	assert.Len(t, p.texts(".matrix tbody tr"), 10)
	assert.Len(t, p.texts("td.clash"), 10*9-2, "all but a and j")
}

func TestPhoneWidth(t *testing.T) {
	p := open(t, "total.while", total)
	p.fitsAPhone()
}
