package cli

import (
	"strings"
	"testing"
)

func TestProgressIsOnlyForTerminals(t *testing.T) {
	if newProgress(&strings.Builder{}).of("lss") != nil {
		t.Error("a bar would be drawn into something that is no terminal")
	}
}

func TestProgressErasesItsBar(t *testing.T) {
	var screen strings.Builder
	p := &progress{out: &screen} // it started long ago
	p.of("lss")("resampling", 1, 4)
	if !strings.Contains(screen.String(), "lss: resampling") {
		t.Errorf("the bar is %q", screen.String())
	}
	p.clear()
	if last := screen.String()[strings.LastIndex(screen.String(), "\r"):]; strings.TrimSpace(last) != "" {
		t.Errorf("%q is left on the line", last)
	}
}
