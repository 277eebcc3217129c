"""What mona prints under `trace_lev`, told from the finished banner."""

from collections.abc import Iterator

from rcompat._kernels.arrays import Bools, Ints


def trace_lines(bits: Bools, order: Ints, variable: Ints, step: Ints) -> Iterator[str]:
    """Each pass over the clusters, in the words and variable names of R's C code."""
    runs, depth, clusters = [(0, len(order))], 1, 1
    choice = "jma=-1, jtel(.,z) = (-1, -1)"  # R repeats the last choice where it makes none
    while runs:
        if depth > 1:
            start, stop = runs[0]
            yield f"L500; found kwan[{start + 1}] = {stop - start} >= 2  ==> Loop again"
        parts = []
        for start, stop in runs:
            yield f"Loop npass = {depth}: (ka,kb) = ({start + 1},{stop})"
            gaps = (step[start : stop - 1] == depth).nonzero()[0]
            if len(gaps) == 0:
                yield f"  for(j ..) -> {choice} --> _NO_ splitting"
                yield f" --> nclu = {clusters}, kwan[ka] = {start - stop}"
                continue
            middle, clusters = start + int(gaps[0]) + 1, clusters + 1
            values = bits[order[start:stop] - 1, variable[middle - 1] - 1]
            choice = f"jma={variable[middle - 1]}, jtel(.,z) = ({values.sum()}, {(~values).sum()})"
            yield (
                f"  for(j ..) -> {choice} --> splitting: ka={start + 1}, ner[ka]={order[start]} => "
                f"(nzf, jtel2, jres, km) = ({not values[0]:d}, {middle - start}, {stop - middle}, "
                f"{middle + 1})"
            )
            yield f" --> nclu = {clusters}, kwan[ka] = {stop - middle}"
            parts += [(start, middle), (middle, stop)]
        runs, depth = [(start, stop) for start, stop in parts if stop - start > 1], depth + 1
