# Makes examples/data/coding.csv, and prints metafor's values for the examples on made-up data.
# Run it from the project's root.
suppressMessages(library(metafor))
set.seed(1)

# The population: Mood = .30 Sleep - .35 Stress, Grades = .25 Mood + .10 Sleep, and r(Sleep, Stress) = -.35.
variables <- c("Sleep", "Stress", "Mood", "Grades")
P <- diag(4)
P[2, 1] <- P[1, 2] <- -.35
P[3, 1:2] <- P[1:2, 3] <- P[1:2, 1:2] %*% c(.30, -.35)
P[4, 1:3] <- P[1:3, 4] <- P[1:3, 1:3] %*% c(.10, 0, .25)

# Each study has its own matrix, inverse Wishart with nu = 80, and a sample from that.
k <- 16
n <- sample(80:450, k)
r <- t(sapply(n, function(size) {
  own <- solve(rWishart(1, 80 + 3, solve(P))[, , 1])
  observed <- cov2cor(rWishart(1, size - 1, own)[, , 1])
  round(observed[lower.tri(observed)], 2)
}))
colnames(r) <- combn(variables, 2, paste, collapse = "_")
r[c(2, 7, 12), grep("Grades", colnames(r))] <- NA
r[c(5, 14), grep("Stress", colnames(r))] <- NA
r[9, "Sleep_Grades"] <- NA
sheet <- data.frame(study = paste("Study", LETTERS[1:k]), n, year = sort(sample(2001:2023, k)),
                    sample = sample(c("school", "university"), k, replace = TRUE), r)
file <- file("examples/data/coding.csv", "w")
writeLines(c("Made-up data: no such studies exist. A blank is a correlation that the study does not report.", ""), file)
write.csv(sheet, file, row.names = FALSE, quote = FALSE, na = "")
close(file)

pooled <- function(sheet, method) {
  sapply(grep("_", names(sheet), value = TRUE), function(pair) {
    kept <- !is.na(sheet[[pair]])
    tanh(coef(rma(atanh(sheet[[pair]][kept]), 1 / (sheet$n[kept] - 3), method = method)))[[1]]
  })
}
cat("sheet-to-report.cma\n")
print(round(pooled(sheet, "REML"), 4))

cat("incomplete.cma\n")
sleep <- read.csv("examples/data/sleep.csv", skip = 2)
sleep$n <- as.numeric(sub(",", "", sleep$n))
print(round(pooled(sleep, "EE"), 4))

cat("heterogeneity.cma: Practice and Skill on weeks\n")
skill <- c(.49, .49, .53, .28, .12, .32, .52, .46, .43, .43, .63, .58)
n <- c(212, 64, 148, 95, 330, 48, 120, 76, 260, 58, 185, 102)
weeks <- c(19, 22, 23, 11, 5, 12, 17, 18, 14, 25, 21, 25)
print(coef(summary(rma(atanh(skill), 1 / (n - 3), mods = ~weeks, test = "knha"))), digits = 5)

# The studies of an example that gives one correlation in each.
studies <- function(example) {
  lines <- grep("^study ", readLines(file.path("examples", example)), value = TRUE)
  value <- function(key) sub(paste0(".*\\b", key, "=\"?([^ ,\"]+).*"), "\\1", lines)
  escalc("ZCOR", ri = r, ni = n, data = data.frame(r = as.numeric(value("r")), n = as.numeric(value("n")),
                                                   paper = value("paper"), outcome = value("outcome")))
}

cat("dependent.cma\n")
rows <- studies("dependent.cma")
rows$row <- seq_len(nrow(rows))
V <- vcalc(vi, cluster = paper, obs = row, rho = .6, data = rows)
print(tanh(coef(rma.mv(yi, V, random = ~ 1 | paper / row, data = rows))))
print(coef(rma.mv(yi, V, mods = ~outcome, random = ~ 1 | paper / row, data = rows)))

cat("bias.cma\n")
rows <- studies("bias.cma")
print(c(unadjusted = tanh(coef(rma(rows))), egger = regtest(rma(rows), model = "lm")$pval,
        filled = trimfill(rma(rows))$k0, peese = tanh(coef(lm(yi ~ vi, weights = 1 / vi, data = rows))[[1]])))

cat("corrections.cma: the bare and the corrected mean\n")
rows <- studies("corrections.cma")
rxx <- c(.85, .80, .90, .75, .82, .88, .79)
ryy <- c(.60, .70, .52, .55, .66, .78, .58)
u <- c(.70, .90, .65, .80, .75, .95, .72)
step <- rows$r / sqrt(ryy)
corrected <- step / sqrt(u^2 + (1 - u^2) * step^2) / sqrt(1 - u^2 * (1 - rxx))
print(c(weighted.mean(rows$r, rows$n), weighted.mean(corrected, rows$n * (rows$r / corrected)^2)))

# The matrices of an example, a row for each study, and lavaan's fit to metafor's estimate of each correlation.
matrices <- function(example) {
  lines <- grep("^study ", readLines(file.path("examples", example)), value = TRUE)
  list(r = do.call(rbind, lapply(strsplit(sub(".*\\[(.*)\\].*", "\\1", lines), ", "), as.numeric)),
       n = as.numeric(sub(".* n=([0-9]+).*", "\\1", lines)), lines = lines)
}
two_stages <- function(set, model, names) {
  R <- vec2mat(apply(set$r, 2, function(r) tanh(coef(rma(atanh(r), 1 / (set$n - 3))))), dimnames = names)
  lavaan::standardizedSolution(lavaan::sem(model, sample.cov = R, sample.nobs = sum(set$n)))
}

cat("mediation.cma: the indirect effect, and the slope of r(Sleep, Mood) on age\n")
set <- matrices("mediation.cma")
paths <- two_stages(set, "Mood ~ a*Sleep\n Grades ~ b*Mood + Sleep\n indirect := a*b", c("Sleep", "Mood", "Grades"))
age <- as.numeric(sub(".*age=([0-9]+).*", "\\1", set$lines))
print(c(paths$est.std[paths$lhs == "indirect"], coef(rma(measure = "COR", ri = set$r[, 1], ni = set$n, mods = ~age))[2]))

cat("factor-model.cma: the correlation of the factors\n")
factors <- two_stages(matrices("factor-model.cma"), "A =~ a + b + c\n D =~ d + e + f", letters[1:6])
print(with(factors, est.std[lhs == "A" & rhs == "D"]))
