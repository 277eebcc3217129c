"""The commands. Each is one R call, between reading the input and reporting the result."""

from typing import TYPE_CHECKING, Any

import click

import rcompat as r
from rcompat.cli import _options as options

if TYPE_CHECKING:
    from rcompat.cli._job import Job


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(r.__version__, prog_name="rcompat")
@options.reference
def commands() -> None:
    """R's answers for cluster analysis, without R.

    INPUT is a table (text, .xlsx or .rds) or the name of a data set, such as USArrests.
    """


def _begin(
    files: dict[str, Any], seed: int | None = None, *, has_clusters: bool = True, metric: str = ""
) -> "Job":
    from rcompat.cli._job import Job

    job = Job(has_clusters=has_clusters, metric=metric, **files)
    if seed is not None:
        r.set_seed(seed)
    return job


@commands.command()
@options.text("--method", "euclidean", options.ANY_DISTANCE)
@options.minkowski_power
@options.files
def dist(method: str, p: float, **files: Any) -> None:
    """Distances between the rows. A .csv from --out is their square matrix."""
    job = _begin(files, metric=method)
    job.report_distances(job.distances(method, p))


@commands.command()
@options.text(
    "--method",
    "complete",
    "ward.D, ward.D2, single, complete, average, mcquitty, median or centroid.",
)
@options.text("--metric", "euclidean", options.ANY_DISTANCE)
@options.minkowski_power
@options.cut
@options.files
def hclust(
    method: str, metric: str, p: float, k: int | None, height: float | None, **files: Any
) -> None:
    """Hierarchical clustering."""
    job = _begin(files, has_clusters=(k, height) != (None, None), metric=metric)
    job.report_tree(r.hclust(job.distances(metric, p), method), k, height)


@commands.command()
@options.text("--method", "average", "average, single, complete, ward, weighted or gaverage.")
@click.option("--par-method", type=float, multiple=True, help="For flexible and gaverage.")
@options.cluster_metric
@options.cut
@options.files
def agnes(
    method: str,
    par_method: tuple[float, ...],
    metric: str,
    k: int | None,
    height: float | None,
    **files: Any,
) -> None:
    """Agglomerative nesting."""
    job = _begin(files, has_clusters=(k, height) != (None, None), metric=metric)
    tree = r.agnes(**job.data_and_metric(metric), method=method, par_method=par_method or None)
    job.report_tree(tree, k, height)


@commands.command()
@options.cluster_metric
@options.cut
@options.files
def diana(metric: str, k: int | None, height: float | None, **files: Any) -> None:
    """Divisive analysis."""
    job = _begin(files, has_clusters=(k, height) != (None, None), metric=metric)
    job.report_tree(r.diana(**job.data_and_metric(metric)), k, height)


@commands.command()
@options.clusters
@options.count("--nstart", 1, "The number of random starts.")
@options.count("--iter-max", 10, "The most iterations.")
@options.text("--algorithm", "Hartigan-Wong", "Hartigan-Wong, Lloyd, Forgy or MacQueen.")
@options.seed
@options.files
def kmeans(
    k: int, nstart: int, iter_max: int, algorithm: str, seed: int | None, **files: Any
) -> None:
    """K-means."""
    job = _begin(files, seed)
    result = r.kmeans(job.table(), k, iter_max, nstart, algorithm)
    job.report_partition(result, result.cluster)


@commands.command()
@options.clusters
@options.cluster_metric
@click.option("--nstart", type=int, help="Start this often from random medoids.")
@options.seed
@options.files
def pam(k: int, metric: str, nstart: int | None, seed: int | None, **files: Any) -> None:
    """Partitioning around medoids."""
    job = _begin(files, seed, metric=metric)
    start: dict[str, Any] = {} if nstart is None else {"medoids": "random", "nstart": nstart}
    result = r.pam(k=k, **job.data_and_metric(metric), **start)
    job.report_partition(result, result.clustering)


@commands.command()
@options.clusters
@options.text("--metric", "euclidean", "euclidean, manhattan or jaccard.")
@options.count("--samples", 5, "The number of samples.")
@click.option("--sampsize", type=int, help="The rows in each.  [default: 40 + 2k]")
@click.option("--pamLike", "pam_like", is_flag=True, help="Swap medoids as pam does.")
@click.option("--rngR", "rng_r", is_flag=True, help="Sample with R's generator, which --seed sets.")
@options.seed
@options.files
def clara(
    k: int,
    metric: str,
    samples: int,
    sampsize: int | None,
    pam_like: bool,
    rng_r: bool,
    seed: int | None,
    **files: Any,
) -> None:
    """Medoids for large data."""
    if seed is not None and not rng_r:
        raise click.UsageError("--seed needs --rngR: clara's own generator takes no seed")
    job = _begin(files, seed)
    result = r.clara(
        job.table(), k, metric, samples=samples, sampsize=sampsize, rngR=rng_r, pamLike=pam_like
    )
    job.report_partition(result, result.clustering)


