# Run in this folder: Rscript reference.R
icuSetCollate(locale = "en_US")
set.seed(1)
n <- 14
pick <- function(values) sample(rep_len(values, n))
d <- data.frame(
  time = pick(1:n), status = pick(0:1), age = pick(41:54), bili = pick(c(0.5, 1, 2, 8)), ph.ecog = pick(0:2),
  `dose mg` = pick(c(2, 10, 0.5)), sex = pick(c("m", "f")), arm = pick(c("placebo", "Low", "high")),
  band = pick(c("50-60", ">60", "<50")), `risk group` = pick(c("I", "II")), treated = pick(c(TRUE, FALSE)),
  chol = pick(c(NA, 1:6)), site = pick(c(NA, "x", "y", "z")), check.names = FALSE
)

sides <- c(
  "1", "age", "bili + age + bili", "ph.ecog + `dose mg`", "sex", "arm", "band", "`risk group`", "treated", "age > 45", "!treated",
  "I(age > 45)", "sex == 'f'", "factor(ph.ecog)", "as.factor(`dose mg`)", "relevel(factor(arm), ref = 'placebo')",
  "factor(ph.ecog, levels = c(2, 0, 1))", "factor(status, labels = c('no', 'yes'))", "cut(age, c(40, 45, 50, 55))",
  "age + I(age^2) + log(bili) + sqrt(age/10)", "I((age - mean(age))/sd(age))", "log(bili + .5, base = 2)", "I(age*bili)",
  "ifelse(age > 45, 'old', 'young')", "age:bili", "age * bili", "age * sex", "arm * sex", "sex * arm", "sex:arm", "age:arm", "arm:age",
  "sex + sex:arm", "arm + sex:arm", "age + age:arm", "arm + age:arm", "sex:age + age + sex", "treated * arm", "treated:age",
  "`dose mg` * `risk group`", "age * sex * arm", "(age + sex + arm)^2", "(age + sex + bili + treated)^3", "(age + bili) * (sex + arm)",
  "(age + bili):(sex + arm)", "age * sex - age", "age * sex * arm - age:sex:arm", "age + bili - bili", "sex/arm", "(sex + treated)/age",
  "arm + age %in% arm", "age:sex + age:arm", "sex:arm + sex:treated", "age + chol", "site * age", "chol + site"
)
# Random sums, products and nestings, for the order of terms and the coding of factors.
draw <- function(depth) {
  if (depth == 0) {
    return(sample(c("age", "bili", "sex", "treated", "`risk group`"), 1))
  }
  paste0("(", draw(sample(depth, 1) - 1), sample(c(" + ", " + ", " * ", ":", "/"), 1), draw(depth - 1), ")")
}
sides <- c(sides, replicate(40, draw(3)))

line <- function(x) jsonlite::toJSON(x, digits = NA, na = "null")
case <- function(side, columns = names(d)) {
  x <- model.matrix(as.formula(paste("survival::Surv(time, status) ~", side)), d[columns])
  line(list(
    side = jsonlite::unbox(side), columns = if (length(columns) < ncol(d)) columns else character(), rows = as.integer(rownames(x)),
    names = colnames(x)[-1], x = unname(t(x[, -1, drop = FALSE]))
  ))
}
few <- c("time", "sex", "status", "dose mg", "age")
cases <- c(sapply(sides, case), case(".", few), case(". - age", few), case(".^2", few), case("sex * .", few))
write.csv(d, "patients.csv", row.names = FALSE, quote = FALSE)
writeLines(c("[", paste(cases, collapse = ",\n"), "]"), "reference.json")
