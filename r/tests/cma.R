library(cma)
fails <- function(code) tryCatch({ code; "" }, error = conditionMessage)

studies <- data.frame(study = c("M\u00fcller, \"A\"", "B", "C"), r = c(.35, .61, 1 / 3), n = c(127, 40, 70), year = c(1990, NA, 2001))
run <- cma(c("let fit = pool fisher", "let m = [[1, NA], [3, 4]]", "studies; print 1 + 1"), data = studies)

# Fisher's pooled correlation, in closed form.
z <- weighted.mean(atanh(studies$r), studies$n - 3)
table <- as.data.frame(run$fit)
stopifnot(
  abs(run$fit$rho - tanh(z)) < 1e-14,
  abs(table$Estimate - tanh(z)) < 1e-14,
  abs(table[["95% CI upper"]] - tanh(z + qnorm(.975) / sqrt(sum(studies$n - 3)))) < 1e-12,
  identical(run$m, matrix(c(1, 3, NA, 4), 2)),
  identical(run$studies$studies, studies$study),
  any(capture.output(print(run)) == "2")
)

file <- tempfile(fileext = ".cma")
writeLines(c("variables X, Y, Z", "study A r=[.1, .2, .3] n=50", "pool fisher"), file)
stopifnot(
  abs(cma(file)$pool$matrix["Z", "Y"] - .3) < 1e-12,
  grepl("Did you mean method", fails(cma("mle mehtod=gl"))),
  grepl("no-such.cma", fails(cma("no-such.cma"))),
  grepl("intercepts", tryCatch(cma("let m = model { y ~ 1 + x }"), warning = conditionMessage))
)

setwd(tempdir())
chunk <- function(options, ...) c(paste0("```{cma ", options, "}"), ..., "```")
writeLines(con = "paper.Rmd", c(
  chunk("first, data=studies", "let fit = pool fisher"),
  chunk("second, echo=FALSE", "print round(fit.rho, 4)", "plot forest"),
  chunk("third, error=TRUE", "print nope")
))
for (time in 1:2) {
  text <- paste(readLines(knitr::knit("paper.Rmd", quiet = TRUE)), collapse = "\n")
  stopifnot(
    grepl("let fit = pool fisher", text), !grepl("print round", text), grepl(round(tanh(z), 4), text),
    grepl("figure/second-1.", text, fixed = TRUE), length(dir("figure", "second-1")) == 1,
    grepl("nope is not defined", text), !grepl("already a study", text)
  )
}

options(cma.path = "no-such-command")
stopifnot(grepl("not found", fails(cma("print 1"))))
options(cma.path = "false")
stopifnot(grepl("cma stopped", fails(cma("print 1"))))
