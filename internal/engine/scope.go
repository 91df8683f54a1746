package engine

import (
	"slices"

	"reprise/internal/diag"
	"reprise/internal/expr"
	"reprise/internal/noise"
	"reprise/internal/script"
)

// Scope gives one evaluation the script's names, and notes which it reads.
type Scope struct {
	session *Session
	view    *noise.View
	reads   []*entry
	// values holds the random values already worked out under this view.
	values map[*entry]expr.Value
}

// Scope returns a new scope, whose random values are worked out under view.
func (s *Session) Scope(view *noise.View) *Scope { return &Scope{session: s, view: view} }

// Env returns an environment with the scope outermost.
func (sc *Scope) Env() *expr.Env { return &expr.Env{Scope: sc} }

// Describe says that this is the script.
func (*Scope) Describe() string { return "the script" }

// Names lists all that the script defines.
func (sc *Scope) Names() []string { return sc.session.names }

// Member returns a data set, a fit, a simulation or a value.
func (sc *Scope) Member(name string) (expr.Value, error) {
	e := sc.session.resolve(name)
	if e == nil {
		return nil, nil
	}
	sc.note(e)
	switch {
	case e.err != nil:
		return nil, e.err
	case e.loaded != nil:
		return expr.Frame{Table: e.loaded.Table}, nil
	case e.fitted != nil:
		return e.fitted.Object(name, sc.view), nil
	case e.study != nil:
		return e.study.Object(sc.view), nil
	case e.fixed != nil:
		return e.fixed, nil
	case sc.values[e] != nil:
		return sc.values[e], nil
	}
	v, err := e.value.Eval(sc.Env())
	if sc.values == nil {
		sc.values = map[*entry]expr.Value{}
	}
	sc.values[e] = v
	return v, err
}

func (sc *Scope) note(entries ...*entry) {
	for _, e := range entries {
		if !slices.Contains(sc.reads, e) {
			sc.reads = append(sc.reads, e)
		}
	}
}

// Grounded reports whether anything read so far rests on data or on random draws.
func (sc *Scope) Grounded() bool {
	return slices.ContainsFunc(sc.reads, func(e *entry) bool { return e.grounded })
}

// Reads lists all the names on which the evaluation rests, nearest first.
func (sc *Scope) Reads() []string { return closure(sc.reads) }

// Borrow evaluates something, such as a table's data, that an expression may or
// may not go on to use. What it read counts as read once a member of it is.
func (sc *Scope) Borrow(eval func(*expr.Env) (expr.Object, error)) (expr.Object, error) {
	aside := sc.session.Scope(sc.view)
	object, err := eval(aside.Env())
	return borrowed{object, sc, aside}, err
}

type borrowed struct {
	expr.Object
	by, from *Scope
}

func (b borrowed) Member(name string) (expr.Value, error) {
	v, err := b.Object.Member(name)
	if v != nil {
		b.by.note(b.from.reads...)
	}
	return v, err
}

// defineValue works out a value or a function, and returns the scope that it read.
func (s *Session) defineValue(e *entry) *Scope {
	view := &noise.View{}
	scope := s.Scope(view)
	name, params, err := script.Signature(e.spec.name.Value)
	switch {
	case err != nil || e.value.Node == nil:
		e.err = diag.ErrReported
	case params != nil:
		e.fixed = expr.Define(name, params, e.value.Node, e.value.Place)
	default:
		var v expr.Value
		v, e.err = e.value.Eval(scope.Env())
		switch v.(type) {
		case expr.Num, expr.Text, expr.Frame: // anything else may read the draws later
			if view.Sources() == nil {
				e.fixed = v
			}
		}
	}
	return scope
}
