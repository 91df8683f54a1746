package simulate

import (
	"math"
	"slices"

	"reprise/internal/diag"
	"reprise/internal/expr"
	"reprise/internal/script"
	"reprise/internal/suggest"
)

// moments holds the sums from which a summary is worked out. Values are taken
// about an origin near their mean, which keeps the squares accurate.
type moments struct{ n, sum, squares float64 }

func (m *moments) add(x float64) { m.n, m.sum, m.squares = m.n+1, m.sum+x, m.squares+x*x }

func (m moments) mean(origin float64) float64 { return origin + m.sum/m.n }
func (m moments) variance(float64) float64    { return (m.squares - m.sum*m.sum/m.n) / (m.n - 1) }

// statistic turns each replicate into one number, and their moments into the summary.
type statistic struct {
	name, doc string
	params    []string
	each      func(args [4]float64) float64
	finish    func(m moments, origin float64) float64
}

func first(a [4]float64) float64        { return a[0] }
func squaredError(a [4]float64) float64 { return (a[0] - a[1]) * (a[0] - a[1]) }

func root(f func(moments, float64) float64) func(moments, float64) float64 {
	return func(m moments, origin float64) float64 { return math.Sqrt(f(m, origin)) }
}

var statistics = []statistic{
	{"mean", "the mean over the replicates", []string{"x"}, first, moments.mean},
	{"rate", "the share of replicates in which a condition holds", []string{"condition"}, first, moments.mean},
	{"sd", "the standard deviation over the replicates", []string{"x"}, first, root(moments.variance)},
	{"var", "the variance over the replicates", []string{"x"}, first, moments.variance},
	{"bias", "the mean of x - truth", []string{"x", "truth"}, func(a [4]float64) float64 { return a[0] - a[1] }, moments.mean},
	{"mse", "the mean of (x - truth)^2", []string{"x", "truth"}, squaredError, moments.mean},
	{"rmse", "the root of the mean squared error", []string{"x", "truth"}, squaredError, root(moments.mean)},
	{"coverage", "the share of normal intervals that hold the truth, at level 0.95 unless given", []string{"x", "se", "truth", "level?"},
		func(a [4]float64) float64 {
			if math.Abs(a[0]-a[2]) <= expr.QNorm(0.5+a[3]/2)*a[1] {
				return 1
			}
			return 0
		}, moments.mean},
}

// Statistics describes the functions that summarise replicates.
func Statistics() []*expr.Func {
	funcs := make([]*expr.Func, len(statistics))
	for i, s := range statistics {
		funcs[i] = s.function()
	}
	return funcs
}

// function gives one replicate's number, which is NaN if an argument is not finite.
func (s statistic) function() *expr.Func {
	return &expr.Func{Name: s.name, Doc: s.doc, Params: s.params, Body: func(a *expr.Args) (expr.Value, error) {
		var args [4]float64
		for i := range s.params {
			var err error
			if args[i], err = a.Scalar(i, 0.95); err != nil || args[i]-args[i] != 0 {
				return expr.Scalar(math.NaN()), err
			}
		}
		return expr.Scalar(s.each(args)), nil
	}}
}

// summary is one of a study's summaries.
type summary struct {
	name   string
	source expr.Source
	call   *expr.Call
	each   *expr.Func
	finish func(moments, float64) float64
}

func parseSummaries(given script.Map[script.Expr], errs *diag.List) []summary {
	var names []string
	for _, s := range statistics {
		names = append(names, s.name)
	}
	var out []summary
	for _, e := range given {
		call, ok := e.Value.Node.(*expr.Call)
		switch {
		case e.Value.Node == nil:
		case slices.Contains(ownMembers, e.Name.Value):
			errs.Add(e.Name.Pos.Errorf("every simulation already has %q; choose another name", e.Name.Value))
		case !ok:
			errs.Add(e.Value.Pos.Errorf("a summary is one call over the replicates, such as mean(100 * fit.coef.x)%s", suggest.Hint("", names)))
		case !slices.Contains(names, expr.NameOf(call.Fun)):
			errs.Add(e.Value.Pos.Errorf("%s is not a summary%s", call.Fun, suggest.Hint(call.Fun.String(), names)))
		default:
			s := statistics[slices.Index(names, expr.NameOf(call.Fun))]
			out = append(out, summary{e.Name.Value, e.Value.Source, call, s.function(), s.finish})
		}
	}
	return out
}

// measure returns the summary's number for one replicate.
func (s summary) measure(env *expr.Env) (float64, error) {
	args := expr.Args{Values: make([]expr.Value, 0, len(s.call.Args))}
	for _, a := range s.call.Args {
		v, err := expr.Eval(a.Value, env)
		switch {
		case err != nil:
			return 0, s.source.Place(err)
		case a.Name == "":
			args.Values = append(args.Values, v)
		default:
			args.Named = append(args.Named, expr.Field{Name: a.Name, Value: v})
		}
	}
	v, err := s.each.Call(&args)
	if err != nil {
		return 0, s.source.Place(err)
	}
	return expr.AsScalar(v)
}
