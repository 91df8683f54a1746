# Run in this folder: Rscript supsmu.R > supsmu.json
set.seed(1984)
case <- function(n, digits = 6, weighted = FALSE, span = 0, bass = 0) {
  x <- round(runif(n), digits)
  y <- round(sin(6 * (1 - x)^2) + x * rnorm(n), 4)
  w <- if (weighted) round(rexp(n) + 0.1, 2) else rep(1, n)
  s <- supsmu(x, y, w, span = if (span > 0) span else "cv", bass = bass)
  list(x = I(x), y = I(y), weights = I(w), span = span, bass = bass, want = I(s$y[match(x, s$x)]))
}
cat(jsonlite::toJSON(list(
  case(1), case(2), case(4), case(7), case(25), case(47), case(100), case(140),
  case(60, weighted = TRUE), case(80, digits = 1), case(50, digits = 2, weighted = TRUE, bass = 5),
  case(70, bass = 9), case(30, bass = 10), case(40, span = 0.3), case(20, span = 1, weighted = TRUE),
  case(12, digits = -1)
), digits = I(13), auto_unbox = TRUE), "\n")
