# The conventional estimators, for snippets/pooling/against-*.cma.
source("peers.R")

one_correlation <- function(d) {
  d <- on_z(d)
  for (method in c("REML", "ML", "DL")) {
    fit <- rma(yi, vi, data = d, method = method, control = tight)
    limits <- confint(fit, control = list(tol = 1e-12))$random
    new <- predict(fit, transf = tanh)
    expect(paste0("pool fisher effects=random tau=", tolower(method)), rho = new$pred, lower = new$ci.lb, p = fit$pval,
           prediction_upper = new$pi.ub, tau2 = fit$tau2, tau2_lower = limits[1, 2], tau2_upper = limits[1, 3],
           i2 = fit$I2 / 100, i2_lower = limits[3, 2] / 100, i2_upper = limits[3, 3] / 100, q = fit$QE)
  }
  terms <- "moderators=[age, design, factor(quality), age*design]"
  formula <- ~ age + design + factor(quality) + age:design
  for (test in c("knha", "z")) {
    fit <- rma(yi, vi, mods = formula, data = d, test = test, control = tight)
    expect(paste0("pool fisher effects=random test=", test, " ", terms), beta = c(fit$beta), beta_se = fit$se, beta_p = fit$pval,
           moderators_statistic = fit$QM, moderators_p = fit$QMp, tau2 = fit$tau2, r2 = fit$R2 / 100, q = fit$QE,
           tau2_upper = confint(fit, control = list(tol = 1e-12))$random[1, 3])
  }
  say("let fit = x")
  at <- model.matrix(formula, rbind(transform(d[1, ], age = 40), d))[1, -1]
  new <- predict(fit, newmods = unname(at), transf = tanh)
  expect(sprintf('predict from=fit with age=40, design="%s", quality=%d', d$design[1], d$quality[1]), rho = new$pred,
         lower = new$ci.lb, prediction_lower = new$pi.lb)
  own <- robustly(fit, seq_len(nrow(d)))
  all <- hotelling(fit, seq_len(nrow(d)), constrain_zero(2:fit$p))
  expect(paste("pool fisher effects=random se=robust", terms), beta_se = own$se, beta_df = own$df, beta_p = own$p,
         moderators_statistic = all$Fstat, moderators_denominator_df = all$df_denom, moderators_p = all$p_val)

  for (mods in c("", "age")) {
    fit <- rma(yi, vi, mods = as.formula(paste("~ 1", if (mods != "") "+ age")), data = d, control = tight)
    say("let fit = pool fisher effects=random", if (mods != "") " moderators=[age]")
    expect("leave_one_out from=fit", residual = cbind(rstudent(fit)$z), cooks_distance = cooks.distance(fit),
           tau2 = cbind(influence(fit)$inf$tau2.del))
  }

  small <- rma(yi, vi, mods = ~ age, data = d, method = "ML", control = tight)
  large <- rma(yi, vi, mods = ~ age + design, data = d, method = "ML", control = tight)
  say("let small = pool fisher effects=random tau=ml moderators=[age]")
  say("let large = pool fisher effects=random tau=ml moderators=[age, design]")
  expect("compare small, large", aic = c(AIC(small), AIC(large)), statistic = anova(small, large)$LRT, p = anova(small, large)$pval)
  say("let small = pool fisher moderators=[age]\nlet large = pool fisher effects=random moderators=[age]")
  expect("compare small, large", aic = c(AIC(rma(yi, vi, mods = ~ age, data = d, tau2 = 0)),
                                         AIC(rma(yi, vi, mods = ~ age, data = d, control = tight))))

  groups <- lapply(split(d, d$design), function(some) rma(yi, vi, data = some, control = tight))
  each <- function(name) unname(sapply(groups, function(fit) c(fit[[name]])))
  between <- rma(each("beta"), sei = each("se"), method = "EE")
  expect("pool fisher effects=random by=design", group_rho = cbind(tanh(each("beta"))), group_lower = cbind(tanh(each("ci.lb"))),
         group_tau2 = cbind(each("tau2")), between_statistic = between$QE, between_p = between$QEp)
}

