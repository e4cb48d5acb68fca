package tests

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"whilec/internal/view/table"
	"whilec/tests/internal/tools"
)

var updateManual = flag.Bool("update-manual", false, "rewrite the output that the manual shows")

var (
	fencedBlock = regexp.MustCompile("(?sm)^```(\\w*)\n(.*?)^```$")
	codeSpan    = regexp.MustCompile("`([^`]+)`")
)

// page is one Markdown file of the manual.
type page struct{ name, path, text string }

func readPage(t *testing.T, name string) page {
	t.Helper()
	path := filepath.Join(tools.Root(), filepath.FromSlash(name))
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return page{name, path, string(text)}
}

func manual(t *testing.T) []page {
	t.Helper()
	pages := []page{readPage(t, "README.md"), readPage(t, "examples/README.md")}
	paths, err := filepath.Glob(filepath.Join(tools.Root(), "docs", "*.md"))
	require.NoError(t, err)
	for _, path := range paths {
		pages = append(pages, readPage(t, "docs/"+filepath.Base(path)))
	}
	return pages
}

// prose returns the page without its fenced blocks.
func (p page) prose() string { return fencedBlock.ReplaceAllString(p.text, "") }

// spans returns the code within the page's sentences and tables.
func (p page) spans() (spans []string) {
	unescape := strings.NewReplacer(`\|`, "|", "\n", " ")
	for _, span := range groups(codeSpan, p.prose()) {
		spans = append(spans, unescape.Replace(span))
	}
	return spans
}

// groups returns the first group of each match.
func groups(pattern *regexp.Regexp, text string) (found []string) {
	for _, match := range pattern.FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

// TestManualCommands follows each page from the top, in a folder of its own.
// An sh block must succeed. A console block must print what it shows after
// each "$ ". A command within a sentence must succeed if it names a program.
func TestManualCommands(t *testing.T) {
	t.Parallel()
	bin := installForReader(t)
	inSentence := regexp.MustCompile(`(^|\| )whilec .*(\.while|\.wir|examples/)|^go doc `)
	for _, p := range manual(t) {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			assert.NotRegexp(t, `(?m)^    (\$|whilec|go) `, p.prose(), "a command belongs in an sh or console block, where it is run")
			r := newReader(t, bin)
			for _, block := range fencedBlock.FindAllStringSubmatch(p.text, -1) {
				switch kind, text := block[1], block[2]; kind {
				case "sh":
					t.Run(kind, func(t *testing.T) { r.enter(t, text) })
				case "console":
					t.Run(kind, func(t *testing.T) { p.checkShown(t, text, r.replay(t, text)) })
				}
			}
			for _, span := range p.spans() {
				if inSentence.MatchString(span) {
					t.Run("span", func(t *testing.T) { r.enter(t, span) })
				}
			}
		})
	}
}

// checkShown holds a console block to what its commands printed.
func (p *page) checkShown(t *testing.T, shown, got string) {
	t.Helper()
	if !*updateManual {
		assert.Equal(t, shown, got, "go test ./tests -run ManualCommands -update-manual rewrites the page")
		return
	}
	p.text = strings.Replace(p.text, "```console\n"+shown+"```", "```console\n"+got+"```", 1)
	require.NoError(t, os.WriteFile(p.path, []byte(p.text), 0o644))
}

func TestManualAndHelp(t *testing.T) {
	t.Parallel()
	r := newReader(t, installForReader(t))
	overview := r.enter(t, "whilec help")
	help := overview
	for _, command := range groups(regexp.MustCompile(`(?m)^  ([a-z]+)  `), overview) {
		help += r.enter(t, "whilec help "+command)
	}

	t.Run("the examples in the help work", func(t *testing.T) {
		examples := groups(regexp.MustCompile(`(?m)^  (.*whilec .*examples/.*)`), help)
		require.NotEmpty(t, examples)
		for _, line := range examples {
			t.Run("example", func(t *testing.T) {
				if strings.Contains(line, "whilec bench") && !tools.Required() {
					t.Skip("benchmarks take long, so only CI runs them")
				}
				r.enter(t, line)
			})
		}
	})

	t.Run("each flag that the manual names exists", func(t *testing.T) {
		longFlag := regexp.MustCompile(`(--[a-z][a-z-]+)`)
		known := groups(longFlag, help)
		for _, p := range manual(t) {
			for _, span := range p.spans() {
				if strings.HasPrefix(span, "--") || strings.HasPrefix(span, "whilec ") {
					assert.Subset(t, known, groups(longFlag, span), p.name)
				}
			}
		}
	})
}

func TestManualLinks(t *testing.T) {
	link := regexp.MustCompile(`\]\(([\w./#-]+)\)`)
	for _, p := range manual(t) {
		for _, target := range groups(link, codeSpan.ReplaceAllString(p.prose(), "")) {
			file, anchor, hasAnchor := strings.Cut(target, "#")
			name := p.name
			if file != "" {
				name = filepath.Join(filepath.Dir(p.name), file)
			}
			_, err := os.Stat(filepath.Join(tools.Root(), name))
			if assert.NoError(t, err, "%s links to %s", p.name, target) && hasAnchor {
				assert.Contains(t, readPage(t, name).anchors(), anchor, "%s links to %s", p.name, target)
			}
		}
	}
}

// anchors returns the names by which links reach the page's headings.
func (p page) anchors() (anchors []string) {
	punctuation := regexp.MustCompile(`[^\w -]`)
	for _, heading := range groups(regexp.MustCompile(`(?m)^#+ (.*)`), p.prose()) {
		words := punctuation.ReplaceAllString(strings.ToLower(heading), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}

// The path from text to LLVM gives each file's length, and their sum. A figure
// may be a little out, so that not every edit has to touch the page.
func TestManualReadingPath(t *testing.T) {
	const slack = 0.2
	p := readPage(t, "docs/architecture.md")
	restate := func(place *regexp.Regexp, name string, lines int) {
		match := place.FindStringSubmatch(p.text)
		require.NotNil(t, match, name)
		stated, err := strconv.Atoi(strings.ReplaceAll(match[2], ",", ""))
		require.NoError(t, err)
		if *updateManual {
			p.text = strings.Replace(p.text, match[0], match[1]+table.Grouped(int64((lines+5)/10*10)), 1)
		} else {
			assert.InEpsilon(t, lines, stated, slack, "the length of %s; go test ./tests -run ReadingPath -update-manual rewrites it", name)
		}
	}
	files, total := groups(regexp.MustCompile(`(?m)^\| \d+ \| \[.*?\]\(\.\./(\S+)\) \|`), p.text), 0
	require.Greater(t, len(files), 10)
	for _, file := range files {
		lines := strings.Count(readPage(t, file).text, "\n")
		restate(regexp.MustCompile(`(\(\.\./`+regexp.QuoteMeta(file)+`\) \| )(\d+)`), file, lines)
		total += lines
	}
	restate(regexp.MustCompile(`(They come to about )([\d,]+)`), "the whole path", total)
	if *updateManual {
		require.NoError(t, os.WriteFile(p.path, []byte(p.text), 0o644))
	}
}
