# Rscript reference.R > reference.json
# The estimators straight from their definitions, on survfit and lm, for a fixed
# number of steps.
library(survival)
steps <- 3

# The Kaplan-Meier jump at each row, shared equally among tied events.
jumps <- function(e, event) {
  km <- survfit(Surv(e, event) ~ 1, timefix = FALSE)
  at <- match(e, km$time)
  ifelse(event, (-diff(c(1, km$surv)) / km$n.event)[at], 0)
}
completed <- function(e, event) { w <- jumps(e, event); w[which.max(e)] <- w[which.max(e)] + 1 - sum(w); w }
beyond <- function(v, e, event) {
  w <- completed(e, event)
  sapply(seq_along(e), function(i) if (event[i] || e[i] == max(e)) v[i] else weighted.mean(v[e > e[i]], w[e > e[i]]))
}

reference <- function(y, event, x) {
  X <- cbind(1, x); k <- ncol(X); nu <- sum(event)
  ols <- function(v, w = rep(1, length(y))) unname(lm.wfit(X, v, w)$coefficients)
  res <- function(b) round(y - drop(x %*% b[-1]), 12)
  among <- solve(crossprod(X[event, , drop = FALSE]))
  flat <- function(m) as.vector(m)

  b <- ols(y)
  for (i in 1:steps) b <- ols(y - res(b) + beyond(res(b), res(b), event))
  e <- res(b); b[1] <- mean(beyond(e, e, event))
  s2 <- sum((e[event] - mean(e[event]))^2) / (nu - 2)
  bj <- list(Coef = I(b), Cov = I(flat(s2 * among)), Imputed = y - e + beyond(e, e, event),
             Sigmas = sqrt(c(s2, mean(beyond((e - b[1])^2, e, event)) * nu / (nu - k))))

  b <- ols(y, as.numeric(event))
  for (i in 1:steps) b <- ols(y, jumps(res(b), event))
  e <- res(b); b[1] <- sum(completed(e, event) * e); w <- prop.table(jumps(e, event))
  miller <- list(Coef = I(b), Cov = I(flat(sum(w^2 * (e - b[1])^2) * solve(crossprod(X, w * X)))))

  star <- y; b <- ols(y)
  for (i in 1:steps) {
    f <- drop(X %*% b); r <- star - f
    for (j in which(!event)) { m <- r > y[j] - f[j] + 1e-10; star[j] <- if (any(m)) f[j] + mean(r[m]) else y[j] }
    b <- ols(star)
  }
  s2 <- sum((y - X %*% b)[event]^2) / (nu - k)
  simple <- list(Coef = I(b), Cov = I(flat(s2 * among)), Imputed = star, Sigmas = I(sqrt(s2)))

  greater <- sapply(y, function(t) sum(y > t))
  synthetic <- event * y / sapply(y, function(t) prod(((1 + greater) / (2 + greater))[y <= t & !event]))
  list(Data = list(Time = y, Event = event, X = t(x)), Limit = median(y),
       BuckleyJames = bj, Miller = miller, SimpleEM = simple,
       Koul = list(Coef = I(ols(synthetic)), Imputed = synthetic),
       Truncated = list(Coef = I(ols(synthetic * (y <= median(y))))))
}

set.seed(1)
draw <- function(n, p, digits) {
  x <- matrix(round(rnorm(n * p, 2), digits), n, p)
  t <- round(rowSums(x) + rnorm(n), digits); limit <- round(2 * p + rnorm(n, 0.5), digits)
  reference(pmin(t, limit), t <= limit, x)
}
cases <- list(draw(15, 0, 2), draw(20, 0, 0), draw(20, 1, 2), draw(40, 1, 0), draw(30, 3, 2), draw(40, 2, 0))
cat("[", paste(sapply(cases, jsonlite::toJSON, auto_unbox = TRUE, digits = 12), collapse = ",\n"), "]\n", sep = "")
