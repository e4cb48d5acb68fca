package browser

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/teach/worksheet"
)

func TestTypeBreakAndMend(t *testing.T) {
	p := play(t, "layout", "table")
	assert.Contains(t, p.text(".cm-content"), "Euclid", "it opens on an example")
	p.write("read x; print x")
	assert.Equal(t, []string{"∅", "x", "x", "∅"}, p.cells())
	assert.Equal(t, []string{"read", "print"}, p.texts(".cm-content .keyword"))
	assert.Equal(t, []string{"1–2"}, p.texts(".labels .label"))

	p.press(" * )")
	p.await(".cm-lintRange-error")
	assert.Equal(t, ")", p.text(".cm-lintRange-error"))
	assert.Contains(t, p.text("#status"), "Stale view. Line 1:19: ")
	assert.Equal(t, []string{"∅", "x", "x", "∅"}, p.cells(), "the last good view stays")
	p.pick(".picker", "dominators")
	assert.Equal(t, []string{"∅", "1", "1", "1, 2"}, p.cells(), "and another can be had of that text")
	assert.Contains(t, p.text("#status"), "Stale view.")
	p.pick(".picker", "live")

	p.do(chromedp.Focus(chromedp.CSS(".cm-content")))
	p.press(kb.Backspace + "y")
	assert.Empty(t, p.texts("#status"))
	assert.Equal(t, []string{"y", "x, y", "x, y", "∅"}, p.cells())
	p.await(".cm-lintRange-warning")
	assert.Contains(t, p.text(".finding"), "'y' is read before")
	assert.Empty(t, p.texts(".cm-lintRange-error"))
	p.replace("#values", "y=2")
	p.until(`!document.querySelector(".finding")`)
}

func TestFormatUndoAndHover(t *testing.T) {
	p := play(t, "code", "while(n>0){n-=1}")
	p.click("#format")
	p.until(`state.code.includes(":=")`)
	assert.Equal(t, []string{"while n > 0 do (", "n := n - 1", ")", ""}, p.texts(".cm-line"))

	at := evaluate[[]float64](p, `((box) => [box.x + 9, box.y + 6])(document.querySelector(".cm-content .keyword").getBoundingClientRect())`)
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, at[0], at[1]))
	p.await(".line-facts")
	assert.Equal(t, []string{"entry", "{n}", "exit", "{n}"}, p.texts(".line-facts dl > *"))

	p.undo()
	assert.Equal(t, "while(n>0){n-=1}", p.text(".cm-line"))
}

func TestAFactIsExplainedWhenAsked(t *testing.T) {
	p := play(t, "code", live)
	p.click(`.node[data-block="1"] .entry .fact`)
	assert.Contains(t, p.text(".why p"), "x is live at the entry of 2")
	assert.Equal(t, "while y > 0 do", p.text(".cm-chosen"))
	p.click(`.node[data-block="2"] .exit .fact`)
	assert.Contains(t, p.text(".why p"), "x is live at the exit of 3")
}

func TestRun(t *testing.T) {
	p := play(t, "code", "read i;\nprint a[0] * k;\nprint a[i];\na := array(1)")
	p.replace("#values", "k = 6, a=[7, 8]")
	p.replace("#input", "1")
	assert.Equal(t, "42\n8\n", p.run())
	assert.Contains(t, p.text("#ending"), "Finished after")

	p.replace("#input", "2")
	assert.Equal(t, "42\n", p.run())
	assert.Regexp(t, "^Run-time error at line 3: .*index", p.text("#ending"))

	p.replace("#values", "q=1")
	assert.Empty(t, p.run())
	assert.Contains(t, p.text("#ending"), `Not run: the program has no variable "q"`)
}

func TestStopAnEndlessRun(t *testing.T) {
	p := play(t, "code", "print 7; while true do skip", "layout", "table")
	p.click("#run")
	p.until(`byId("output").textContent === "7\n"`)
	p.pick(".picker", "dominators")
	assert.Contains(t, p.cells(), "1, 2, 3", "the views go on while it runs")
	p.click("#stop")
	assert.Equal(t, "Stopped.", p.text("#ending"))

	p.write("while true do print x")
	p.click("#run")
	p.until(`byId("output").textContent.startsWith("0\n0\n")`)
	p.click("#stop")
	p.write("print 1 + 1")
	assert.Equal(t, "2\n", p.run())
}

func TestNothingIsLeftOfTheLastProgram(t *testing.T) {
	const first = "read d; print n / d"
	p := play(t, "code", first, "values", "n=6", "input", "0", "live-out", "n", "layout", "table")
	given := func() []string { return p.each("#values, #input", "e.value") }
	p.run()
	assert.Contains(t, p.text("#ending"), "division by zero")
	p.do(chromedp.Focus(chromedp.CSS(".cm-content")))
	p.press(" ")
	assert.Equal(t, "From an earlier run.", p.text("#ending"))
	assert.Equal(t, []string{"n=6", "0"}, given(), "an edit keeps them")

	p.write("(")
	assert.Equal(t, []string{"", ""}, given())
	assert.Empty(t, p.texts("#ending, .facts, .label"))
	p.undo()
	assert.Equal(t, []string{"n=6", "0"}, given(), "they come back with their program")

	for _, change := range []func(){
		func() { p.pick("#examples", "live") },
		func() { p.do(chromedp.Focus(chromedp.CSS(".cm-content"))); p.press(" ") },
		func() { p.follow("code", "skip") },
	} {
		p.write("while true do skip")
		assert.Empty(t, p.texts("#status"), "live-out named a variable of the first program")
		p.click("#run")
		p.await("#stop")
		change()
		p.await("#run")
	}
}

