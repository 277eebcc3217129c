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
