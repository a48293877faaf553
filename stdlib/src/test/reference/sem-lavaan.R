# Fits a seeded sweep of random models with lavaan, for LavaanTest. From stdlib/src/test:
#   Rscript reference/sem-lavaan.R > resources/org/cmalang/stdlib/sem/internal/lavaan.txt
library(lavaan)
set.seed(1)
x <- function(i) paste0("x", i)
line <- function(left, op, right) paste(left, op, paste(right, collapse = " + "))
pick <- function(from, count = 1) from[sample.int(length(from), count)]
factors <- function(count, size = 3)
  sapply(1:count, function(f) line(paste0("F", f), "=~", x((f - 1) * size + 1:size)))
arrows <- function(names, first) sapply(first:length(names), function(i)
  line(names[i], "~", pick(names[1:(i - 1)], pick(1:min(3, i - 1)))))

families <- list(
  paths = function() arrows(x(1:pick(5:7)), pick(2:4)),
  factors = function() factors(pick(1:3), 4),
  cross_loadings = function() c(factors(3), line("F1", "=~", x(pick(4:6))), line("F2", "=~", x(pick(7:9)))),
  residual_covariances = function() c(factors(2, 4), line(x(pick(1:2)), "~~", x(pick(5:8))), "x3 ~~ x4"),
  second_order = function() c(factors(4), "G =~ F1 + F2 + F3 + F4"),
  bifactor = function() c(factors(3), line("G", "=~", x(1:9)), "G ~~ 0*F1 + 0*F2 + 0*F3", "F1 ~~ 0*F2 + 0*F3", "F2 ~~ 0*F3"),
  latent_paths = function() c(factors(3), arrows(sample(c("F1", "F2", "F3", "x10", "x11")), 3)),
  feedback = function() c("x4 ~ x5 + x1 + x3", "x5 ~ x4 + x2", if (runif(1) < .5) "x4 ~~ x5"),
  defined = function() c("x2 ~ a*x1", "x3 ~ b*x2 + c*x1", "x4 ~ d*x3", "ab := a*b", "total := ab*d + c*d"))

# Each tries a rule by which lavaan adds covariances, or does not.
odd <- c(
  "x3 ~ x1 + x2; x4 ~ x1; x5 ~ x2",
  "x4 ~ x1 + x2 + x3; x1 ~~ x2",
  "x3 ~ x1 + x2; x4 ~ x3; x1 ~~ x4",
  "x2 ~ x1; x3 ~ x1; x4 ~ x2 + x3",
  "x2 ~ x1; x3 ~ x1; x4 ~ x1; x2 ~~ 0*x3",
  "x2 ~ x1; x3 ~~ x4",
  "F1 =~ x1 + x2 + x3; x5 ~ F1 + x4",
  "F1 =~ x1 + x2 + x3; F1 ~ x4; x5 ~ x4",
  "F1 =~ x1 + x2 + x3; F1 ~ x4 + x5; x2 ~ x4; x6 ~ x5",
  "F1 =~ x1 + x2 + x3 + x4; x5 ~ x1; x6 ~ F1",
  "F1 =~ x1 + x2 + x3; F2 =~ x4; F3 =~ x5 + x6",
  "F1 =~ x1 + x2 + x3; F2 =~ x4 + x5 + x6; F1 ~ x7; F2 ~ x7",
  "F1 =~ x1 + x2; F2 =~ x3 + x4; F3 =~ x5 + x6; G =~ F1 + F2 + F3; H =~ x7 + x8 + x9",
  "F1 =~ x1 + x2; F2 =~ x3 + x4; F3 =~ x5 + x6; G =~ F1 + F2 + F3; G ~ x7; F1 ~ x8; x9 ~ x7",
  "F1 =~ x1 + x2 + x3; F2 =~ x4 + x5 + x6; F1 ~~ x7")

# Equal labels and fixed values hold for standardised parameters. So lavaan gets each variable as a scale times a
# phantom X, whose residual variance is constrained to make its variance 1.
constrained <- list(
  list("F =~ a*x1 + a*x2 + b*x3 + c*x4", c("a^2", "a^2", "b^2", "c^2")),
  list("F =~ a*x1 + b*x2 + c*x3 + 0.6*x4; a == c", c("a^2", "b^2", "c^2", "0.36")),
  list("F =~ a*x1 + b*x2 + c*x3; G =~ a*x4 + b*x5 + c*x6; F ~~ G", rep(c("a^2", "b^2", "c^2"), 2)),
  list("F =~ a*x1 + a*x2; G =~ b*x3 + c*x4; F ~~ 0.4*G", c("a^2", "a^2", "b^2", "c^2")),
  list("x3 ~ a*x1 + a*x2; x4 ~ 0.3*x3; x1 ~~ r*x2", c("0", "0", "2*a^2*(1 + r)", "0.09")),
  list("x3 ~ a*x1 + b*x2; x4 ~ b*x1 + a*x2; x1 ~~ r*x2; x3 ~~ x4", c("0", "0", rep("a^2 + b^2 + 2*a*b*r", 2))))
phantoms <- function(model, explained) {
  i <- seq_along(explained)
  c(gsub("x", "X", model), sprintf("X%d =~ start(1)*x%d; x%d ~~ 0*x%d; X%d ~~ start(.7)*X%d + v%d*X%d; v%d == 1 - (%s)", i, i, i, i, i, i, i, i, i, explained),
    sprintf("%s ~~ 1*%s", c("F", "G"), c("F", "G"))[c(grepl("F", model), grepl("G", model))])
}

