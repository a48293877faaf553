# Log densities of a sample correlation matrix under inverse Wishart heterogeneity, for WishartDensityTest.
# The scales and any unreported cells are integrated out by importance sampling from a t distribution at their mode.
log_gamma_p <- function(x, p) p * (p - 1) / 4 * log(pi) + sum(lgamma(x - (0:(p - 1)) / 2))
square <- function(r) {
  p <- (1 + sqrt(1 + 8 * length(r))) / 2
  m <- diag(p); m[lower.tri(m)] <- r; m + t(m) - diag(p)
}
# Cholesky's method on many matrices at once. m[[i]][[j]] holds one cell of each.
log_determinants <- function(m, p) {
  sum <- 0
  for (k in 1:p) {
    pivot <- ifelse(m[[k]][[k]] > 0, m[[k]][[k]], NA)
    sum <- sum + log(pivot)
    for (i in seq_len(p - k) + k) for (j in i:p) m[[i]][[j]] <- m[[i]][[j]] - m[[k]][[i]] * m[[k]][[j]] / pivot
  }
  sum
}
log_density <- function(r, N, rho, nu, draws = 400000) {
  P <- square(rho); p <- nrow(P); n <- N - 1; m <- nu + p - 1
  gaps <- which(is.na(r)); place <- square(seq_along(r))
  integrand <- function(theta) {
    cell <- function(i, j) if (i == j) 1 else if (place[i, j] %in% gaps) theta[, p + match(place[i, j], gaps)] else r[place[i, j]]
    each <- function(f) lapply(1:p, function(i) lapply(1:p, function(j) f(i, j)))
    value <- (n - p - 1) / 2 * log_determinants(each(cell), p) + n * rowSums(theta[, 1:p, drop = FALSE]) -
      (n + m) / 2 * log_determinants(each(function(i, j) P[i, j] + exp(theta[, i] + theta[, j]) * cell(i, j)), p)
    ifelse(is.na(value), -1e100, value)
  }
  mode <- optim(c(rep(log(n / m) / 2, p), rho[gaps]), function(x) -integrand(t(x)), method = "BFGS", hessian = TRUE)
  d <- length(mode$par); df <- 25; root <- chol(solve(mode$hessian))
  set.seed(1)
  z <- matrix(rnorm(draws * d / 2), ncol = d) / sqrt(rchisq(draws / 2, df) / df); z <- rbind(z, -z)
  proposal <- lgamma((df + d) / 2) - lgamma(df / 2) - d / 2 * log(df * pi) - sum(log(diag(root))) - (df + d) / 2 * log1p(rowSums(z^2) / df)
  weights <- exp(integrand(sweep(z %*% root, 2, mode$par, "+")) + mode$value - proposal)
  c(value = p * log(2) + log_gamma_p((n + m) / 2, p) - log_gamma_p(n / 2, p) - log_gamma_p(m / 2, p) + m / 2 * log(det(P)) -
      mode$value + log(mean(weights)), se = sd(weights) / mean(weights) / sqrt(draws / 2))
}
if (sys.nframe() == 0) {
  three <- c(.4, .44, .22)
  five <- c(.5, .4, .3, .2, .5, .4, .3, .5, .4, .5)
  print(round(rbind(
    log_density(c(.46, .31, .19), 8, three, 8),
    log_density(c(.46, .31, .19), 30, three, 15),
    log_density(c(.8, -.1, .3), 200, three, 30),
    log_density(five + c(.1, -.1), 40, five, 30),
    log_density(five + c(.1, -.1), 10, five, 8),
    log_density(rep(c(.45, .3, .38), length = 91), 60, rep(.35, 91), 30),
    log_density(c(.5, .3, NA), 120, three, 40),
    log_density(c(.5, .3, NA), 30, three, 15),
    log_density(c(.6, NA, .4, .1, .4, NA, .3, .6, NA, .4), 200, five, 30),
    log_density(c(.6, NA, .4, NA, NA, NA, .3, .6, NA, .4), 200, five, 100),
    log_density(c(.6, NA, .4, .1, .4, NA, .3, .6, NA, .4), 40, five, 10)), 5))
}
