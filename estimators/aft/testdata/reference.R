# Run in this folder: Rscript reference.R
source("../../internal/reference/testdata/samples.R")

models <- list(
  plain = list(sample = "lung", x = c("age", "sex", "ecog")),
  weights = list(sample = "veteran", x = c("karno", "trt"), weights = "weight"),
  left = list(sample = "ovarian", x = "age", left = TRUE)
)
kinds <- c("weibull", "exponential", "lognormal", "loglogistic", "gaussian", "logistic")
cases <- unlist(lapply(models, function(m) sapply(kinds, function(k) c(m, kind = k), simplify = FALSE)), FALSE)

write_cases(cases, function(case, d) {
  y <- Surv(d$time, d$event, type = if (isTRUE(case$left)) "left" else "right")
  f <- survreg(y ~ d$x, weights = d$w, dist = case$kind, control = survreg.control(rel.tolerance = 1e-13))
  list(
    coef = coef(f), scale = f$scale, cov = vcov(f), loglik = f$loglik, predictors = f$linear.predictors[1:3],
    quantiles = predict(f, type = "quantile", p = c(0.1, 0.5, 0.9))[1, ],
    survival = 1 - psurvreg(200, f$linear.predictors[1], f$scale, case$kind)
  )
})
