//go:build !linux && !darwin

package folder

import "errors"

// exchange would swap two paths in one step, which this system cannot.
func exchange(_, _ string) error { return errors.ErrUnsupported }
