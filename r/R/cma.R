cma <- function(script, data = NULL, load_options = "") {
  if (!is.character(script) || !length(script)) stop("script must be text, or the name of a file.", call. = FALSE)
  session <- start_session()
  on.exit(stop_session(session))
  if (!is.null(data)) signal(load_frame(session, data, load_options))
  is_file <- length(script) == 1 && grepl("^[^\"\n]*[.]cma$", script)
  request <- if (is_file) list(file = path.expand(script)) else list(code = paste(script, collapse = "\n"))
  reply <- signal(ask(session, c(request, values = TRUE)))

  said <- Filter(function(output) output$kind != "warning", reply$outputs)
  shown <- Filter(function(output) output$kind == "result", said)
  named <- lapply(reply$values, function(one) if (is.null(one$command)) as_value(one$value) else as_result(one))
  results <- c(named, lapply(shown, as_result))
  names(results) <- make.unique(c(names(named), vapply(shown, `[[`, "", "command")))
  structure(results, text = vapply(said, `[[`, "", "text"), class = "cma_run")
}

# From parsed JSON: null is NA, a list of like scalars is a vector, and a list of equally long vectors is a matrix.
as_value <- function(x) {
  if (is.null(x)) return(NA_real_)
  if (!is.list(x)) return(if (is.integer(x)) as.numeric(x) else x)
  items <- lapply(x, as_value)
  if (!is.null(names(x)) || !length(x)) return(items)
  nested <- vapply(x, is.list, NA)
  kinds <- unique(vapply(items[!vapply(x, is.null, NA)], function(item) class(item)[1], ""))
  if (!any(nested) && length(kinds) <= 1) return(unlist(items))
  if (all(nested) && identical(kinds, "numeric") && length(unique(lengths(items))) == 1) return(do.call(rbind, items))
  items
}

as_result <- function(output) {
  fields <- lapply(output$fields, as_value)
  variables <- fields[["variables"]]
  if (is.matrix(fields[["matrix"]]) && all(dim(fields[["matrix"]]) == length(variables))) {
    dimnames(fields$matrix) <- list(variables, variables)
  }
  tables <- lapply(output$tables, function(table) {
    headings <- unlist(table$names)
    headings[!nzchar(headings)] <- "Name"
    columns <- lapply(table$columns, as_value)
    names(columns) <- make.unique(headings)
    list2DF(columns)
  })
  names(tables) <- vapply(output$tables, `[[`, "", "caption")
  structure(fields, tables = tables, text = output$text, class = "cma_result")
}

as.data.frame.cma_result <- function(x, row.names = NULL, optional = FALSE, table = 1, ...) {
  tables <- attr(x, "tables")
  if (!table %in% seq_along(tables)) stop("This result has ", length(tables), " tables.", call. = FALSE)
  tables[[table]]
}

print.cma_result <- function(x, ...) {
  cat(attr(x, "text"))
  invisible(x)
}

print.cma_run <- function(x, ...) {
  cat(attr(x, "text"), sep = "\n")
  if (length(x)) cat("Elements: ", paste(names(x), collapse = ", "), "\n", sep = "")
  invisible(x)
}
