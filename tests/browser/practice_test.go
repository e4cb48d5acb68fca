package browser

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/teach/worksheet"
)

// named has a loop with a branch in it, in blocks with names.
const named = `B1: x = 1
    y = 0
B2: t = x * 2
    if t < n goto B3 else goto B6
B3: y = y + t
    if y > 9 goto B4 else goto B5
B4: y = 0
B5: x = x + 1
    goto B2
B6: return y
`

// answer types in the first cells of the blank table.
func (p page) answer(cells ...string) {
	p.Helper()
	for i, id := range p.each(".answer textarea", "e.id")[:len(cells)] {
		p.replace("[id="+strconv.Quote(id)+"]", cells[i])
	}
}

func (p page) answers() []string {
	p.Helper()
	return p.each(".answer textarea", "e.value")
}

// mark presses Mark, and returns the mark of each cell.
func (p page) mark() []string {
	p.Helper()
	p.click("#mark")
	p.await("#verdict:not(:empty)")
	return p.each(".answer", "e.dataset.mark")
}

func TestPractice(t *testing.T) {
	// The link is as the first playground made them.
	p := play(t, "code", "read x;\nskip;\nprint x", "view", "practice", "solver", "worklist")
	assert.Equal(t, []string{"", "block", "gen", "kill", "entry", "exit"}, p.texts(".facts thead th"))
	typed := []string{"{}", "-", "{}", "x", "{ x", ""}
	p.answer(typed[:5]...)
	assert.Equal(t, []string{"right", "follows", "wrong", "right", "wrong", ""}, p.mark())
	assert.Contains(t, p.texts("[data-mark=wrong] .reason")[0], "x is live at the entry of 2")

	p.click("#show-exports")
	assert.Subset(t, p.each("#exports button", "e.dataset.file"), []string{"answers.csv", "blank.tex"})
	assert.NotContains(t, p.each("#exports button", "e.dataset.file"), "table.csv", "the solution")
	p.press(kb.Escape)
	p.click("#clear")
	assert.Empty(t, strings.Join(p.answers(), ""))
	p.click("#undo-clear")

	p.pick(".picker", "strongly-live")
	assert.Empty(t, strings.Join(p.answers(), ""), "each exercise has its own answers")
	p.pick(".picker", "live")
	assert.Equal(t, typed, p.answers())
	p.write("read y;\nskip;\nprint y")
	assert.Empty(t, strings.Join(p.answers(), ""))

	p.answer(strings.Repeat("a_long_name, ", 12))
	assert.Equal(t, []string{"true"}, p.each("#cell-1-in", "e.clientHeight > 60 && e.scrollHeight <= e.clientHeight + 1"), "all of a long set is seen")
	p.press(kb.ArrowDown)
	assert.Equal(t, []string{"cell-2-in"}, p.each(":focus", "e.id"))
}

func TestFromTheTeachersLinkToTheMarks(t *testing.T) {
	teacher := play(t, "code", named, "view", "practice", "theme", "dark")
	teacher.pick("#book", "dragon")
	teacher.click("#show-settings")
	teacher.click("#setting-bit-vectors")
	teacher.replace("#setting-live-out", "n"+kb.Enter)
	teacher.press(kb.Escape)
	teacher.click("#setting-blank-all")
	teacher.click("#show-maker")
	teacher.replace("#exercise-title", "Q<1>")
	link, command := teacher.each("#exercise-link", "e.value")[0], teacher.text("#mark-command")
	assert.Equal(t, "whilec mark live program.while answers/ --book=dragon --bit-vectors=false --live-out=n --blank-all -o marks.csv", command)
	assert.NotContains(t, link, "theme")

	p := openAddress(t, link)
	p.do(chromedp.EmulateViewport(390, 844))
	p.settle()
	assert.Equal(t, "Q<1>", p.text(".file"))
	assert.Equal(t, []string{"B1", "B2", "B3", "B4", "B5", "B6"}, p.texts(".facts tbody th"))
	assert.Len(t, p.texts("#exercise-graph [data-block]"), 6)
	assert.Contains(t, p.text("#for-practice"), "not for exams")
	assert.Empty(t, p.texts("[role=tab], .picker, .run, .finding, [contenteditable=true]"))
	p.press("1a")
	assert.Equal(t, 390, evaluate[int](p, "document.documentElement.scrollWidth"))

	typed := []string{"{}", "x y", "n", "=x"} // gen, kill, entry and exit of B1
	p.answer(typed...)
	p.replace("#student", "Zoë ../N")
	p.do(chromedp.Reload())
	p.settle()
	assert.Equal(t, typed, p.answers()[:4])
	p.click("#leave")
	p.until(`state.view === "analyses"`)
	assert.Equal(t, []string{"n", "n, x, y"}, p.cells()[:2])
	p.do(chromedp.Evaluate[chromedp.Void]("history.back()"))
	p.await("#mark")
	assert.Equal(t, []string{"right", "right", "right", "wrong", ""}, p.mark()[:5])

	teacher.do(chromedp.Reload())
	teacher.settle()
	assert.Equal(t, typed, teacher.answers()[:4], "the answers do not go with their tab")

	name, contents := p.download("#save-answers")
	assert.Equal(t, "Zoë-N.csv", name)
	assert.Contains(t, contents, ",'=x\n", "a spreadsheet will not take it for a formula")
	folder := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(folder, "answers"), 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "answers", name), []byte(contents), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "program.while"), []byte(named), 0o600))
	marking := exec.CommandContext(t.Context(), shared.whilec, strings.Fields(command)[1:]...)
	marking.Dir = folder
	output, _ := marking.CombinedOutput() // the status says that a cell is wrong
	text, err := os.ReadFile(filepath.Join(folder, "marks.csv"))
	require.NoError(t, err, "%s", output)
	marks, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, []string{"4", "1"}, marks[1][2:4], "right, with the empty kill of B6, and wrong")
	assert.Contains(t, p.text("#verdict"), marks[1][6])
}

// What the Analyses view shows is copied into Practice, with one cell spoilt.
func TestEveryAnalysisCanBePractised(t *testing.T) {
	p := play(t, "code", named, "layout", "table", "basic-blocks", "true")
	for _, analysis := range worksheet.Names() {
		p.do(chromedp.Evaluate[chromedp.Void](`choose({view: "analyses", analysis: ` + strconv.Quote(analysis) + `})`))
		p.settle()
		p.do(chromedp.Evaluate[chromedp.Void](`window.solution = ` + strconv.Quote(strings.Join(p.cells(), "\t")) + `.split("\t"); solution[0] = "q"; choose({view: "practice"})`))
		p.settle()
		p.do(chromedp.Evaluate[chromedp.Void](`document.querySelectorAll(".answer textarea").forEach((box, i) => (box.value = solution[i]))`))
		marks := p.mark()
		assert.Equal(t, "wrong"+strings.Repeat(" right", len(marks)-1), strings.Join(marks, " "), "%s: %s", analysis, p.text("#verdict"))
	}
}
