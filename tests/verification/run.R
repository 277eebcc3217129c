# Writes run.RData and other-run.RData, and with R 4.5 and dbscan 1.2.4, from-dbscan-1.2.4.RData.
if (packageVersion("dbscan") >= "1.2.1") {
  set.seed(1)
  ratings <- matrix(as.numeric(sample(5, 180, replace = TRUE)), 60, byrow = TRUE)
  hdbscan <- dbscan::hdbscan(ratings, 4)
  dbscan <- dbscan::dbscan(ratings, 1, 4)
  save(hdbscan, dbscan, file = "from-dbscan-1.2.4.RData")
  quit()
}
usa <- USArrests
usa.scaled <- scale(usa)
d <- dist(usa.scaled)
hc <- hclust(d, "ward.D2")
groups <- cutree(hc, 4)
set.seed(123)
km <- kmeans(usa.scaled, 4, nstart = 25)
title <- "Arrests"
nothing <- NULL
spread <- function(x) max(x) - min(x)
save.image("run.RData")
d <- dist(usa.scaled, "manhattan")
hc <- hclust(d, "ward.D2")
groups <- cutree(hc, 4)
save(usa, usa.scaled, d, hc, groups, km, file = "other-run.RData")
