package hinge

// kink is a place along an edge where the slope of f goes up by gain.
type kink struct {
	distance, gain float64
	term           int
}

// kinks is a binary heap with the farthest first. It does without container/heap,
// which would allocate for every element in the innermost loop.
type kinks []kink

func (h *kinks) push(k kink) {
	*h = append(*h, k)
	s, i := *h, len(*h)-1
	for ; i > 0 && s[(i-1)/2].distance < k.distance; i = (i - 1) / 2 {
		s[i] = s[(i-1)/2]
	}
	s[i] = k
}

// pop drops the farthest kink, which must not be the only one.
func (h *kinks) pop() {
	s := *h
	last := s[len(s)-1]
	s = s[:len(s)-1]
	i := 0
	for child := 1; child < len(s); child = 2*i + 1 {
		if child+1 < len(s) && s[child+1].distance > s[child].distance {
			child++
		}
		if s[child].distance <= last.distance {
			break
		}
		s[i], i = s[child], child
	}
	s[i] = last
	*h = s
}
