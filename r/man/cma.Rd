\name{cma}
\alias{cma}
\alias{as.data.frame.cma_result}
\title{Run a cma script}
\description{
Runs a script of the cma language in a new session, and returns its results. The command \code{cma} must be on
\env{PATH}, or named by \code{options(cma.path = ...)}.
}
\usage{
cma(script, data = NULL, load_options = "")
\method{as.data.frame}{cma_result}(x, row.names = NULL, optional = FALSE, table = 1, ...)
}
\arguments{
\item{script}{Statements, or the name of a file that ends in \file{.cma}.}
\item{data}{A data frame in any layout that \code{load} reads. It is loaded before the script runs.}
\item{load_options}{Options for that \code{load}, such as \code{"layout=long n=size"}.}
\item{x}{One result.}
\item{table}{Which of its tables to give, counted from 1.}
\item{row.names, optional, ...}{Not used.}
}
\value{
A list with the value of each name that the script made with \code{let}, and then each result that it showed, named
after its command. A result is a list of its fields, and \code{as.data.frame} gives its tables at full precision.
Missing and infinite numbers are \code{NA}. The warnings and errors of the script become those of R.
}
\section{knitr}{
After \code{library(cma)}, a chunk may have the engine \code{cma}. The chunks of a document share one session, so do not
cache them. The chunk options \code{data} and \code{load_options} are as above.
}
\examples{
\dontrun{
studies <- data.frame(study = c("A", "B"), r = c(.35, .61), n = c(127, 40))
run <- cma("let fit = pool fisher; homogeneity", data = studies)
run$fit$rho
as.data.frame(run$fit)
}
}
