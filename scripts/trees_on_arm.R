# Trees of tied data, with and without rounding the distances. Run it with an R for arm64:
#
#   Rscript scripts/trees_on_arm.R 1 200 > fixtures/R-arm64/trees.csv
#
# The arguments are the number of data sets and of rows in each.
stopifnot(R.version$arch == "aarch64")
counts <- as.integer(commandArgs(trailingOnly = TRUE))
trees <- expand.grid(
  rounded = c(FALSE, TRUE), seed = seq_len(counts[1]), rows = counts[2],
  method = c("single", "complete", "average", "mcquitty", "ward.D", "ward.D2"),
  stringsAsFactors = FALSE
)
for (i in seq_len(nrow(trees))) {
  set.seed(trees$seed[i])
  d <- dist(scale(matrix(sample(5, 6 * counts[2], replace = TRUE), counts[2])))
  tree <- hclust(if (trees$rounded[i]) round(d, 10) else d, trees$method[i])
  trees$groups[i] <- paste(cutree(tree, 4), collapse = " ")
  trees$merge[i] <- paste(tree$merge, collapse = " ")
}
cat("#", R.version.string, "on", R.version$platform, "\n")
write.csv(trees, row.names = FALSE, quote = FALSE)