# lavaan's errors leave out the curvature of such constraints, so these are from its likelihood with the constraints put in.
constrained_se <- function(fit, model, explained) {
  table <- parTable(fit)
  key <- ifelse(table$label == "", table$plabel, table$label)
  if (grepl("a == c", model)) key[key == "c"] <- "a"
  free <- table$free > 0
  start <- setNames(table$est, key)[free & !duplicated(key) & !grepl("^v", key)]
  loss <- function(p) {
    variances <- sapply(explained, function(e) 1 - eval(str2lang(e), c(as.list(p), c = p[["a"]])))
    values <- c(p, setNames(variances, paste0("v", seq_along(explained))))[key[free]]
    nobs(fit) * lavaan:::lav_model_objective(lav_model_set_parameters(fit@Model, values), lavsamplestats = fit@SampleStats, lavdata = fit@Data)[1]
  }
  se <- sqrt(diag(solve(optimHess(start, loss, control = list(ndeps = rep(1e-4, length(start)))))))
  ifelse(free, se[key], 0)
}

# A sample from random values of the model's parameters, with a little misfit.
draw <- function(model, n) {
  table <- lavaanify(model, auto.cov.lv.x = TRUE, auto.cov.y = TRUE, fixed.x = FALSE)
  observed <- x(sort(as.integer(sub("x", "", lavNames(table)))))
  all <- c(observed, lavNames(table, "lv"))
  B <- matrix(0, length(all), length(all), dimnames = list(all, all))
  S <- B + diag(length(all))
  for (row in split(table, table$id)) with(row, if (!identical(ustart, 0)) {
    sign <- if (grepl("\\*", model) || runif(1) < .8) 1 else -1
    if (op == "=~") B[rhs, lhs] <<- sign * runif(1, .6, 1.1)
    if (op == "~") B[lhs, rhs] <<- sign * runif(1, .25, .6)
    if (op == "~~" && lhs != rhs) S[lhs, rhs] <<- S[rhs, lhs] <<- sign * runif(1, .15, .35)
  })
  E <- solve(diag(length(all)) - B)
  R <- round(cov2cor(rWishart(1, n - 1, (E %*% S %*% t(E))[observed, observed] + .03)[, , 1]), 3)
  dimnames(R) <- list(observed, observed)
  R
}

# Prints one case, unless lavaan finds no proper and well determined solution for this sample.
case <- function(model, explained = NULL) {
  n <- pick(200:900)
  R <- draw(model, n)
  if (!identical(rownames(R), x(1:nrow(R)))) return(FALSE)
  options <- list(sample.cov = R, sample.nobs = n, information = "observed", fixed.x = FALSE)
  fit <- suppressWarnings(if (is.null(explained)) do.call("sem", c(model, options, std.lv = TRUE))
    else do.call("lavaan", c(paste(phantoms(model, explained), collapse = "\n"), options)))
  if (!lavInspect(fit, "converged") || !suppressWarnings(lavInspect(fit, "post.check"))) return(FALSE)
  # The errors of standardizedSolution() are those of residual correlations, even with cov.std = FALSE. So: the delta method.
  standardise <- function(p) lavaan:::lav_standardize_all_x(p, fit, cov.std = FALSE)
  J <- lav_func_jacobian_simple(standardise, as.numeric(coef(fit)), h = 1e-7)
  rows <- cbind(parTable(fit)[c("lhs", "op", "rhs")], est = standardise(as.numeric(coef(fit))), se = sqrt(abs(diag(J %*% vcov(fit) %*% t(J)))))
  if (!is.null(explained)) rows$se <- constrained_se(fit, model, explained)
  rows <- subset(rows, op != "==" & (lhs != rhs) & !(grepl("X", lhs) & grepl("x", rhs)))
  loadings <- subset(rows, op == "=~")
  if (anyNA(rows$se) || max(rows$se) > .2 || any(loadings$est[!duplicated(loadings$lhs)] < 0)) return(FALSE)
  names <- gsub("X", "x", ifelse(rows$op == ":=", rows$lhs, paste(rows$lhs, rows$op, rows$rhs)))
  indices <- fitMeasures(fit, c("chisq", "df", "pvalue", "cfi", "tli", "rmsea", "rmsea.ci.lower", "rmsea.ci.upper", "crmr"),
    baseline.model = lavaan(paste(rownames(R), "~~", rownames(R)), sample.cov = R, sample.nobs = n))
  cat(model, paste(c(n, R[lower.tri(R)]), collapse = " "), paste(names, collapse = ","),
    sapply(list(rows$est, rows$se, replace(indices, is.na(indices), NaN)), function(v) paste(round(v, 5), collapse = " ")), sep = "|")
  cat("\n")
  TRUE
}
retry <- function(attempt) for (i in 1:30) if (attempt()) return() else if (i == 30) stop("no proper solution")

cat("# lavaan", format(packageVersion("lavaan")), "by sem-lavaan.R: model|N and r|parameters|estimates|errors|test and indices\n")
for (family in families) for (i in 1:6) retry(function() case(paste(family(), collapse = "; ")))
for (model in odd) retry(function() case(model))
for (each in rep(constrained, 2)) retry(function() case(each[[1]], each[[2]]))
