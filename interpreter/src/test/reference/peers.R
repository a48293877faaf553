# Writes scripts that compare cma with metafor and clubSandwich. pooling.R, dependent.R and bias.R use it, and are run
# from this folder.
suppressMessages({library(metafor); library(clubSandwich)})
snippets <- "../resources/snippets"
lines <- character()
say <- function(...) lines <<- c(lines, paste0(...))
literal <- function(x) {
  if (is.matrix(x)) paste0("[", paste(apply(x, 1, literal), collapse = ", "), "]")
  else paste0("[", paste(signif(as.numeric(x), 8), collapse = ", "), "]")
}
# Runs a command, whose result is then x, and compares the fields that are named.
expect <- function(command, ..., tolerance = 1e-6) {
  if (!is.null(command)) say("\nlet x = ", command)
  fields <- list(...)
  for (name in names(fields))
    say('agree("', length(lines) + 1, ": ", name, '", x.', name, ", ", literal(fields[[name]]), ", ", tolerance, ")")
}
use <- function(data, topic, name, options = "") {
  write.csv(data, file.path(snippets, topic, "data", name), row.names = FALSE, quote = FALSE)
  say('\nclear\nlet loaded = load "data/', name, '"', options)
}
save_script <- function(topic, name, source) {
  writeLines(c(sprintf("# Written by reference/%s with metafor %s and clubSandwich %s.", source, packageVersion("metafor"),
                       packageVersion("clubSandwich")),
               'include "../pooling/data/agree.cma"', lines, "\nassert misses == 0"), file.path(snippets, topic, name))
  lines <<- character()
}
on_z <- function(d) transform(d, yi = atanh(r), vi = 1 / (n - 3))
tight <- list(threshold = 1e-11, maxiter = 1000, stepadj = .5)
# The CR2 errors, Satterthwaite's df and the p-values of the coefficients.
robustly <- function(fit, cluster) {
  test <- coef_test(fit, vcov = "CR2", cluster = cluster)
  list(se = test$SE, df = test$df_Satt, p = test$p_Satt)
}
hotelling <- function(fit, cluster, constraints) Wald_test(fit, constraints, vcov = "CR2", cluster = cluster, test = "HTZ")
