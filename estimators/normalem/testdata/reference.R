# Run in this folder: Rscript reference.R
source("../../internal/reference/testdata/samples.R")

# The EM steps are written out from the moments of a truncated normal.
steps <- function(d, count, schmee_hahn) {
  x <- cbind(1, d$x)
  fit <- lm.fit(x, d$time)
  sigma <- sqrt(mean(fit$residuals^2))
  for (step in seq_len(count)) {
    mu <- fit$fitted.values
    h <- dnorm((d$time - mu) / sigma) / pnorm((mu - d$time) / sigma)
    first <- ifelse(d$event == 1, d$time, mu + sigma * h)
    second <- ifelse(d$event == 1, d$time^2, mu^2 + sigma^2 + sigma * (d$time + mu) * h)
    fit <- lm.fit(x, first)
    sigma <- sqrt(if (schmee_hahn) sum(fit$residuals^2) / fit$df.residual else mean(second - first^2 + fit$residuals^2))
  }
  c(fit$coefficients, sigma)
}

write_cases(list(
  lung = list(sample = "lung", x = c("age", "sex", "ecog")),
  ovarian = list(sample = "ovarian", x = "age"),
  cgd = list(sample = "cgd", x = "treat")
), function(case, d) {
  f <- survreg(d$y ~ d$x, dist = "gaussian", control = survreg.control(rel.tolerance = 1e-13))
  by <- c(rep(1, length(coef(f))), f$scale)
  list(
    estimates = c(coef(f), f$scale), cov = vcov(f) * outer(by, by), loglik = f$loglik[2],
    three = steps(d, 3, FALSE), schmeeHahn = steps(d, 2000, TRUE)
  )
})
