"""The example prints what the same script prints in R."""

from tests.examples.running import run_example
from tests.harness import Cases

cases = Cases(__name__, judge="4.5")
cases.add(
    "script",
    """set.seed(2024); habitat <- rep(1:3, each = 10)
    expected <- ifelse(outer(habitat, rep(1:3, each = 4), "=="), 9, 2) * runif(30, 0.5, 3)
    counts <- floor(expected * matrix(runif(30 * 12), 30))
    d <- vegan::vegdist(vegan::decostand(counts, "hellinger"), "euclidean")
    tree <- hclust(d, "ward.D2")
    indices <- t(sapply(setNames(nm = 2:6), function(k) with(
      fpc::cluster.stats(d, cutree(tree, k)), c(silhouette = avg.silwidth, ch = ch, dunn = dunn))))
    best <- which.max(indices[, 1]) + 1; group <- cutree(tree, best)
    by_bray <- cutree(hclust(vegan::vegdist(counts), "average"), best)
    print(round(indices, 3)); print(table(group, habitat))
    print(fpc::cluster.stats(d, group, by_bray)$corrected.rand)""",
    None,
)


def test_example(tmp_path):
    run = run_example("community", tmp_path)
    printed = cases.recorded("script")["stdout"]
    for lines in (printed[:6], printed[6:-1], printed[-1:]):
        assert run.shows(" ".join(lines))
    assert run.figures == ["community.png"]
