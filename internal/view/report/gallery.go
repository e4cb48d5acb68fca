package report

import (
	"strings"

	"whilec/internal/teach/worksheet"
	"whilec/internal/view/draw"
)

// maxGalleryBytes bounds the SVG of all the drawings together.
const maxGalleryBytes = 8_000_000

// drawing is a figure for each procedure, or the reason why there is none.
type drawing struct {
	Figures []figure `json:"figures,omitempty"`
	Refusal string   `json:"refusal,omitempty"`
}

// figure is the graph of one procedure, or of the main program.
type figure struct {
	Name string `json:"name"`
	// Picture is an index into gallery.Pictures.
	Picture int `json:"picture"`
	// Blocks says which block each node stands for. A last node, for a run-time error, has none.
	Blocks []int `json:"blocks"`
}

// gallery holds each distinct picture of the page once, as SVG.
type gallery struct {
	Pictures []string `json:"pictures"`

	index map[string]int
	size  int
}

func newGallery() *gallery { return &gallery{Pictures: []string{}, index: map[string]int{}} }

// draw adds a picture for each panel that has any block.
func (g *gallery) draw(panels ...worksheet.Panel) drawing {
	var d drawing
	for _, panel := range panels {
		if len(panel.Nodes) == 0 {
			continue
		}
		svg, err := draw.SVG(panel.Graph)
		if err != nil {
			return drawing{Refusal: sentence(err)}
		}
		picture, known := g.index[svg]
		if !known {
			if g.size+len(svg) > maxGalleryBytes {
				return drawing{Refusal: tooLarge("this graph as well as the others", g.size+len(svg), "bytes of SVG", maxGalleryBytes, "cfg --format svg")}
			}
			picture = len(g.Pictures)
			g.index[svg] = picture
			g.Pictures = append(g.Pictures, svg)
			g.size += len(svg)
		}
		d.Figures = append(d.Figures, figure{panel.Name, picture, panel.Boxes})
	}
	return d
}

// sentence turns another package's refusal, which starts with an ASCII word, into one for the page.
func sentence(err error) string { return capitalised(err.Error()) + "." }

func capitalised(text string) string { return strings.ToUpper(text[:1]) + text[1:] }
