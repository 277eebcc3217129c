"""The example prints what the same script prints in R."""

from tests.examples.running import run_example
from tests.harness import Cases

cases = Cases(__name__, judge="4.5")
cases.add(
    "script",
    """set.seed(2024); kind <- rep(c("up", "down", "batch", "none"), c(15, 15, 10, 260))
    effect <- outer(3 * (kind == "up") - 3 * (kind == "down"), rep(0:1, each = 6)) +
      outer(3 * (kind == "batch"), rep(0:1, 6))
    x <- runif(300, 4, 12) + effect + matrix(runif(300 * 12, -1, 1), 300)
    rownames(x) <- paste0("gene", 1:300); variable <- order(-apply(x, 1, var))[1:40]
    pdf(NULL); fit <- pheatmap::pheatmap(x[variable, ], scale = "row", silent = TRUE,
      clustering_distance_rows = "correlation", clustering_method = "average"); dev.off()
    print(fit$tree_col$order); print(with(fit$tree_row, labels[order]))
    print(table(module = cutree(fit$tree_row, 3), effect = kind[variable]))""",
    None,
)


def test_example(tmp_path):
    run = run_example("expression", tmp_path)
    printed = cases.recorded("script")["stdout"]
    for lines in (printed[:1], printed[1:-5], printed[-5:]):
        assert run.shows(" ".join(lines))
    assert run.figures == ["expression.png"]
