package worksheet

import (
	"fmt"
	"slices"
)

// Book is all the conventions of one textbook.
type Book struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// Options is what the book sets. Start from it, and overwrite what the user has chosen.
	Options Options `json:"options"`
	// InputReads says that a bare input in a program always reads.
	InputReads bool `json:"inputReads,omitempty"`
	// StatementAnswers says that an answer may name a row by its statement, as in [[x = 1]] = {…}.
	StatementAnswers bool `json:"statementAnswers,omitempty"`

	// namesBlocks calls the basic blocks that have no name B1, B2…, from firstBlock on.
	namesBlocks bool
	firstBlock  int
	// namesEnds draws ENTRY and EXIT as nodes.
	namesEnds bool
	// definitionsByLabel writes a definition as its statement's label, and has no (x, ?).
	definitionsByLabel bool
	// arraysAreMemory keeps arrays out of live sets, and their stores out of the definitions.
	arraysAreMemory bool
}

// Books lists the books.
func Books() []Book {
	books := []Book{{
		Name: "nielson", Title: "Nielson, Nielson and Hankin, Principles of Program Analysis",
		Options: Options{Unbounded: true},
	}, {
		Name: "dragon", Title: "Aho, Lam, Sethi and Ullman, Compilers: Principles, Techniques, and Tools",
		Options:     Options{BasicBlocks: true, Solver: RoundRobin, Conventions: Conventions{NumberedDefinitions: true, BitVectors: true}},
		namesBlocks: true, firstBlock: 1, namesEnds: true,
	}, {
		Name: "appel", Title: "Appel, Modern Compiler Implementation",
		Options:            Options{Solver: RoundRobin},
		definitionsByLabel: true, arraysAreMemory: true,
	}, {
		Name: "cooper", Title: "Cooper and Torczon, Engineering a Compiler",
		Options:     Options{BasicBlocks: true, Solver: RoundRobin, Order: ReversePostorder, Phis: SemiPruned},
		namesBlocks: true, firstBlock: 0,
	}, {
		Name: "moller", Title: "Møller and Schwartzbach, Static Program Analysis",
		Options:    Options{Unbounded: true, Solver: Worklist, Conventions: Conventions{Comparisons: true, WidenToConstants: true}},
		InputReads: true, StatementAnswers: true,
	}}
	for i := range books {
		books[i].Options.Book = books[i].Name
	}
	return books
}

// BookNames lists the names of the books.
func BookNames() []string {
	var names []string
	for _, book := range Books() {
		names = append(names, book.Name)
	}
	return names
}

// LookupBook finds a book by name. The name "" gives the zero Book, which has whilec's own conventions.
func LookupBook(name string) (Book, error) {
	if name == "" {
		return Book{}, nil
	}
	i := slices.Index(BookNames(), name)
	if i < 0 {
		return Book{}, &UnknownError{fmt.Sprintf("unknown book %q; the books are %v", name, BookNames())}
	}
	return Books()[i], nil
}

// Book returns the one whose conventions the listing follows.
func (l *Listing) Book() Book { return l.book }

// Under returns the listing with the names and the boxes that some options ask for.
// It takes a book that does not exist for none.
func (l *Listing) Under(options Options) *Listing {
	styled := *l
	styled.book, _ = LookupBook(options.Book)
	if options.BasicBlocks {
		return styled.ByBasicBlock()
	}
	return &styled
}

// EndNames returns what the book calls the start and the end of the program, or else "start" and "end".
func (l *Listing) EndNames() (start, end string, named bool) {
	if l.book.namesEnds {
		return "ENTRY", "EXIT", true
	}
	return "start", "end", false
}
