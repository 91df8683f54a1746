# Run in this folder: Rscript reference.R
source("../../internal/reference/testdata/samples.R")

models <- list(
  plain = list(sample = "lung", x = c("age", "sex", "ecog")),
  distinct = list(sample = "ovarian", x = "age"),
  tied = list(sample = "veteran", time = "months", x = c("trt", "karno", "age", "prior", "diagtime"), robust = TRUE),
  weights = list(sample = "veteran", time = "months", x = c("karno", "age"), weights = "weight", strata = "cell", robust = TRUE),
  offset = list(sample = "veteran", x = "karno", offset = "shift"),
  entry = list(sample = "heart", entry = "entry", x = c("age", "surgery", "transplant"), cluster = "id"),
  all = list(sample = "cgd", entry = "entry", x = c("treat", "age"), weights = "weight", strata = "hospital", cluster = "id")
)
cases <- unlist(lapply(models, function(m) list(efron = c(m, kind = "efron"), breslow = c(m, kind = "breslow"))), FALSE)

write_cases(cases, function(case, d) {
  robust <- isTRUE(case$robust) || !is.null(case$cluster)
  frame <- data.frame(d$x, y = d$y, s = d$s, o = d$o, w = d$w, id = d$id)
  terms <- c(case$x, if (!is.null(case$strata)) "strata(s)", if (!is.null(case$offset)) "offset(o)",
    if (!is.null(case$cluster)) "cluster(id)")
  f <- coxph(reformulate(terms, "y"), frame, weights = w, ties = case$kind, robust = robust, model = TRUE)
  first <- frame[1, c(case$x, "s", "o")]
  curve <- survfit(f, first, se.fit = FALSE)
  died <- curve$n.event > 0
  some <- seq(1, nrow(frame), by = 5)
  list(
    coef = coef(f), cov = vcov(f), loglik = f$loglik, iterations = f$iter, tests = c(f$wald.test, f$score, f$rscore),
    concordance = f$concordance[c("concordance", "std", "concordant", "discordant", "tied.x")],
    martingale = resid(f)[some], deviance = resid(f, "deviance")[some], predictors = (d$x %*% coef(f) + d$o)[some],
    cumHazard = curve$cumhaz[died], time = curve$time[died], quantiles = quantile(curve, c(0.25, 0.5), conf.int = FALSE),
    breslow = survfit(f, first, se.fit = FALSE, ctype = 1)$cumhaz[died]
  )
})
