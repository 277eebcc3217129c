# Writes the files that need R 4.5 and ggplot2 4.
saveRDS(cluster::agnes(head(USArrests, 12)), "zstd.rds", compress = "zstd")
plot <- ggplot2::ggplot(cars, ggplot2::aes(speed, dist)) + ggplot2::geom_point()
model <- glm(am ~ wt, binomial, mtcars)
groups <- cutree(hclust(dist(head(USArrests, 12))), 3)
save(plot, model, mean, groups, file = "plot.RData", compress = "xz")
