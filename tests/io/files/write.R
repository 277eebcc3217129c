# Writes R's files in this folder. stored-by-0.1.rds is rcompat 0.1's own, and must never change.
usa <- head(USArrests, 12)
banner <- cluster::agnes(usa)
for (method in c("gzip", "xz", "bzip2")) saveRDS(banner, paste0(method, ".rds"), compress = method)
saveRDS(banner, "ascii.rds", ascii = TRUE)
saveRDS(banner, "version2.rds", version = 2)
saveRDS(1:2000000000, "sequence.rds")

mixed <- data.frame(
  number = c(1.5, NA, Inf), count = 1:3, text = c("\u00e9", NA, "=1"), flag = c(TRUE, NA, FALSE),
  grade = factor(c("b", NA, "a"), c("b", "a"), ordered = TRUE)
)
named <- setNames(1:2, 99999:100000)
latin <- iconv("a\u00f1o", "UTF-8", "latin1")
tree <- stats::hclust(dist(usa))
dendrogram <- as.dendrogram(tree)
code <- compiler::cmpfun(function(x) if (x) function(y) c(y, x) else ~x)
save(code, mixed, named, latin, tree, dendrogram, file = "workspace.RData")

# Every type of item that R can write, each followed by data that must still be found.
setClass("Box", representation(x = "ANY", y = "numeric"))
promising <- (function(a, ...) environment())(stop("never forced"), 2)
odd <- list(
  sum, `if`, baseenv(), emptyenv(), globalenv(), .BaseNamespaceEnv, asNamespace("stats"),
  as.environment("package:stats"), quote(expr = ), quote(x), expression(1, y), promising, promising,
  new("externalptr"), rlang::new_weakref(globalenv()), code, compiler::compile(quote(f(g(1), g(1)))),
  structure(function() NULL, note = 1), new.env(hash = FALSE), quote((function(x) x)(1)),
  quote(stats::dist(x)), y ~ x
)
attr(odd[[19]], "hooked") <- TRUE
types <- list(
  odd = odd, raw = as.raw(c(0, 255)), complex = c(1 + 2i, NA), box = new("Box", x = NULL, y = 1),
  pairs = pairlist(1, 2), sorted = sort(c(b = 2, a = 1)), doubles = as.numeric(1:3),
  text = c("a b\n\"\u00e9?\\", NA, ""), deferred = as.character(c(1e5, NA, 0.1)), x = c(x = 1L)
)
hook <- function(e) if (isTRUE(attr(e, "hooked"))) "by name"
suppressWarnings({
  saveRDS(types, "types.rds", refhook = hook)
  saveRDS(types, "types-ascii.rds", ascii = TRUE, refhook = hook)
  saveRDS(types, "types-hexadecimal.rds", ascii = NA, refhook = hook)
  saveRDS(types, "types-version2.rds", version = 2, refhook = hook)
  native <- gzfile("types-native.rds", "wb")
  writeBin(serialize(types, NULL, xdr = FALSE, refhook = hook), native)
  close(native)
})

before <- 1
huge <- 1:2000000000
deep <- Reduce(function(x, i) list(x), 1:1500, list(label = 1))
broken <- structure(list(1:2, 1:3), names = c("a", "b"), class = "data.frame", row.names = 1:2)
after <- list(label = 2)
save(before, huge, deep, broken, after, file = "partly.RData")
many <- list2env(setNames(as.list(1:1100), paste0("v", 1:1100)))
save(list = ls(many), envir = many, file = "many.RData", compress = "xz")
save(list = character(), file = "empty.RData") |> suppressWarnings()

cells <- list(1:3 + 0L, 2.5, c("a", NA), NULL, c(1L, NA), c(TRUE, NA), character(), c(0.5, NA), "b", NA)
column <- data.frame(id = 1:200)
column$cells <- rep(cells, 20)
saveRDS(list(cells = cells, column = column, long = c(column$cells, globalenv())), "cells.rds")
saveRDS(
  list(one = table(cyl = mtcars$cyl), two = table(am = mtcars$am, mtcars$cyl), four = Titanic),
  "tables.rds"
)
big <- bit64::as.integer64(c("5", "-1", "9007199254740993"))
saveRDS(data.frame(whole = big, small = big[c(1, 2, NA)], large = big[c(3, 2, NA)]), "integer64.rds")

# Text in the session's own encoding is stored unmarked. This needs a Russian locale.
stopifnot(nzchar(Sys.setlocale("LC_CTYPE", "ru_RU.CP1251")))
moscow <- rawToChar(as.raw(c(0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0)))
saveRDS(setNames(list(moscow, latin, "\u4eac"), c(moscow, "latin", "marked")), "cp1251.rds")
