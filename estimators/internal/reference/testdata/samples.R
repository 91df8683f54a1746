# Run in this folder: Rscript samples.R
#
# Writes the columns that the tests use from five data sets of R's survival
# package (Terry Therneau and others, LGPL 2 or later), with made-up weights and
# offsets. The reference.R of each estimator sources this file.
library(survival)

extend <- function(d) {
  d <- na.omit(d)
  row <- seq_len(nrow(d))
  cbind(d, weight = 0.5 + row %% 7 / 5, count = 1 + row %% 3, shift = (row %% 5 - 1) / 10)
}
samples <- lapply(list(
  lung = with(lung, data.frame(time, event = status - 1, age, sex, ecog = ph.ecog, inst)),
  veteran = with(veteran, data.frame(time, months = ceiling(time / 30), event = status, trt,
    cell = as.integer(celltype), karno, age, prior, diagtime)),
  ovarian = with(ovarian, data.frame(time = futime, event = fustat, age, rx)),
  heart = with(heart, data.frame(entry = start, time = stop, event, age = round(age, 2),
    surgery, transplant = as.integer(transplant) - 1, id)),
  cgd = with(cgd, data.frame(entry = tstart, time = tstop, event = status,
    treat = as.integer(treat), age, hospital = as.integer(hos.cat), id))
), extend)

# A case names a sample and the columns that play each part.
load_case <- function(case) {
  d <- samples[[case$sample]]
  column <- function(part, otherwise) if (is.null(case[[part]])) rep(otherwise, nrow(d)) else d[[case[[part]]]]
  time <- if (is.null(case[["time"]])) d$time else column("time")
  list(
    y = if (is.null(case$entry)) Surv(time, d$event) else Surv(column("entry"), time, d$event),
    time = time, event = d$event, x = as.matrix(d[case[["x"]]]), w = column("weights", 1),
    s = column("strata", 0), o = column("offset", 0), id = column("cluster", 0), g = column("group", 0)
  )
}

# Writes each case on a line, with its answers as flat vectors (matrices by row).
write_cases <- function(cases, answer) {
  lines <- vapply(names(cases), function(name) {
    case <- cases[[name]]
    want <- lapply(answer(case, load_case(case)), function(v) I(as.numeric(if (is.matrix(v)) t(v) else v)))
    if (!is.null(case[["x"]])) case$x <- I(case[["x"]])
    jsonlite::toJSON(c(name = name, case, list(want = want)), auto_unbox = TRUE, digits = I(11), na = "null")
  }, "")
  writeLines(c("[", paste(lines, collapse = ",\n"), "]"), "reference.json")
}

if (sys.nframe() == 0) {
  for (name in names(samples)) write.csv(samples[[name]], paste0(name, ".csv"), row.names = FALSE, quote = FALSE)
}
