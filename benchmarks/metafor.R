# The nearest analysis in metafor to "load; mle; homogeneity": a common-effect fit of a long table, with its Q test.
suppressMessages(library(metafor))
rows <- read.csv(commandArgs(trailingOnly = TRUE)[1])
prepared <- rcalc(ri ~ var1 + var2 | study, ni = ni, data = rows)
print(rma.mv(yi, prepared$V, mods = ~ 0 + var1.var2, data = prepared$dat, sparse = TRUE))
