package facts

// Lists holds a list for each of the keys 0 to n-1, all in one slice.
type Lists[T comparable] struct {
	// The list of a key is items[bounds[key]:bounds[key+1]]. While Group counts,
	// bounds[key+1] is the list's length, and while it stores, the list's end so far.
	bounds []int32
	items  []T // nil while counting
}

// Group builds lists for n keys. It calls fill twice, to count and to store,
// and fill must add the same items each time.
func Group[T comparable](n int, fill func(*Lists[T])) Lists[T] {
	lists := Lists[T]{bounds: make([]int32, n+1)}
	fill(&lists)
	total := int32(0)
	for key, count := range lists.bounds {
		lists.bounds[key] = total
		total += count
	}
	lists.items = make([]T, total)
	fill(&lists)
	return lists
}

// Add appends an item to the list of key. Only the function given to Group may call it.
func (l *Lists[T]) Add(key int, item T) {
	end := &l.bounds[key+1]
	if l.items != nil {
		l.items[*end] = item
	}
	*end++
}

// Of returns the items of key, in the order they were added.
func (l *Lists[T]) Of(key int) []T { return l.items[l.bounds[key]:l.bounds[key+1]] }
