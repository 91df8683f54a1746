# Run in this folder: Rscript reference.R
source("../../internal/reference/testdata/samples.R")

write_cases(list(
  two = list(sample = "lung", group = "sex", rho = 0),
  peto = list(sample = "ovarian", group = "rx", rho = 1),
  four = list(sample = "veteran", time = "months", group = "cell", rho = 0),
  strata = list(sample = "lung", group = "ecog", strata = "inst", rho = 0.5)
), function(case, d) {
  f <- survdiff(d$y ~ d$g + strata(d$s), rho = case$rho)
  list(
    observed = rowSums(as.matrix(f$obs)), expected = rowSums(as.matrix(f$exp)), variance = f$var,
    test = c(f$chisq, length(f$n) - 1, f$pvalue)
  )
})
