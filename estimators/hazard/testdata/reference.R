# Run in this folder: Rscript reference.R > reference.json
library(survival)
set.seed(1988)
n <- 150
d <- data.frame(age = round(rnorm(n, 20000, 10), 1), arm = rbinom(n, 1, 0.5))
life <- ceiling(exp(5.5 - 0.03 * (d$age - 20000) + 0.5 * d$arm + rnorm(n)))
loss <- ceiling(runif(n, 100, 1500))
d$time <- pmin(life, loss)
d$event <- life <= loss
breaks <- c(seq(0, 300, 50), seq(400, 800, 100), 1000, 1500)

long <- survSplit(Surv(time, event) ~ age + arm, d, cut = breaks[2:(length(breaks) - 1)], episode = "i")
long$t <- ((breaks[-1] + breaks[-length(breaks)]) / 2)[long$i]
long$width <- diff(breaks)[long$i]
long$exposure <- long$time - long$tstart
long$n <- 1
grouped <- aggregate(cbind(event, n, exposure) ~ i + t + width, long, sum)
bases <- list(
  constant = "1", linear = "t", quintic = "t + I(t^2) + I(t^3) + I(t^4) + I(t^5)",
  spline = "t + I(pmin(t - 420, 0)^2) + I(pmin(t - 420, 0)^3)", log = "log(t)", saturated = "0 + factor(i)"
)

fit <- function(model, basis, covariates = FALSE, offset = TRUE) {
  poisson <- model == "piecewise"
  f <- paste(if (poisson) "event ~" else "cbind(event, n - event) ~", bases[[basis]],
    if (covariates) "+ age + arm", if (poisson) "+ offset(log(exposure))" else if (offset) "+ offset(log(width))")
  g <- glm(as.formula(f), if (poisson) poisson() else binomial(model), if (covariates) long else grouped,
    control = list(epsilon = 1e-13, maxit = 200))
  # Predictions for a subject of age 20005 in arm 1, with an offset of zero.
  new <- transform(grouped[order(grouped$i), ], age = 20005, arm = 1, width = 1, exposure = 1)
  p <- predict(g, new, se.fit = TRUE)
  list(model = model, basis = basis, covariates = covariates, noOffset = !offset,
    coef = I(unname(coef(g))), se = I(unname(sqrt(diag(vcov(g))))),
    deviance = if (!(poisson && covariates)) deviance(g) else NA,
    predictor = unname(p$fit), predictorSE = unname(p$se.fit))
}
fits <- list(fit("logit", "spline", offset = FALSE))
for (model in c("logit", "cloglog", "piecewise")) for (basis in names(bases)) for (covariates in c(FALSE, TRUE))
  fits <- c(fits, list(fit(model, basis, covariates)))

# The continuous models that survreg has too, turned into coefficients of the log hazard.
exponential <- survreg(Surv(time, event) ~ age + arm, d, dist = "exponential")
weibull <- survreg(Surv(time, event) ~ age + arm, d)
b <- unname(coef(weibull)) / weibull$scale
continuous <- list(
  list(basis = "constant", coef = -unname(coef(exponential)), se = unname(sqrt(diag(vcov(exponential)))), logLik = exponential$loglik[2]),
  list(basis = "log", coef = c(-b[1] - log(weibull$scale), 1 / weibull$scale - 1, -b[-1]), logLik = weibull$loglik[2])
)

# The life table is the Kaplan-Meier curve of times moved to the ends of their intervals.
km <- survfit(Surv(cut(time, breaks, labels = FALSE), event) ~ 1, d)
cat(jsonlite::toJSON(list(
  time = d$time, event = d$event, x = list(d$age, d$arm), breaks = breaks, fits = fits, continuous = continuous,
  atRisk = km$n.risk, events = km$n.event, lost = km$n.censor, survival = km$surv, greenwood = km$std.err,
  exposure = grouped$exposure[order(grouped$i)]
), digits = I(11), auto_unbox = TRUE, na = "null"), "\n")