# d has a row for each pair of three variables, in pair order, and each study has them all or one.
matrices <- function(d) {
  d$pair <- factor(paste(d$var1, d$var2), unique(paste(d$var1, d$var2)))
  means <- ave(d$r * d$n, d$pair) / ave(d$n, d$pair)
  for (scale in c("r", "z")) {
    V <- rcalc(means ~ var1 + var2 | study, ni = n, data = cbind(d, means), rtoz = scale == "z")$V
    d$yi <- if (scale == "z") atanh(d$r) else d$r
    back <- if (scale == "z") tanh else identity
    gls <- function(mods, ...) rma.mv(yi, V, mods = mods, random = ~ pair | study, data = d, control = list(rel.tol = 1e-10), ...)
    for (between in c("diagonal", "unstructured")) for (method in c("REML", "ML")) {
      fit <- gls(~ 0 + pair, struct = if (between == "diagonal") "DIAG" else "UN", method = method)
      command <- sprintf("pool gls effects=random scale=%s between=%s tau=%s", scale, between, tolower(method))
      expect(command, rho = back(c(fit$beta)), lower = back(fit$ci.lb), tau2 = fit$tau2, q = fit$QE, tolerance = 1e-5)
      if (method == "ML") next
      say("let ", between, " = x")
      assign(between, fit)
      own <- robustly(fit, d$study)
      expect(paste(command, "se=robust"), upper = back(c(fit$beta) + qt(.975, own$df) * own$se), df = own$df, tolerance = 1e-4)
    }
    expect("compare diagonal, unstructured", aic = c(AIC(diagonal), AIC(unstructured)), tolerance = 1e-5)
    alone <- sapply(levels(d$pair), function(pair)
      confint(rma(d$yi, diag(V), subset = d$pair == pair), control = list(tol = 1e-12))$random[1, 2:3])
    expect("diagonal", tau2_lower = alone[1, ], tau2_upper = alone[2, ])
    fit <- gls(~ 0 + pair + pair:age, struct = "DIAG")
    order <- c(1, 4, 2, 5, 3, 6)
    command <- sprintf("pool gls effects=random scale=%s moderators=[age]", scale)
    expect(command, beta = fit$beta[order], beta_se = fit$se[order], tau2 = fit$tau2, moderators_p = fit$pval[4:6], tolerance = 1e-4)
    own <- robustly(fit, d$team)
    expect(paste(command, "cluster=team"), beta_se = own$se[order], beta_df = own$df[order], tolerance = 1e-4)
  }
  say("let fit = pool gls effects=random scale=z cluster=team")
  all <- hotelling(diagonal, d$team, constrain_equal(1:3))
  expect("test equal from=fit", statistic = all$Fstat, p = all$p_val, tolerance = 1e-4)
}

if (sys.nframe() == 0) {
  set.seed(12)
  k <- 24
  d <- data.frame(study = paste0("S", 1:k), n = sample(25:400, k), age = sample(18:70, k),
                  design = rep(c("cohort", "survey", "trial"), 8), quality = sample(rep(1:3, 8)))
  d$r <- round(tanh(rnorm(k, -.5 + .005 * d$age, sqrt(.03 + 1 / d$n))), 3)
  use(d, "pooling", "one-correlation.csv")
  one_correlation(d)
  save_script("pooling", "against-rma.cma", "pooling.R")

  d <- do.call(rbind, lapply(1:20, function(i) {
    n <- sample(60:400, 1)
    rho <- tanh(c(.35, -.2, .1) + rnorm(1, 0, .07) + rnorm(3, 0, .1))
    r <- cov2cor(rWishart(1, n - 1, matrix(c(1, rho[1:2], rho[1], 1, rho[3], rho[2:3], 1), 3))[, , 1])
    rows <- data.frame(study = sprintf("S%02d", i), n, var1 = c("A", "A", "B"), var2 = c("B", "C", "C"),
                       r = round(r[lower.tri(r)], 3), age = sample(18:70, 1), team = paste0("T", ceiling(i / 1.7)))
    if (i %% 5 == 0) rows[i %% 3 + 1, ] else rows
  }))
  use(d, "pooling", "matrices.csv")
  matrices(d)
  save_script("pooling", "against-rma-mv.cma", "pooling.R")
}
