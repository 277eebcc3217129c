# The R half of the test harness.

# rcompat echoes a call as name(...), so R is made to do the same.
short_call <- function(x) {
  shorten <- function(call) {
    head <- call[[1]]
    if (is.call(head)) head <- head[[3]]
    as.call(list(head, quote(...)))
  }
  if (is.list(x) && is.call(.subset2(x, "call"))) x$call <- shorten(x$call)
  if (is.call(attr(x, "call"))) attr(x, "call") <- shorten(attr(x, "call"))
  x
}

# For the warnings that R repeats for every pair or row, and rcompat gives once.
warn_once <- function(value) {
  seen <- character()
  withCallingHandlers(value, warning = function(condition) {
    if (conditionMessage(condition) %in% seen) invokeRestart("muffleWarning")
    seen <<- c(seen, conditionMessage(condition))
  })
}

# Loading proxy, as e1071 does, gives every dist a dim, and that changes what agnes returns.
# Only its own cases get its methods, so that no answer depends on which cases ran before.
use_methods_of_proxy <- function(wanted) {
  if (!isNamespaceLoaded("proxy")) return()
  registry <- baseenv()$.__S3MethodsTable__.
  for (name in paste0(c("[[", "dim", "dimnames", "dimnames<-", "names", "names<-"), ".dist")) {
    if (wanted) registry[[name]] <- asNamespace("proxy")[[name]]
    else if (exists(name, registry, inherits = FALSE)) rm(list = name, envir = registry)
  }
}

run_case <- function(code, scope, seed, printed) {
  use_methods_of_proxy(grepl("proxy::", code, fixed = TRUE))
  on.exit(use_methods_of_proxy(FALSE))
  heard <- list(warnings = character(), messages = character())
  hear <- function(kind, restart) function(condition) {
    # kernlab and flexclust each define a class kcca, which R remarks on if both have been loaded.
    is_remark <- grepl("^(Found more than one class|Also defined by)", conditionMessage(condition))
    if (!inherits(condition, "packageStartupMessage") && !is_remark)
      heard[[kind]] <<- c(heard[[kind]], conditionMessage(condition))
    invokeRestart(restart)
  }
  settings <- options()
  on.exit(options(settings), add = TRUE)
  set.seed(seed, "Mersenne-Twister", "Inversion", "Rejection")
  stdout <- capture.output(
    outcome <- tryCatch(
      withCallingHandlers(
        list(value = eval(parse(text = code, encoding = "UTF-8"), scope)),
        warning = hear("warnings", "muffleWarning"), message = hear("messages", "muffleMessage")
      ),
      error = function(condition) list(error = conditionMessage(condition))
    )
  )
  if (printed && is.null(outcome$error))
    outcome$printed <- capture.output(print(short_call(outcome$value)))
  c(outcome, heard, list(stdout = stdout, next_uniform = runif(1)))
}

call_name <- function(call) deparse(short_call(list(call = call))$call)

# Not every judge has these packages.
if (nzchar(system.file(package = "cluster"))) library(cluster)
if (nzchar(system.file(package = "factoextra"))) data(multishapes, package = "factoextra")
pdf(NULL)
