# Publication bias and cumulative analyses, for snippets/bias/against-metafor.cma.
source("peers.R")

bias <- function(d) {
  d <- on_z(d)
  fit <- rma(yi, vi, data = d, control = tight)
  positive <- fit$beta[1] > 0
  egger <- regtest(fit, model = "lm")
  expect("bias method=egger", statistic = egger$zval, df = egger$dfs, p = egger$pval)
  rank <- suppressWarnings(ranktest(fit))
  expect("bias method=rank", statistic = rank$tau, p = rank$pval)
  for (direction in c("positive", "negative")) {
    filled <- trimfill(fit, side = if (direction == "positive") "left" else "right")
    expect(paste0("bias method=trim_fill direction=", direction), filled = filled$k0, rho = tanh(filled$beta[1]),
           lower = tanh(filled$ci.lb), tolerance = 1e-5)
  }
  for (method in c("pet", "peese")) {
    d$x <- if (method == "pet") sqrt(d$vi) else d$vi
    line <- lm(yi ~ x, d, weights = 1 / vi)
    expect(paste0("bias method=", method), rho = tanh(coef(line)[1]), lower = tanh(confint(line)[1, 1]), p = coef(summary(line))[1, 4])
    own <- robustly(rma(yi, vi, mods = ~ x, data = d, method = "EE"), d$team)
    expect(paste0("bias cluster=team method=", method), upper = tanh(coef(line)[1] + qt(.975, own$df[1]) * own$se[1]), p = own$p[1])
    if (method == "pet") expect("bias cluster=team method=egger", statistic = coef(line)[2] / own$se[2], df = own$df[2], p = own$p[2])
  }
  selected <- selmodel(rma(yi, vi, data = d, method = "ML", control = tight), "stepfun", steps = .025,
                       alternative = if (positive) "greater" else "less", control = list(optimizer = "nlminb"))
  expect("bias method=selection", rho = tanh(selected$beta[1]), lower = tanh(selected$ci.lb), weight = selected$delta[2],
         statistic = selected$LRT, p = selected$LRTp, tolerance = 1e-4)
  for (sort in c("year", "n")) {
    steps <- cumul(fit, order = if (sort == "n") -d$n else d$year)
    expect(paste0("cumulative sort=", sort), rho = cbind(tanh(steps$estimate)), upper = cbind(tanh(steps$ci.ub)))
  }
}

# Studies that are not significant are published a third of the time.
published <- function(k, mean, sizes) {
  d <- data.frame(n = sample(sizes, 10 * k, length(sizes) < 10 * k))
  d$r <- round(tanh(rnorm(10 * k, mean, sqrt(.01 + 1 / (d$n - 3)))), 3)
  d <- d[sign(mean) * atanh(d$r) * sqrt(d$n - 3) > 1.96 | runif(10 * k) < 1 / 3, ][1:k, ]
  cbind(study = paste0("S", 1:k), d, year = sample(1990:2020, k, TRUE), team = paste0("T", sample(k %/% 2, k, TRUE)))
}

if (sys.nframe() == 0) {
  set.seed(16)
  # No two sizes are the same in the first, so that the rank test is exact. The second has ties, and is negative.
  sets <- list(positive.csv = published(20, .12, 20:300), negative.csv = published(36, -.15, c(20, 30, 40, 60, 100, 250, 500)))
  for (name in names(sets)) {
    use(sets[[name]], "bias", name)
    bias(sets[[name]])
  }
  save_script("bias", "against-metafor.cma", "bias.R")
}
