# Rscript quantreg.R > quantreg.json
# The Gehan fit as one L1 regression on all the pairs, by quantreg's simplex.
reference <- function(name, y, event, x, w = rep(1, length(y))) {
  pairs <- expand.grid(i = which(event), j = seq_along(y))
  ww <- w[pairs$i] * w[pairs$j]
  dx <- ww * (x[pairs$i, , drop = FALSE] - x[pairs$j, , drop = FALSE])
  dy <- ww * (y[pairs$i] - y[pairs$j])
  b <- suppressWarnings(quantreg::rq.fit(rbind(dx, -colSums(dx)), c(dy, 1e7), method = "br"))$coefficients
  list(Name = name, Data = list(Time = y, Event = event, X = t(unname(x))), Weights = w,
       Coef = I(unname(b)), Loss = sum(pmax(0, drop(dx %*% b) - dy)))
}

set.seed(1)
draw <- function(name, x, digits, ...) {
  t <- round(drop(scale(x) %*% rep(0.3, ncol(x))) + rnorm(nrow(x)), digits)
  limit <- round(rnorm(nrow(x), 0.7), digits)
  reference(name, pmin(t, limit), t <= limit, x, ...)
}
normal <- function(n, p) matrix(round(rnorm(n * p), 3), n)
factors <- function(n) model.matrix(~ factor(sample(4, n, TRUE)) + factor(sample(3, n, TRUE)))[, -1]
lung <- na.omit(survival::lung[c("time", "status", "age", "sex", "ph.ecog")])
cases <- list(
  draw("one covariate", normal(60, 1), 3),
  draw("ten covariates", normal(70, 10), 3),
  draw("weighted", normal(80, 4), 3, w = round(rexp(80), 3) + 0.001),
  draw("tied times", normal(120, 3), 0),
  draw("factors", factors(100), 3),
  draw("factors and tied times", factors(200), 0),
  draw("uneven scales", sweep(normal(80, 3), 2, c(1e-3, 1, 1e3), "*") + rep(c(0, 20000, 0), each = 80), 3),
  reference("lung", round(log(lung$time), 6), lung$status == 2, as.matrix(lung[3:5])))
cat("[", paste(sapply(cases, jsonlite::toJSON, auto_unbox = TRUE, digits = NA), collapse = ",\n"), "]\n", sep = "")
