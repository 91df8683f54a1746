package cli

import (
	"os"
	"runtime/debug"
)

// headroom is never touched, and so takes no real memory. It counts as live,
// which spares simulations and searches a collection every few megabytes.
var headroom = make([]byte, 48<<20)

// suitHeap prepares for a data file of that size. With a large one it keeps the
// heap close to what is live, unless the user has set GOGC. That costs little,
// since columns of numbers hold no pointers to follow.
func suitHeap(fileSize int) {
	if fileSize > len(headroom) && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(10)
	}
}
