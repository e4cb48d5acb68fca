package dataflow

// skewHeaps holds heaps of numbers, any two of which merge in amortised logarithmic
// time. They are from Sleator and Tarjan, "Self-adjusting heaps" (1986).
type skewHeaps []heapNode

// heap is the index of a tree's root, which has its greatest number.
type heap int32

const emptyHeap heap = 0

type heapNode struct {
	number      int32
	left, right heap
}

func newSkewHeaps(room int) skewHeaps { return make(skewHeaps, 1, 1+room) }

func (s *skewHeaps) add(h heap, number int32) heap {
	if h != emptyHeap && (*s)[h].number == number {
		return h
	}
	*s = append(*s, heapNode{number: number})
	return s.merge(h, heap(len(*s)-1))
}

// takeGreatest removes the greatest number, as often as the heap has it.
func (s *skewHeaps) takeGreatest(h heap) (greatest int32, rest heap) {
	nodes := *s
	greatest = nodes[h].number
	for h != emptyHeap && nodes[h].number == greatest {
		h = s.merge(nodes[h].left, nodes[h].right)
	}
	return greatest, h
}

// merge goes down the right edges of both trees. It exchanges the children of each
// node that it passes, which keeps those edges short.
func (s *skewHeaps) merge(a, b heap) (merged heap) {
	nodes, link := *s, &merged
	for a != emptyHeap && b != emptyHeap {
		if nodes[a].number < nodes[b].number {
			a, b = b, a
		}
		root := &nodes[a]
		*link = a
		a, root.right, link = root.right, root.left, &root.left
	}
	*link = max(a, b) // the one that is not empty
	return merged
}
