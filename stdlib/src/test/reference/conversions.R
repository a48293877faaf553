# The correlations that MetricsTest expects, from metafor and base R.
library(metafor)
print(transf.ztor(c(.62, 1.31)), digits = 10)
# t = 2.5 from 50 subjects, then with 3 controls.
print(escalc("PCOR", ti = c(2.5, 2.5), ni = c(50, 50), mi = c(1, 4))$yi[1:2], digits = 10)
# d = .8 for equal groups and for groups of 20 and 60, by Borenstein et al. (2009, equation 7.7).
print(.8 / sqrt(.8^2 + c(4, 80^2 / (20 * 60))), digits = 10)
print(cov2cor(matrix(c(4, 1.2, .8, 1.2, 9, 2.4, .8, 2.4, 4), 3)))
