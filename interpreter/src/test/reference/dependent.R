# Three levels and robust errors over clusters, for snippets/dependent/against-rma-mv.cma.
source("peers.R")

three_levels <- function(d) {
  d <- transform(on_z(d), row = seq_along(r))
  for (within in c(0, .6)) {
    V <- impute_covariance_matrix(d$vi, d$paper, within, return_list = FALSE)
    levels <- function(...) rma.mv(yi, V, random = ~ 1 | paper / row, data = d, ...)
    command <- paste0("pool fisher effects=random cluster=paper", if (within > 0) " within=.6")
    for (method in c("ML", "REML")) {
      fit <- levels(method = method)
      # Higgins and Thompson's typical variance, and the profile of the sum of the two variances.
      w <- 1 / d$vi
      whole <- sum(fit$sigma2) + (nrow(d) - 1) * sum(w) / (sum(w)^2 - sum(w^2))
      drop <- function(tau2) logLik(fit) - qchisq(.95, 1) / 2 -
        logLik(rma.mv(yi, V, random = ~ factor(row) | paper, tau2 = tau2, data = d, method = method))
      expect(paste0(command, " tau=", tolower(method)), rho = tanh(fit$beta[1]), lower = tanh(fit$ci.lb), q = fit$QE,
             prediction_upper = tanh(predict(fit)$pi.ub), tau2_between = fit$sigma2[1], tau2_within = fit$sigma2[2],
             i2_between = fit$sigma2[1] / whole, i2_within = fit$sigma2[2] / whole, tolerance = 1e-5)
    }
    expect(NULL, tau2_lower = uniroot(drop, sum(fit$sigma2) * c(.2, 1), tol = 1e-8)$root,
           tau2_upper = uniroot(drop, sum(fit$sigma2) * c(1, 6), tol = 1e-8)$root, tolerance = 1e-5)
    if (within == 0) {
      say("let three = x\nlet two = pool fisher effects=random")
      two <- levels(sigma2 = c(0, NA))
      expect("compare two, three", aic = c(AIC(two), AIC(fit)), p = anova(two, fit)$pval / 2)
    }
    fit <- levels(mods = ~ age + design)
    own <- robustly(fit, d$paper)
    all <- hotelling(fit, d$paper, constrain_zero(2:fit$p))
    expect(paste(command, "moderators=[age, design]"), beta = c(fit$beta), beta_se = fit$se, moderators_statistic = fit$QM, tolerance = 1e-5)
    expect(paste(command, "moderators=[age, design] se=robust"), beta_se = own$se, beta_df = own$df, beta_p = own$p,
           moderators_statistic = all$Fstat, moderators_denominator_df = all$df_denom, tolerance = 1e-5)
    own <- robustly(rma.mv(yi, V, mods = ~ age, data = d), d$paper)
    expect(paste(sub(" effects=random", "", command), "moderators=[age]"), beta_se = own$se, beta_df = own$df)
  }
}

# Each row is one pair, and a paper has several pairs and several rows of a pair.
long_form <- function(d) {
  d <- transform(on_z(d), pair = paste(var1, var2), row = seq_along(r))
  difference <- rbind(c(1, -1, 0))
  fit <- rma.mv(yi, vi, mods = ~ 0 + pair, data = d)
  own <- robustly(fit, d$study)
  for (estimator in c("fisher", "gls scale=z"))
    expect(paste("pool", estimator, "cluster=label"), rho = tanh(c(fit$beta)), df = own$df, p = own$p)
  say("let fit = x")
  test <- hotelling(fit, d$study, difference)
  # The degrees of freedom are those of the difference in r, made linear at the estimate.
  df <- hotelling(fit, d$study, difference * (1 - tanh(c(fit$beta))^2))$df_denom
  expect("test rho(A, B) == rho(A, C) from=fit", statistic = test$Fstat, p = pf(test$Fstat, 1, df, lower.tail = FALSE))

  each <- lapply(split(d, d$pair), function(some) rma.mv(yi, vi, random = ~ 1 | study / row, data = some))
  V <- diag(d$vi + sapply(each, function(fit) fit$sigma2[2])[d$pair]) +
    outer(d$study, d$study, "==") * outer(d$pair, d$pair, "==") * sapply(each, function(fit) fit$sigma2[1])[d$pair]
  fit <- rma.mv(yi, V, mods = ~ 0 + pair, data = d)
  slopes <- 1 - tanh(c(fit$beta))^2
  robust <- as.matrix(vcovCR(fit, d$study, "CR2"))
  expect("pool fisher effects=random cluster=label se=robust", vcov = robust * outer(slopes, slopes))
  expect("pool fisher effects=random cluster=label", vcov = cov2cor(robust) * outer(slopes * fit$se, slopes * fit$se))
}

if (sys.nframe() == 0) {
  set.seed(15)
  # The last two clusters are large enough for the correction that needs no eigenvalues.
  sizes <- c(1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 1, 2, 27, 34)
  paper <- rep(seq_along(sizes), sizes)
  k <- length(paper)
  d <- data.frame(study = paste0("S", 1:k), paper = sprintf("P%02d", paper), n = round(exp(runif(k, 3, 7))),
                  age = sample(18:70, k, TRUE), design = sample(c("cohort", "survey", "trial"), k, TRUE))
  d$r <- round(tanh(rnorm(length(sizes), -.3, .15)[paper] + rnorm(k, 0, sqrt(.01 + 1 / d$n))), 3)
  use(d, "dependent", "three-levels.csv")
  three_levels(d)

  d <- do.call(rbind, lapply(1:14, function(i) {
    # load would join two pairs that a paper reports once each, so at most one is.
    pair <- sample(3, sample(3, 1))
    pair <- sort(c(pair[1], rep(pair[-1], sample(2:3, length(pair) - 1, TRUE))))
    n <- sample(50:300, 1)
    data.frame(study = sprintf("P%02d", i), n, var1 = c("A", "A", "B")[pair], var2 = c("B", "C", "C")[pair],
               r = round(tanh(c(.3, .2, .4)[pair] + rnorm(1, 0, .15) + rnorm(length(pair), 0, sqrt(.005 + 1 / n))), 3))
  }))
  use(d, "dependent", "long-form.csv", " repeats=separate\nvariables A, B, C")
  long_form(d)
  save_script("dependent", "against-rma-mv.cma", "dependent.R")
}
