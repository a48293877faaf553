# Writes ../resources/distributions.txt for DistributionsTest. A line is R's function, its value and its arguments.
emit <- function(name, f, ...) {
  grid <- expand.grid(...)
  value <- do.call(mapply, c(list(f), unname(grid)))
  text <- lapply(c(list(value), grid), function(x) sub("Inf", "Infinity", sprintf("%.17g", x)))
  writeLines(do.call(paste, c(list(name), text)))
}
# R's own quantiles lose digits in far tails, so they are refined on its log probabilities.
refined <- function(q, logP, logDensity, p, lower) {
  if (!is.finite(q) || q == 0) return(q)
  for (i in 1:4) q <- q - (if (lower) 1 else -1) * (logP(q) - log(p)) * exp(logP(q) - logDensity(q))
  q
}
quantileOf <- function(q, p, d) function(x, df) {
  lower <- x <= .5
  refined(q(x, df), function(y) p(y, df, lower.tail = lower, log.p = TRUE), function(y) d(y, df, log = TRUE),
          if (lower) x else 1 - x, lower)
}
# With a large noncentrality R's series stops early, so the mixture is summed whole.
mixture <- function(x, df, ncp) sum(dpois(0:20000, ncp / 2) * pchisq(x, df + 2 * (0:20000)))

p <- c(0, 1e-300, 1e-100, 1e-15, 1e-5, .025, .4999, .5, .975, 1 - 2^-40, 1)
z <- c(-Inf, -1e200, -37, -2, 0, 1e-9, .5, 8, 37, 1e6, 1e200, Inf)
x <- c(0, 1e-100, 1e-5, .8, 30, 1100, 1.001e7, Inf)
df <- c(1, 2.5, 30, 1000, 1e7)

sink("../resources/distributions.txt")
emit("dnorm", dnorm, z)
emit("pnorm", function(z) pnorm(z, lower.tail = FALSE), z)
emit("qnorm", qnorm, p)
emit("dt", dt, z, c(df, Inf))
emit("pt", function(t, df) pt(t, df, lower.tail = FALSE), z, c(df, Inf))
emit("qt", quantileOf(qt, pt, dt), p, c(df, Inf))
emit("dchisq", dchisq, x, df)
emit("pchisq", pchisq, x, df)
emit("pchisq-upper", function(x, df) pchisq(x, df, lower.tail = FALSE), x, df)
emit("qchisq", quantileOf(qchisq, pchisq, dchisq), p, df)
emit("pf", function(x, a, b) pf(x, a, b, lower.tail = FALSE), c(0, .01, 1.2, 40, 1e9), c(1, 6.5, 300, Inf), c(.7, 23.4, 1e5, Inf))
emit("pchisq-noncentral", pchisq, c(.01, 9, 120), c(1, 12.5), c(0, .3, 40))
emit("pchisq-noncentral", mixture, c(9, 700, 9000, 10200), c(1, 77), c(600, 1e4))
sink()
