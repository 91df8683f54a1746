# Run in this folder: Rscript reference.R
#
# Writes two data sets of R's survival package (Terry Therneau and others, LGPL 2
# or later) just as write.csv saves them, with row names, NA and text columns, and
# then what R gives for each call of `reprise fit` below.
library(survival)
write.csv(lung[c("inst", "time", "status", "age", "sex", "ph.ecog", "wt.loss")], "lung.csv")
write.csv(veteran[c("trt", "celltype", "time", "status", "karno", "age", "prior")], "veteran.csv")
samples <- "../../../estimators/internal/reference/testdata/"
cgd <- paste0(samples, "cgd.csv")
heart <- paste0(samples, "heart.csv")

terms_of <- function(estimate, cov, level) {
  se <- sqrt(diag(cov))[seq_along(estimate)]
  reach <- qnorm(0.5 + level / 2) * se
  data.frame(name = names(estimate), estimate, se, z = estimate / se, p = 2 * pnorm(-abs(estimate / se)),
    lower = estimate - reach, upper = estimate + reach, row.names = NULL)
}
tests_of <- function(name, chisq, df) data.frame(name, chisq, df, p = pchisq(chisq, df, lower.tail = FALSE), row.names = NULL)
values_only <- function(labels) gsub("(^|, )[^=,]+=", "\\1", gsub(" +(,|$)", "\\1", labels))

# Each takes a formula, data with the weights in w, and the options.
methods <- list(
  cox = function(formula, d, ties = "efron", robust = NULL, level = 0.95) {
    call <- quote(coxph(formula, d, weights = w, ties = ties, control = coxph.control(eps = 1e-12, toler.chol = 1e-13)))
    call$robust <- robust
    f <- eval(call)
    list(n = f$n, events = f$nevent, loglik = f$loglik[2], terms = terms_of(coef(f), vcov(f), level),
      tests = tests_of(c("lr", "wald", "score"), c(2 * diff(f$loglik), f$wald.test, f$score), length(coef(f))))
  },
  aft = function(formula, d, dist = "weibull") {
    f <- survreg(formula, d, weights = w, dist = dist, control = survreg.control(rel.tolerance = 1e-12))
    list(n = nrow(f$y), events = sum(f$y[, "status"]), loglik = f$loglik[2], scale = f$scale, terms = terms_of(coef(f), vcov(f), 0.95))
  },
  km = function(formula, d, interval = "log", level = 0.95) {
    f <- survfit(formula, d, conf.type = interval, conf.int = level)
    q <- lapply(quantile(f, 0.5), as.vector)
    list(n = sum(f$n), events = sum(f$n.event), groups = data.frame(
      name = if (is.null(f$strata)) "all" else values_only(names(f$strata)), n = f$n, events = rbind(summary(f)$table)[, "events"],
      median = q$quantile, median_lower = q$lower, median_upper = q$upper, row.names = NULL))
  },
  logrank = function(formula, d, rho = 0) {
    f <- survdiff(formula, d, rho = rho)
    list(n = sum(f$n), events = sum(model.frame(formula, d)[[1]][, "status"]), tests = tests_of("logrank", f$chisq, length(f$n) - 1),
      groups = data.frame(name = values_only(names(f$n)), n = as.vector(f$n), events = rowSums(cbind(f$obs)), expected = rowSums(cbind(f$exp))))
  }
)

lines <- character()
fit <- function(method, file, formula, ..., where = NULL, weights = NULL) {
  d <- read.csv(file, stringsAsFactors = TRUE)
  if (!is.null(where)) d <- droplevels(d[which(eval(str2lang(where), d)), ])
  d$w <- if (is.null(weights)) 1 else eval(str2lang(weights), d)
  options <- unlist(lapply(c(list(...), where = where, weights = weights), as.character))
  case <- list(args = c(method, file, formula, rbind(sprintf("--%s", names(options)), options)), want = methods[[method]](as.formula(formula), d, ...))
  lines <<- c(lines, jsonlite::toJSON(case, auto_unbox = TRUE, digits = I(10), na = "null"))
}

fit("cox", "lung.csv", "Surv(time, status) ~ age + sex + factor(ph.ecog) + wt.loss")
fit("cox", "lung.csv", "Surv(time, status == 2) ~ age * factor(sex) + I(age^2)", ties = "breslow", level = 0.9)
fit("cox", "lung.csv", "Surv(time/365.25, status) ~ log(age) + I(wt.loss > 5) + strata(sex)", where = "ph.ecog < 2")
fit("cox", "lung.csv", "Surv(time, status) ~ age + ph.ecog + cluster(inst)")
fit("cox", "lung.csv", "Surv(time, status) ~ I(age + 20000) + sex + offset(ph.ecog/3)")
fit("cox", "veteran.csv", "Surv(time, status) ~ celltype * factor(trt) + karno")
fit("cox", "veteran.csv", "Surv(time, status) ~ relevel(celltype, ref = \"squamous\") + karno", robust = TRUE)
fit("cox", "veteran.csv", "Surv(time, status) ~ karno:celltype + age + strata(trt, prior)")
fit("cox", "veteran.csv", "Surv(time, status) ~ celltype/karno", where = "celltype != \"adeno\"")
fit("cox", "veteran.csv", "Surv(time, status) ~ (karno + age + trt)^2 - age:trt")
fit("cox", "veteran.csv", "Surv(time, status) ~ cut(age, c(0, 50, 65, 100)) + karno")
fit("cox", "veteran.csv", "Surv(time, status) ~ karno + celltype", weights = "trt")
fit("cox", "veteran.csv", "Surv(time, status) ~ karno + celltype", weights = "age/60")
fit("cox", "veteran.csv", "Surv(time, status) ~ karno", weights = "age/60", robust = FALSE, ties = "breslow")
fit("cox", heart, "Surv(entry, time, event) ~ (age + surgery) * transplant")
fit("cox", cgd, "Surv(entry, time, event) ~ factor(treat) + age + strata(hospital) + cluster(id)", weights = "weight")
for (dist in c("weibull", "exponential", "lognormal", "loglogistic", "gaussian", "logistic")) {
  fit("aft", "lung.csv", "Surv(time, status) ~ age + factor(sex) * ph.ecog", dist = dist)
}
fit("aft", "veteran.csv", "Surv(time, status) ~ celltype + log(karno)", weights = "trt")
fit("aft", "veteran.csv", "Surv(time, status, type = \"left\") ~ karno", dist = "lognormal")
fit("aft", "veteran.csv", "Surv(time, status) ~ 1")
fit("km", "lung.csv", "Surv(time, status) ~ 1")
fit("km", "lung.csv", "Surv(time, status) ~ sex + ph.ecog", interval = "log-log")
fit("km", "veteran.csv", "Surv(time, status) ~ celltype", interval = "plain", level = 0.9)
fit("logrank", "lung.csv", "Surv(time, status) ~ ph.ecog")
fit("logrank", "lung.csv", "Surv(time, status) ~ sex + strata(inst)")
fit("logrank", "veteran.csv", "Surv(time, status) ~ celltype + trt", rho = 1)
writeLines(c("[", paste(lines, collapse = ",\n"), "]"), "reference.json")
