# The values of MarginalPoolingTest, LeaveOneOutTest, JointPoolingTest and RegressionTest. The studies are made up.
suppressMessages(library(metafor))
options(digits = 10)

one <- data.frame(r = c(.12, .45, .31, -.05, .52, .28, .61, .2), n = c(210, 35, 88, 150, 24, 400, 19, 61),
                  year = c(1991, 2004, 1998, 1990, 2011, 2001, 2015, 2003),
                  setting = c("lab", "field", "lab", "web", "field", "web", "field", "lab"))
z <- escalc("ZCOR", ri = r, ni = n, data = one)
exactly <- list(threshold = 1e-12)
row <- function(fit, back) {
  at <- predict(fit)
  c(back(c(at$pred, at$ci.lb, at$ci.ub)), fit$tau2, fit$I2 / 100, fit$QE, if (!is.null(at$pi.lb)) back(at$pi.lb))
}
for (method in c("EE", "DL", "REML")) print(row(rma(z, method = method, control = exactly), tanh))
print(row(rma(z, test = "knha", control = exactly), tanh))
for (case in list(c("COR", "EE"), c("COR", "REML"), c("UCOR", "REML"))) {
  if (case[1] == "UCOR" && !requireNamespace("gsl", quietly = TRUE)) next
  raw <- escalc(case[1], ri = r, ni = n, vtype = "AV", data = one)
  print(row(rma(yi, vi, weights = n, data = raw, method = case[2], control = exactly), identity))
}

fit <- rma(yi, vi, mods = ~ year + setting, data = z, control = exactly)
print(list(coef(fit), fit$se, fit$QM, fit$R2 / 100))
print(rma(yi, vi, mods = ~setting, data = z, test = "knha", control = exactly)[c("QM", "QMp")])
print(rma(yi, vi, mods = ~setting, data = z, method = "EE")[c("QM", "QE")])
print(regtest(rma(z), model = "lm")[c("zval", "pval", "est")])
print(tanh(leave1out(rma(z, control = exactly))$estimate))

# Examples.UNLIKE
long <- data.frame(study = c(rep(1:5, each = 3), 6, 7), n = c(rep(c(120, 80, 200, 60, 150), each = 3), 90, 45),
                   a = c(rep(c("A", "A", "B"), 5), "A", "A"), b = c(rep(c("B", "C", "C"), 5), "B", "C"),
                   r = c(.3, .5, .2, .55, .1, .25, .1, .62, .22, .42, .35, .18, .7, .2, .24, .25, .4))
pairs <- rcalc(r ~ a + b | study, ni = n, data = long)
joint <- function(...) rma.mv(yi, pairs$V, mods = ~ 0 + a.b, data = pairs$dat, ...)
common <- joint()
print(list(coef(common), common$se, common$QE))
for (struct in c("DIAG", "UN")) {
  fit <- joint(random = ~ a.b | study, struct = struct)
  print(list(coef(fit), fit$se, fit$tau2))
}
print(matreg(1, c(3, 2), R = vec2mat(coef(common)), V = vcov(common))$tab[, c("beta", "se")])
