# The one-stage fit with a variance for each correlation, and the two-stage fit, from their definitions, for LargeSampleTest.
# The model is x3 ~ a*x1 + c*x2; x4 ~ b*x3; x1 ~~ r*x2.
n <- c(120, 340, 85, 210, 150, 460, 95, 270)
r <- rbind(
  c(.31, .42, .20, .25, .02, .44), c(.12, .25, .05, .38, .21, .30), c(.40, .51, .33, .10, .15, .52),
  c(.22, .18, .11, .30, -.05, .21), c(.05, .39, NA, .44, NA, NA), c(.28, .30, .24, .17, .12, .41),
  c(.45, .22, -.04, .35, .26, .18), c(.17, .47, .19, .21, .08, .36))
implied <- function(p) {
  r13 <- p[1] + p[2] * p[4]
  r23 <- p[2] + p[1] * p[4]
  c(p[4], r13, r13 * p[3], r23, r23 * p[3], p[3])
}

# Olkin and Siotani's covariances, at the N-weighted means.
P <- diag(4)
P[lower.tri(P)] <- apply(r, 2, weighted.mean, n, na.rm = TRUE)
P <- P + t(P) - diag(4)
pairs <- t(combn(4, 2))
V <- outer(1:6, 1:6, Vectorize(function(a, b) {
  i <- pairs[a, 1]; j <- pairs[a, 2]; k <- pairs[b, 1]; l <- pairs[b, 2]
  P[i, j] * P[k, l] * sum(P[c(i, j), c(k, l)]^2) / 2 + P[i, k] * P[j, l] + P[i, l] * P[j, k] -
    P[i, j] * (P[i, k] * P[i, l] + P[j, k] * P[j, l]) - P[k, l] * (P[i, k] * P[j, k] + P[i, l] * P[j, l])
}))
weight <- function(k, tau) {
  has <- !is.na(r[k, ])
  solve((V / (n[k] - 1) + diag(tau^2))[has, has])
}
deviance <- function(rho, tau) sum(sapply(seq_along(n), function(k) {
  e <- na.omit(r[k, ] - rho)
  W <- weight(k, tau)
  e %*% W %*% e - log(det(W))
}))
minimise <- function(f, start) optim(start, f, method = "BFGS", hessian = TRUE,
  control = list(reltol = 1e-15, maxit = 2000, ndeps = rep(1e-5, length(start))))
show <- function(fit, statistic) print(round(c(fit$par[1:4], sqrt(diag(solve(fit$hessian / 2)))[1:4], statistic), 6))

free <- minimise(function(p) deviance(p[1:6], p[7:12]), rep(c(.2, .1), each = 6))
one <- minimise(function(p) deviance(implied(p), p[5:10]), rep(c(.2, .1), c(4, 6)))
show(one, one$value - free$value)

information <- matrix(0, 6, 6)
for (k in seq_along(n)) {
  has <- !is.na(r[k, ])
  information[has, has] <- information[has, has] + weight(k, free$par[7:12])
}
two <- minimise(function(p) {
  e <- free$par[1:6] - implied(p)
  e %*% information %*% e
}, rep(.2, 4))
show(two, two$value)
