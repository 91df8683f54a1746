# Run in this folder: Rscript reference.R
source("../../internal/reference/testdata/samples.R")

# The profile comes from survreg on the transformed times, and the derivatives
# from R's symbolic differentiation of each row's term.
z <- quote(((t^lambda - 1) / lambda - a - b1 * x1 - b2 * x2) / sigma)
parameters <- c("a", "b1", "b2", "sigma", "lambda")
died <- deriv3(bquote(log(dnorm(.(z))) - log(sigma) + (lambda - 1) * log(t)), parameters)
lived <- deriv3(bquote(log(pnorm(-.(z)))), parameters)

write_cases(list(
  lung = list(sample = "lung", x = c("age", "sex")),
  veteran = list(sample = "veteran", x = c("karno", "trt")),
  ovarian = list(sample = "ovarian", x = c("age", "rx"))
), function(case, d) {
  at <- function(lambda) survreg(Surv((d$time^lambda - 1) / lambda, d$event) ~ d$x, dist = "gaussian",
    control = survreg.control(rel.tolerance = 1e-13))
  profile <- function(lambda) at(lambda)$loglik[2] + (lambda - 1) * sum(d$event * log(d$time))
  derivatives <- function(lambda) {
    f <- at(lambda)
    theta <- setNames(c(coef(f), f$scale, lambda), parameters)
    part <- function(term, rows) attributes(eval(term, c(as.list(theta),
      list(t = d$time[rows], x1 = d$x[rows, 1], x2 = d$x[rows, 2]))))
    a <- part(died, d$event == 1)
    b <- part(lived, d$event == 0)
    list(theta = theta, scores = rbind(a$gradient, b$gradient), info = -colSums(a$hessian) - colSums(b$hessian))
  }
  sandwich <- function(info, scores) solve(info) %*% crossprod(scores) %*% solve(info)
  rough <- optimize(profile, c(-1.3, 1.5), maximum = TRUE)$maximum
  lambda <- uniroot(function(l) sum(derivatives(l)$scores[, 5]), rough + c(-0.01, 0.01), tol = 1e-12)$root
  free <- derivatives(lambda)
  half <- derivatives(0.5)
  limit <- function(side) uniroot(function(l) 2 * (profile(lambda) - profile(l)) - qchisq(0.9, 1),
    lambda + side * c(0, 1.2), tol = 1e-12)$root
  f <- at(lambda)
  u <- ((d$time^lambda - 1) / lambda - f$linear.predictors) / f$scale
  residuals <- ifelse(d$event == 1, u, dnorm(u) / pnorm(-u))
  list(
    estimates = free$theta, loglik = profile(lambda), cov = solve(free$info), sandwich = sandwich(free$info, free$scores),
    interval = c(limit(-1), limit(1)), profile = sapply(c(-1, 0.5, 2), profile),
    halfEstimates = half$theta, halfCov = solve(half$info[-5, -5]), halfSandwich = sandwich(half$info[-5, -5], half$scores[, -5]),
    residuals = residuals[1:12], fitted = f$linear.predictors[1:12], imputed = (f$linear.predictors + f$scale * residuals)[1:12],
    survival = pnorm(-u[1])
  )
})
