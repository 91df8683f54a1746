package expr

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/mathext"
)

// PNorm returns the standard normal distribution function.
func PNorm(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// QNorm returns the standard normal quantile, or NaN outside [0, 1].
func QNorm(p float64) float64 {
	if !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	return mathext.NormalQuantile(p)
}

// ChiSquareTail returns the chance that a chi-square variable exceeds x.
func ChiSquareTail(x, df float64) float64 {
	switch {
	case !(df > 0) || df > 1e9 || math.IsNaN(x):
		return math.NaN()
	case x <= 0:
		return 1
	case math.IsInf(x, 1):
		return 0
	}
	return mathext.GammaIncRegComp(df/2, x/2)
}

func chiSquareQuantile(p, df float64) float64 {
	if !(p >= 0 && p <= 1 && df > 0 && df <= 1e9) {
		return math.NaN()
	}
	return 2 * mathext.GammaIncRegInv(df/2, p)
}

// roundTo rounds as R does: to the nearest decimal, and an exact half to even.
func roundTo(x, decimals float64) float64 {
	switch {
	case decimals < 0:
		scale := math.Pow(10, -math.Trunc(decimals))
		return math.RoundToEven(x/scale) * scale
	case decimals > 300:
		return x
	}
	return reread(x, 'f', int(decimals))
}

func significant(x, digits float64) float64 {
	return reread(x, 'e', int(min(max(digits, 1), 17))-1)
}

func reread(x float64, format byte, precision int) float64 {
	y, _ := strconv.ParseFloat(strconv.FormatFloat(x, format, precision, 64), 64) // it was just written
	return y
}

// log10 is exact at the powers of ten, which the standard library's is not.
func log10(x float64) float64 {
	y := math.Log10(x)
	if whole := math.Round(y); math.Abs(y-whole) < 1e-13 && math.Pow10(int(whole)) == x {
		return whole
	}
	return y
}

func elementwise(name, doc string, kind Kind, f func(float64) float64) *Func {
	return &Func{Name: name, Params: []string{"x"}, Doc: doc, Body: func(a *Args) (Value, error) {
		x, err := a.Num(0)
		return Map(x, f).as(kind), err
	}}
}

// rounding is a function of x and a count of digits, which keeps logs logs.
func rounding(name, doc string, digits float64, f func(x, digits float64) float64) *Func {
	return &Func{Name: name, Params: []string{"x", "digits?"}, Doc: doc, Body: func(a *Args) (Value, error) {
		if a.Values[1] == nil {
			a.Values[1] = Scalar(digits)
		}
		out, err := zip(a.Values[0], a.Values[1], f)
		if kindOf(a.Values[0]) == Logged {
			out.Kind = Logged
		}
		return out, err
	}}
}

// distribution is a distribution function with R's lower.tail, its last parameter.
func distribution(name, doc string, params []string, tail func(x, df float64, lower bool) float64) *Func {
	return &Func{Name: name, Params: params, Doc: doc, Body: func(a *Args) (Value, error) {
		lower, err := a.Scalar(len(params)-1, 1)
		if err != nil {
			return nil, err
		}
		var df Value = Scalar(0)
		if len(params) == 3 {
			df = a.Values[1]
		}
		out, err := zip(a.Values[0], df, func(x, df float64) float64 { return tail(x, df, lower != 0) })
		return out.as(PValue), err
	}}
}

func mathFuncs() []*Func {
	return []*Func{
		{Name: "log", Params: []string{"x", "base?"}, Doc: "the logarithm, natural unless a base is given", Body: func(a *Args) (Value, error) {
			base, err := a.Scalar(1, math.E)
			if err != nil {
				return nil, err
			}
			x, err := a.Num(0)
			return Map(x, func(x float64) float64 { return math.Log(x) / math.Log(base) }).as(Logged), err
		}},
		elementwise("log10", "the logarithm to base 10", Logged, log10),
		elementwise("log2", "the logarithm to base 2", Logged, math.Log2),
		elementwise("exp", "the exponential", Plain, math.Exp),
		elementwise("sqrt", "the square root", Plain, math.Sqrt),
		elementwise("abs", "the absolute value", Plain, math.Abs),
		elementwise("floor", "rounded down", Plain, math.Floor),
		elementwise("ceiling", "rounded up", Plain, math.Ceil),
		elementwise("trunc", "rounded towards zero", Plain, math.Trunc),
		rounding("round", "rounded to so many decimals", 0, roundTo),
		rounding("signif", "rounded to so many significant digits", 6, significant),
		elementwise("qlogis", "the logit", Plain, func(p float64) float64 { return math.Log(p / (1 - p)) }),
		elementwise("plogis", "the inverse of the logit", Plain, func(x float64) float64 { return 1 / (1 + math.Exp(-x)) }),
		elementwise("dnorm", "the standard normal density", Plain, func(z float64) float64 { return math.Exp(-z*z/2) / math.Sqrt(2*math.Pi) }),
		elementwise("qnorm", "the standard normal quantile", Plain, QNorm),
		distribution("pnorm", "the standard normal distribution function", []string{"q", "lower.tail?"}, func(z, _ float64, lower bool) float64 {
			if lower {
				return PNorm(z)
			}
			return PNorm(-z)
		}),
		distribution("pchisq", "the chi-square distribution function", []string{"q", "df", "lower.tail?"}, func(x, df float64, lower bool) float64 {
			if lower {
				return 1 - ChiSquareTail(x, df)
			}
			return ChiSquareTail(x, df)
		}),
		{Name: "qchisq", Params: []string{"p", "df"}, Doc: "the chi-square quantile", Body: func(a *Args) (Value, error) {
			return zip(a.Values[0], a.Values[1], chiSquareQuantile)
		}},
	}
}
