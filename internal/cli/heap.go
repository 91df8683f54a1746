package cli

// headroom is never touched, and so takes no real memory. It counts as live,
// which spares simulations and searches a collection every few megabytes.
var headroom []byte

func init() { headroom = make([]byte, 48<<20) }