// withoutItsCharacter is for a key that the page handles, whose character chromedp would still send.
func withoutItsCharacter(key *input.DispatchKeyEventParams) { key.Text, key.UnmodifiedText = "", "" }

func TestEnterIndents(t *testing.T) {
	p := play(t, "code", "")
	for _, program := range []string{
		"while a do ( # (\n  if b then\n    x := 1\n  else\n    first := 2\n);\nskip",
		"while a do\n  if b then\n    skip\n  fi;\n  odd := 1\nod",
	} {
		p.replace(".cm-content", "")
		for i, line := range strings.Split(program, "\n") {
			if i > 0 {
				p.do(chromedp.KeyEvent(kb.Enter, withoutItsCharacter))
			}
			p.do(chromedp.KeyEvent(strings.TrimSpace(line)))
		}
		assert.Equal(t, program, evaluate[string](p, "state.code"))
	}
	p.click("#show-card")
	p.click(".cm-content")
	assert.Contains(t, p.text("#card"), "while n > 0 do (", "the card stays open beside the editor")
	p.press(kb.Escape)
	assert.Empty(t, p.texts("#card"))
}

func TestTheChosenRowOfALongTableStaysInSight(t *testing.T) {
	p := play(t, "code", quicksort, "analysis", "reaching", "layout", "table", "line", "20")
	const top = `document.querySelector("tr.current").getBoundingClientRect().top`
	const isDrawn = `document.querySelector("tr.block:last-child td").checkVisibility({contentVisibilityAuto: true})`
	p.until(shown + ".length > 0")
	before := evaluate[float64](p, top)
	assert.InDelta(t, 400, before, 300)
	assert.False(t, evaluate[bool](p, isDrawn), "rows far below cost nothing")
	p.do(chromedp.Evaluate[chromedp.Void](`choose({context: 2})`)) // the same table, built again
	p.until(shown + ".length > 1")
	assert.InDelta(t, before, evaluate[float64](p, top), 2)
}

func TestAHugeProgramLeavesThePageAlive(t *testing.T) {
	p := play(t, "view", "passes")
	const paste = `(choose({code: "if x < y then x := x * y + 1; y := y - x; print x;\n".repeat(100_000)}), "")`
	evaluate[string](p, paste)
	p.do(chromedp.Click(chromedp.CSS("#stop-view")))
	assert.Contains(t, p.text("#status"), "Stopped")
	p.write("print 6 * 7")
	assert.Empty(t, p.texts("#status"))
	assert.Contains(t, p.text(".stage-body"), "42")
}

func TestArrangePasses(t *testing.T) {
	p := play(t, "code", "x := a;\nprint x", "view", "pipelines", "passes", "copyprop,dce", "versus", "O0")
	left := func() []string { return p.texts(".pair > :first-child code") }
	assert.Equal(t, []string{"b1:", "print a", "halt"}, left())
	assert.Equal(t, []string{"2", "3"}, p.texts(".executed b"))

	p.click("#on-0-1")
	assert.Equal(t, []string{"b1:", "x := a", "print a", "halt"}, left())
	assert.Equal(t, []string{"3", "3"}, p.texts(".executed b"))
	p.click("#on-0-1")
	p.click("#earlier-0")
	assert.Equal(t, []string{"dce", "copyprop"}, p.texts(".pass"))
	assert.Equal(t, []string{"b1:", "x := a", "print a", "halt"}, left(), "dce now comes too early")
	assert.Equal(t, "‹ Earlier", p.text(":focus"))
	p.click("#pick-0-1")
	p.pick("#add-0", "dce")
	assert.Equal(t, []string{"2", "3"}, p.texts(".executed b"))

	p.click("#tab-passes")
	assert.Equal(t, []string{"lowered", "copyprop", "dce", "LLVM IR"}, p.texts(".stage .name"))
	p.until(`location.hash.includes("passes=dce%2Ccopyprop%2Cdce")`)
}

