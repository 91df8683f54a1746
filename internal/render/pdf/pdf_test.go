package pdf

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"reprise/internal/doc"
)

var keep = flag.String("keep", "", "write the sample PDFs to this folder, to be looked at")

func render(t testing.TB, d *doc.Document, opts Options) ([]byte, []string) {
	t.Helper()
	pdf, warnings, err := Render(d, opts)
	if err != nil {
		t.Fatal(err)
	}
	return pdf, warnings
}

func TestSameBytesFromEveryGoroutine(t *testing.T) {
	for name, d := range samples() {
		first, _ := render(t, d, Options{})
		var wg sync.WaitGroup
		for range 3 {
			wg.Go(func() {
				if again, _, err := Render(d, Options{}); err != nil || !bytes.Equal(first, again) {
					t.Errorf("%s: a second run differs, with error %v", name, err)
				}
			})
		}
		wg.Wait()
		if *keep != "" {
			if err := os.WriteFile(filepath.Join(*keep, name+".pdf"), first, 0o644); err != nil {
				t.Error(err)
			}
		}
	}
}

func BenchmarkRender(b *testing.B) {
	d := large()
	for b.Loop() {
		render(b, d, Options{})
	}
}
