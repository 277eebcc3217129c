# Writes the file that needs R 4.5.
saveRDS(cluster::agnes(head(USArrests, 12)), "zstd.rds", compress = "zstd")
