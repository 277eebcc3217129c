"""What NbClust writes to the console, spaces and spelling included."""

from collections.abc import Iterable

_INDENT = " " * 16
_STARS = "*" * 67 + " "
_PLOT_NOTES = {
    "Hubert": (
        "*** : The Hubert index is a graphical method of determining the number of clusters.",
        "In the plot of Hubert index, we seek a significant knee that corresponds to a ",
        "significant increase of the value of the measure i.e the significant peak in Hubert",
        "index second differences plot. ",
    ),
    "Dindex": (
        "*** : The D index is a graphical method of determining the number of clusters. ",
        "In the plot of D index, we seek a significant knee (the significant peak in Dindex",
        "second differences plot) that corresponds to a significant increase of the value of",
        "the measure. ",
    ),
}


def print_note_on_distances() -> None:
    """The note for a call without data."""
    print(
        "\n Only frey, mcclain, cindex, sihouette and dunn can be computed. To compute the other "
        "indices, data matrix is needed "
    )


def print_division_by_zero() -> None:
    """What precedes the error for a singular scatter matrix."""
    print("Error: division by zero!", end="")


def print_no_structure() -> None:
    """The note for a Frey index that never falls below 1."""
    print('[1] "Frey index : No clustering structure in this data set"')


def print_notes_on_plots(names: Iterable[str]) -> None:
    """How to read those of the indices that make no choice."""
    for name in names:
        if name in _PLOT_NOTES:
            print(f"\n{_INDENT}".join(_PLOT_NOTES[name]), " ", sep="\n")


def print_vote(votes: dict[int, int], winner: int) -> None:
    """The tally and its conclusion."""
    print(
        _STARS,
        "* Among all indices:".ljust(len(_STARS)),
        *(f"* {n} proposed {k} as the best number of clusters " for k, n in votes.items() if n),
        "",
        f"{' ' * 19}***** Conclusion *****{' ' * 28}",
        " ",
        f"* According to the majority rule, the best number of clusters is  {winner} ",
        " ",
        " ",
        _STARS,
        sep="\n",
    )