func TestSettingsLinksAndReloads(t *testing.T) {
	p := play(t, "code", "x := 5; y := x * x", "analysis", "signs", "layout", "table")
	assert.Equal(t, "x ↦ {+}, y ↦ ⊤", p.cells()[3])
	p.click("#use-unbounded")
	assert.Equal(t, "x ↦ {+}, y ↦ {+}", p.cells()[3])
	p.click("#show-settings")
	p.pick("#setting-solver", "round-robin")
	p.click("#setting-basic-blocks")
	p.press(kb.Escape)
	p.await("#step-status:not(:empty)")
	assert.Equal(t, "solved in 1 round", p.text("#step-status"))
	want := []string{"x ↦ ⊤, y ↦ ⊤", "x ↦ {+}, y ↦ {+}"}
	assert.Equal(t, want, p.cells())

	p.click("#link")
	linked := openAddress(t, evaluate[string](p, "location.href"))
	linked.settle()
	assert.Equal(t, want, linked.cells())

	linked.replace(".cm-content", "z := 0") // and no pause, so the address is behind
	linked.do(chromedp.Reload())
	linked.settle()
	assert.Equal(t, []string{"z ↦ ⊤", "z ↦ {0}"}, linked.cells())
}

func TestALinkIsOnlyText(t *testing.T) {
	const text = "</script></svg><img src=x onerror=console.log(1)><!-- {{script}} &amp;"
	program := "# " + text + "\nprint '" + text + "'"
	program = strings.ReplaceAll(program, "'", `"`)
	p := play(t, "code", program, "values", text, "input", text, "passes", "exec:"+text, "versus", "constructor", "analysis", text,
		"title", text, "book", text, "side", text, "block", "99", "fact", "99", "stage", "999", "registers", "0", "line", "500")
	assert.Equal(t, strings.Split(program, "\n"), p.texts(".cm-line"))
	assert.Equal(t, "-O2", p.text("#pipeline"))
	p.tour(func() { assert.Zero(t, evaluate[int](p, `document.querySelectorAll("img[src=x]").length`)) })
	p.replace("#values", kb.Backspace)
	assert.Equal(t, text+"\n", p.run())
}

func TestAnExampleTakesOverEveryView(t *testing.T) {
	p := play(t, "code", total, "view", "passes", "stage", "20")
	p.pick("#examples", "available")
	assert.Equal(t, []string{"a=2 b=30"}, p.each("#values", "e.value"))
	assert.NotEmpty(t, p.texts(".row.removed"), "the first pass that changes it is shown")
	p.click("#tab-analyses")
	assert.Equal(t, "Available expressions", p.text(".inspector h3"))
}

func TestPlaygroundOnAPhone(t *testing.T) {
	play(t, "code", total, "values", "a=[3,1,2]").fitsAPhone()
}

func TestOddTexts(t *testing.T) {
	p := play(t)
	for _, text := range []string{"", "fun f() { return 1 }", "wir 1\nsource \"p\"\nvars x\nb1:\n  print x\n  halt\n"} {
		p.follow("code", text)
		p.tour(func() {
			assert.NotEmpty(t, p.text("[role=tabpanel]"), text)
			assert.Empty(t, p.texts("#status"), text)
		})
	}
}

// Each example goes through another analysis, so that all of both are covered.
func TestThePageAgreesWithTheCommandLine(t *testing.T) {
	p := play(t, "layout", "table")
	folder, analyses := t.TempDir(), worksheet.Names()
	whilec := func(input string, arguments ...string) string {
		command := exec.CommandContext(t.Context(), shared.whilec, arguments...)
		command.Dir, command.Stdin = folder, strings.NewReader(input)
		output, _ := command.Output() // an example may end in a run-time error
		return string(output)
	}
	registers := evaluate[string](p, "String(state.registers)")
	names := evaluate[[]string](p, `[...document.querySelectorAll("#examples optgroup option")].map((e) => e.value)`)
	require.Greater(t, len(names), len(analyses))
	for i, name := range names {
		analysis := analyses[i%len(analyses)]
		p.pick("#examples", name)
		p.pick(".picker", analysis)
		code, values, input := evaluate[string](p, "state.code"), evaluate[string](p, "state.values"), evaluate[string](p, "state.input")
		require.NoError(t, os.WriteFile(filepath.Join(folder, "program.while"), []byte(code), 0o600))

		assert.Equal(t, whilec(input, append([]string{"run", "program.while"}, strings.Fields(values)...)...), p.run(), name)
		assert.Equal(t, whilec("", "build", "program.while", "--registers", registers, "-o", "-"), p.save("program.ll"), name)
		assert.Equal(t, whilec("", "analyze", analysis, "program.while", "--format", "svg"), p.save("analysis.svg"), name)
		assert.Equal(t, cellsOf(t, whilec("", "analyze", analysis, "program.while", "--format", "csv")), p.cells(), "%s of %s", analysis, name)
	}
}

// cellsOf returns the cells of each labelled row but for gen and kill, with no braces around a set.
func cellsOf(t *testing.T, table string) (cells []string) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	require.NoError(t, err)
	first := max(slices.Index(rows[0], "program"), slices.Index(rows[0], "kill")) + 1
	for _, row := range slices.DeleteFunc(rows[1:], func(row []string) bool { return row[0] == "" }) {
		for _, cell := range row[first:] {
			if strings.HasPrefix(cell, "{") {
				cell = cell[1 : len(cell)-1]
			}
			cells = append(cells, cell)
		}
	}
	return cells
}
