package report

import (
	"fmt"
	"slices"
	"strings"

	"whilec/internal/view/draw"
)

// maxGalleryBytes bounds the SVG of all the drawings together.
const maxGalleryBytes = 8_000_000

// drawing is a graph in the gallery, or the reason why it is not there.
type drawing struct {
	Picture int    `json:"picture"`
	Refusal string `json:"refusal,omitempty"`
}

// gallery holds each distinct picture of the page once.
type gallery struct {
	pictures []string
	size     int
}

func (g *gallery) add(graph draw.Graph) drawing {
	svg, err := draw.SVG(graph)
	if err != nil {
		return drawing{Refusal: sentence(err)}
	}
	if i := slices.Index(g.pictures, svg); i >= 0 {
		return drawing{Picture: i}
	}
	if g.size+len(svg) > maxGalleryBytes {
		return drawing{Refusal: tooLarge("this graph as well as the others", g.size+len(svg), "bytes of SVG", maxGalleryBytes, "cfg --format svg")}
	}
	g.pictures, g.size = append(g.pictures, svg), g.size+len(svg)
	return drawing{Picture: len(g.pictures) - 1}
}

// templates returns the pictures as HTML that a browser does not lay out until a script asks.
func (g *gallery) templates() string {
	var text strings.Builder
	for i, svg := range g.pictures {
		fmt.Fprintf(&text, "<template id=\"picture-%d\">%s</template>\n", i, svg)
	}
	return text.String()
}

// sentence turns another package's refusal, which starts with an ASCII word, into one for the page.
func sentence(err error) string {
	message := err.Error()
	return strings.ToUpper(message[:1]) + message[1:] + "."
}
