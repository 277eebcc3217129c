"""Hypothesis strategies for the values that R prints."""

from functools import partial

import numpy as np
import pandas as pd
from hypothesis import strategies as st

from tests.harness.portable import powers_of_ten
from tests.harness.strategies import seeds

WORDS = np.array(
    [
        "a",
        "B",
        "b c",
        "Åland",
        "日本",
        "e\u0301",
        'q"t',
        "t\tab",
        "back\\",
        "",
        "NA",
        "_x",
        "w" * 23,
    ],
    dtype=object,
)
NUMBERS = ("normal", "mixed", "rounded", "halves", "nines", "powers", "extreme", "integer")
KINDS = (*NUMBERS, "logical", "text")

digits = st.sampled_from([7, 7, 1, 2, 3, 4, 10, 15, 16, 22])
widths = st.sampled_from([80, 80, 10, 33, 60, 200])


def cells(kind, n, generator):
    normal, whole = generator.normal(size=n), partial(generator.integers, size=n)
    scale = powers_of_ten(generator.integers(-6, 9))
    values = {
        "normal": lambda: normal * scale,
        "mixed": lambda: normal * 10.0 ** whole(-4, 6),
        "rounded": lambda: np.round(normal * 100) * scale / 100,
        "halves": lambda: (whole(0, 10 ** generator.integers(1, 8)) * 10 + 5) / 10.0 ** whole(1, 4),
        "nines": lambda: (1 - whole(1, 9) / 10.0 ** whole(2, 10)) * scale,
        "powers": lambda: whole(-1, 3) * 10.0 ** whole(2, 7),
        "extreme": lambda: (
            normal * powers_of_ten(generator.choice([-310, -100, -99, 15, 99, 100, 300], n))
        ),
        "integer": lambda: whole(-3, 12) * 10 ** generator.integers(0, 7),
        "logical": lambda: normal > 0,
        "text": lambda: generator.choice(WORDS, n),
        "factor": lambda: pd.Categorical(generator.choice(WORDS, n), ordered=scale > 1),
    }[kind]()
    holes = generator.random(n) < 0.2 * (generator.random() < 0.3)
    if values.dtype.kind == "f":
        values[holes] = generator.choice([np.nan, np.nan, np.inf, -np.inf, 0], holes.sum())
    elif kind in ("text", "factor"):
        values[holes] = None
    return values


def names(n, generator):
    return [f"{word}{i}" for i, word in enumerate(generator.choice(WORDS[:6], n))]


@st.composite
def vectors(draw, kinds=(*KINDS, "factor"), most=40):
    generator, n = np.random.default_rng(draw(seeds)), draw(st.integers(1, most))
    values = cells(draw(st.sampled_from(kinds)), n, generator)
    if not draw(st.booleans()):
        return values
    return pd.Series(values, names(n, generator), dtype=values.dtype)


@st.composite
def matrices(draw, kinds=KINDS):
    generator = np.random.default_rng(draw(seeds))
    n, p = draw(st.integers(1, 11)), draw(st.integers(1, 12))
    return cells(draw(st.sampled_from(kinds)), n * p, generator).reshape(n, p)


@st.composite
def frames(draw, kinds=(*KINDS, "factor")):
    generator, n = np.random.default_rng(draw(seeds)), draw(st.integers(1, 16))
    chosen = draw(st.lists(st.sampled_from(kinds), min_size=1, max_size=7))
    titles = names(len(chosen), generator)
    columns = {title: cells(kind, n, generator) for title, kind in zip(titles, chosen, strict=True)}
    return pd.DataFrame(columns, names(n, generator) if draw(st.booleans()) else None)


def lists(kinds=(*KINDS, "factor")):
    leaves = st.one_of(st.none(), vectors(kinds, 8), matrices(KINDS[:2]), frames(kinds))
    keys = st.sampled_from(["a", "long.name", "b c", "_x", "if", "é"])
    return st.dictionaries(
        keys, leaves | st.dictionaries(keys, leaves, min_size=1, max_size=2), min_size=1, max_size=3
    )


def anything():
    return st.one_of(vectors(), matrices(), frames(), lists())