@commands.command()
@click.option("--eps", type=float, required=True, help="The radius of a neighbourhood.")
@click.option(
    "--minPts", "--min-pts", "min_points", default=5, help="Its least points, for a core."
)
@options.files
def dbscan(eps: float, min_points: int, **files: Any) -> None:
    """Density-based clustering. Noise is cluster 0."""
    from rcompat.dbscan import dbscan

    job = _begin(files)
    result = dbscan(job.data_for("euclidean"), eps, min_points)
    job.report_partition(result, result.cluster)


@commands.command()
@click.option("-k", "-G", "groups", type=int, multiple=True, help="To try.  [default: 1 to 9]")
@click.option("--model", "models", multiple=True, help="To try, such as VVV.  [default: all]")
@options.seed
@options.files
def mclust(
    groups: tuple[int, ...], models: tuple[str, ...], seed: int | None, **files: Any
) -> None:
    """The Gaussian mixture with the best BIC."""
    from rcompat.mclust import Mclust

    job = _begin(files, seed)
    result = Mclust(job.table(), list(groups) or None, list(models) or None)
    if result is None:
        raise click.ClickException("no model could be fitted to these data")
    job.report_partition(result, result.classification, printed=r.summary(result))


@commands.command()
@options.text("--method", "ward.D2", "A method of hclust, or kmeans.")
@options.text("--distance", "euclidean", options.DISTANCES)
@options.count("--min-nc", 2, "The fewest clusters to try.")
@options.count("--max-nc", 15, "The most clusters to try.")
@options.text("--index", "all", "The name of one index, all or alllong.")
@options.files
def nbclust(method: str, distance: str, min_nc: int, max_nc: int, index: str, **files: Any) -> None:
    """The number of clusters, by a vote of up to 30 indices."""
    from rcompat.nbclust import NbClust

    job = _begin(files)
    result = NbClust(job.table(), None, distance, min_nc, max_nc, method, index)
    job.report(result, [result], result.Best_partition, lambda: r.plot(result))


@commands.command()
@click.option(
    "--style",
    type=click.Choice(["pheatmap", "heatmap", "heatmap.2"]),
    default="pheatmap",
    show_default=True,
    help="The R function to follow.",
)
@click.option(
    "--scale-by",
    type=click.Choice(["row", "column", "none"]),
    help="That function's own scale argument.  [default: row for heatmap, otherwise none]",
)
@options.text("--method", "complete", "A method of hclust.")
@options.text("--metric", "euclidean", "correlation, " + options.DISTANCES)
@click.option("-k", type=int, help="Cut the rows' tree into this many clusters.")
@click.option("--cluster-rows/--no-cluster-rows", default=True, help="Whether to order the rows.")
@click.option("--cluster-cols/--no-cluster-cols", default=True, help="The same for the columns.")
@click.option("--annotation-row", help="A table about the rows, with their names first.")
@click.option("--annotation-col", help="The same for the columns.")
@click.option("--numbers", is_flag=True, help="Write each value in its cell.")
@click.option("--colors", help="From low to high, such as navy,white,firebrick3.")
@click.option("--main", help="The title.")
@options.files
def heatmap(**flags: Any) -> None:
    """A clustered heat map. Prints its rows from the top, and its columns from the left."""
    from rcompat.cli._heatmap import OWN_FLAGS, run_heatmap

    own = {name: flags.pop(name) for name in OWN_FLAGS}
    if own["k"] is not None and not own["cluster_rows"]:
        raise click.UsageError("-k cuts the rows' tree, so it cannot go with --no-cluster-rows")
    if own["k"] is None and (flags["out"] or "").lower().endswith(".csv"):
        raise click.UsageError("a .csv holds each row's cluster: give -k")
    run_heatmap(_begin(flags), **own)


@commands.command()
@click.argument("ours")
@click.argument("theirs")
@click.option("--tolerance", type=float, help="The relative error to allow in doubles.")
@click.option("--data", help="The table that was clustered, to find the call that gives THEIRS.")
@click.option("--columns", help="The columns of --data that were clustered.")
@click.option("--seed", type=int, help="To rerun kmeans with, in place of the common seeds.")
@click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
@options.reference
def verify(
    ours: str, theirs: str, data: str | None, columns: str | None, as_json: bool, **given: Any
) -> int:
    """Compare two .rds results, or the variables of two workspaces. Exits with 1 if they differ."""
    from rcompat.cli._input import read_input

    given = {name: value for name, value in given.items() if value is not None}
    has_own_tables = ours.lower().endswith((".rdata", ".rda"))
    if data:
        given["data"] = read_input(data, columns, takes_text=True).data
    elif columns or ("seed" in given and not has_own_tables):
        raise click.UsageError("--columns and --seed need --data")
    report = r.verify(ours, theirs, **given)
    click.echo(report.to_json() if as_json else report)
    return int(not report.ok)


@commands.command("compile")
def compile_kernels() -> None:
    """Compile every loop now, so that no later call waits for it."""
    from rcompat.cli._compile import compile_all

    click.echo(f"Compiled code is in {compile_all()}.")
