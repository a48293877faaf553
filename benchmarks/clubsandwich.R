# The same analysis as "pool fisher effects=random cluster=paper se=robust": three levels by REML, with CR2 errors.
suppressMessages({library(metafor); library(clubSandwich)})
rows <- escalc("ZCOR", ri = ri, ni = ni, data = read.csv(commandArgs(trailingOnly = TRUE)[1]))
fit <- rma.mv(yi, vi, random = ~ 1 | paper/study, data = rows, sparse = TRUE)
print(coef_test(fit, vcov = "CR2"))
