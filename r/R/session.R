# One cma process. Base R has no two-way pipe, so requests go to its input and replies are read from a file.

start_session <- function() {
  command <- Sys.which(path.expand(getOption("cma.path", "cma")))
  if (!nzchar(command)) {
    stop("The cma command was not found. Put it on PATH, or set options(cma.path = ...).", call. = FALSE)
  }
  folder <- tempfile("cma")
  dir.create(folder)
  files <- lapply(c(replies = "replies", messages = "messages", ended = "ended"), function(name) file.path(folder, name))
  file.create(files$replies)
  then <- if (.Platform$OS.type == "windows") "&" else ";"
  line <- paste(shQuote(command), "--session >>", shQuote(files$replies), "2>", shQuote(files$messages),
                then, "echo >", shQuote(files$ended))
  list2env(c(files, list(folder = folder, input = pipe(line, "w"), answered = 0)))
}

stop_session <- function(session) {
  try(close(session$input), silent = TRUE)
  unlink(session$folder, recursive = TRUE)
}

ask <- function(session, request) {
  # If the process has ended, writing fails, and the loop below says why.
  try(silent = TRUE, {
    writeLines(enc2utf8(jsonlite::toJSON(request, auto_unbox = TRUE)), session$input, useBytes = TRUE)
    flush(session$input)
  })
  replies <- file(session$replies, "rb")
  on.exit(close(replies))
  seek(replies, session$answered)
  bytes <- raw()
  while (!length(bytes) || bytes[length(bytes)] != as.raw(10)) {
    ended <- file.exists(session$ended)
    more <- readBin(replies, "raw", file.size(session$replies) - session$answered - length(bytes))
    if (!length(more)) {
      if (ended) stop(paste(c("cma stopped.", readLines(session$messages)), collapse = "\n"), call. = FALSE)
      Sys.sleep(0.01)
    }
    bytes <- c(bytes, more)
  }
  session$answered <- session$answered + length(bytes)
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  jsonlite::parse_json(text)
}

# Loads a data frame through a CSV file, with every digit. Row names are not data.
load_frame <- function(session, data, options) {
  if (!is.data.frame(data)) stop("data must be a data frame.", call. = FALSE)
  quoted <- function(text) paste0('"', gsub('"', '""', enc2utf8(text), fixed = TRUE), '"')
  digits <- function(x) ifelse(as.numeric(sprintf("%.15g", x)) == x, sprintf("%.15g", x), sprintf("%.17g", x))
  columns <- lapply(data, function(column) {
    known <- !is.na(column)
    text <- character(length(column))
    text[known] <- if (is.numeric(column)) digits(as.numeric(column[known]))
                   else quoted(if (is.logical(column)) tolower(column[known]) else as.character(column[known]))
    text
  })
  file <- file.path(normalizePath(session$folder, "/"), "data.csv")
  lines <- c(paste(quoted(names(data)), collapse = ","), do.call(paste, c(unname(columns), sep = ",")))
  writeLines(lines, file, useBytes = TRUE)
  ask(session, list(code = paste0('load "', file, '" ', options), name = "data"))
}

# Turns the warnings and errors of a reply into R's own.
signal <- function(reply) {
  for (output in reply$outputs) if (output$kind == "warning") warning(output$text, call. = FALSE)
  if (length(reply$errors)) stop(sub("^error: ", "", paste(unlist(reply$errors), collapse = "\n")), call. = FALSE)
  reply
}
