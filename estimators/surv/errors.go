package surv

import (
	"errors"
	"fmt"
)

var (
	// ErrNoRows is returned for an empty sample.
	ErrNoRows = errors.New("there are no rows")
	// ErrNoEvents is returned when every row is censored.
	ErrNoEvents = errors.New("there are no events: every row is censored")
)

// TooFewEventsError is returned when a model has more terms than its events
// can determine.
type TooFewEventsError struct {
	Events, Terms int
}

func (e *TooFewEventsError) Error() string {
	return fmt.Sprintf("the model has %d terms but only %d events", e.Terms, e.Events)
}

// ColumnError is returned for a covariate that carries no information of its own.
type ColumnError struct {
	// Column is the index into Data.X.
	Column int
	// With lists the earlier columns of which Column is a linear combination.
	// It is empty when Column is constant.
	With []int
	// AmongEvents is set when the fault shows only among the uncensored rows,
	// for an estimator that needs those alone to determine the fit.
	AmongEvents bool
}

func (e *ColumnError) Error() string {
	where := ""
	if e.AmongEvents {
		where = " among the uncensored rows"
	}
	if len(e.With) == 0 {
		return fmt.Sprintf("column %d is constant%s", e.Column, where)
	}
	return fmt.Sprintf("column %d is collinear with columns %v%s", e.Column, e.With, where)
}

// RowError is returned for rows that an estimator cannot take.
type RowError struct {
	// Rows lists them all, in order.
	Rows []int
	// Reason says what is wrong with each, as in "the time is zero or less".
	Reason string
}

func (e *RowError) Error() string {
	if len(e.Rows) == 0 {
		return e.Reason
	}
	return fmt.Sprintf("%s in %d of the rows, first in row %d", e.Reason, len(e.Rows), e.Rows[0])
}
