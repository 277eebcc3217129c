"""The flags that several commands share."""

from collections.abc import Callable
from typing import Any

import click

from rcompat._core.reference import set_reference

Decorator = Callable[[Any], Any]


def _together(*decorators: Decorator) -> Decorator:
    def decorate(command: Any) -> Any:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def text(name: str, default: str, help: str) -> Decorator:
    """A flag whose value is one of R's option strings, matched by the function itself."""
    return click.option(name, default=default, show_default=True, help=help)


def count(name: str, default: int, help: str) -> Decorator:
    """A flag whose value is a whole number."""
    return click.option(name, type=int, default=default, show_default=True, help=help)


def _follow(context: click.Context, _: click.Parameter, choice: str | None) -> None:
    if choice is not None:
        context.with_resource(set_reference(choice))


reference = click.option(
    "--reference",
    callback=_follow,
    expose_value=False,
    help="The R to follow: 4.2, 4.5, 4.6, a list such as mclust=6.1.3, or a file of sessionInfo().",
)
clusters = click.option("-k", type=int, required=True, help="The number of clusters.")
seed = click.option("--seed", type=int, help="As set.seed in R.")
minkowski_power = click.option("-p", type=float, default=2, help="The power, for minkowski.")
DISTANCES = "euclidean, maximum, manhattan, canberra, binary or minkowski."
_OR_GOWER = " gower takes columns of text too."
ANY_DISTANCE = DISTANCES + _OR_GOWER
cluster_metric = text("--metric", "euclidean", "euclidean or manhattan." + _OR_GOWER)

cut = _together(
    click.option("-k", type=int, help="Cut the tree into this many clusters."),
    click.option("--height", type=float, help="Cut the tree at this height."),
)

files = _together(
    click.argument("source", metavar="INPUT"),
    click.option("--scale", is_flag=True, help="Standardise the columns first, as scale in R."),
    click.option("--columns", help="The columns to use, by name or number: Murder,Rape or 2:5."),
    click.option("--drop", multiple=True, help="The columns to leave out, listed in the same way."),
    click.option("--numeric-only", is_flag=True, help="Leave out every column of text."),
    click.option("--out", help="Write the rows with their cluster (.csv), or the result (.rds)."),
    click.option("--plot", help="Write a picture (.png, .pdf or .svg)."),
    click.option("--row-names", help="Their column.  [default: the first, if it is text]"),
    click.option("--header/--no-header", default=None, help="Whether the first row is names."),
    click.option("--sep", help="The separator, if it is not found rightly; \\t is a tab."),
    click.option("--dec", help="The decimal mark."),
    click.option("--thousands", help="The mark between groups of three digits."),
    click.option("--quote", help="The quotation mark."),
    click.option("--na-strings", multiple=True, help="A word for a missing value, besides NA."),
    click.option("--encoding", help="If not UTF-8, UTF-16 or Windows-1252."),
    click.option("--skip", type=click.IntRange(0), help="The lines above the header."),
    click.option("--nrows", type=click.IntRange(0), help="The most rows to read."),
    click.option("--fill", is_flag=True, default=None, help="Let short rows end in NA."),
    click.option("--sheet", help="A workbook's sheet, by name or number."),
    reference,
)
