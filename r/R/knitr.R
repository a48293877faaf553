# The chunks of one document share one session.
knitting <- new.env()

.onLoad <- function(libname, pkgname) {
  if (requireNamespace("knitr", quietly = TRUE)) knitr::knit_engines$set(cma = run_chunk)
}

# The session ends with the document, so that knitting it again starts afresh.
document_session <- function() {
  if (is.null(knitting$session)) {
    knitting$session <- start_session()
    frames <- sys.frames()
    is_knit <- vapply(seq_along(frames), function(i) identical(sys.function(i), knitr::knit), NA)
    end <- as.call(list(function() {
      stop_session(knitting$session)
      knitting$session <- NULL
    }))
    if (any(is_knit)) do.call(on.exit, list(end, add = TRUE), envir = frames[[which(is_knit)[1]]])
  }
  knitting$session
}

run_chunk <- function(options) {
  if (!isTRUE(options$eval)) return(knitr::engine_output(options, options$code, ""))
  session <- document_session()
  format <- if (knitr::is_latex_output()) ".pdf" else if (knitr::is_html_output()) ".svg" else ".png"
  figure <- knitr::fig_path(format, options, "#")
  # knitr runs a chunk in the input's folder, and figures belong in the output's.
  folder <- if (grepl("^(/|[A-Za-z]:)", figure)) "" else paste0(knitr::opts_knit$get("output.dir"), "/")
  dir.create(dirname(paste0(folder, figure)), recursive = TRUE, showWarnings = FALSE)

  reply <- if (is.null(options[["data"]])) list() else load_frame(session, options[["data"]], options$load_options)
  if (!length(reply$errors)) {
    request <- list(code = paste(options$code, collapse = "\n"), name = options$label, figures = paste0(folder, figure))
    loaded <- Filter(function(output) output$kind == "warning", reply$outputs)
    reply <- ask(session, request)
    reply$outputs <- c(loaded, reply$outputs)
  }
  if (!isTRUE(as.logical(options$error))) signal(reply["errors"])

  pieces <- list(structure(list(src = options$code), class = "source"))[!isFALSE(options$echo)]
  for (output in reply$outputs) {
    files <- substring(unlist(output$figures), nchar(folder) + 1)
    if (length(files)) pieces <- c(pieces, list(knitr::include_graphics(files, rel_path = FALSE, error = FALSE)))
    if (output$kind != "warning") pieces <- c(pieces, output$text)
    else if (!isFALSE(options$warning)) pieces <- c(pieces, list(simpleWarning(output$text)))
  }
  pieces <- c(pieces, lapply(reply$errors, function(text) simpleError(sub("^error: ", "", text))))
  knitr::engine_output(options, out = pieces)
}
