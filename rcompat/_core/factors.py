"""R's `factor`: which values count as one level, and the order of the levels."""

import unicodedata
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core.atomic import as_atomic, as_character, is_factor
from rcompat._core.frames import as_pandas

# The Unicode collation's order of ASCII's other characters, and of the common accents.
_MARKS = "\t\n\v\f\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$"
_ACCENTS = "\u0301\u0300\u0306\u0302\u030c\u030a\u0308\u030b\u0303\u0307\u0338\u0327\u0328\u0304"
# Letters that sort as accented ones, although Unicode does not decompose them.
_COMPOUNDS = str.maketrans(
    {"ø": "o\u0338", "ł": "l\u0335", "đ": "d\u0335", "ð": "d\u0336"}
    | {"æ": "a\u036fe", "œ": "o\u036fe", "ß": "s\u036fs"}
)


def as_factor(x: Any) -> pd.Categorical:
    """R's `as.factor` of a vector. The levels keep their Python type.

    >>> as_factor(["b", "A", "a", None]).categories.tolist()
    ['a', 'A', 'b']
    """
    if is_factor(x := as_pandas(x)):
        return pd.Categorical(x)
    vector = as_atomic(x)
    present = vector.values[~vector.missing]
    if vector.kind == "numeric":
        present = present + 0.0  # -0 is 0
    found, distinct = pd.factorize(present)
    keys = list(map(collation_key, distinct)) if vector.kind == "character" else distinct.tolist()
    # R tells levels apart by their text, so numbers that agree to 15 digits are one level.
    level_of: dict[str, int] = {}
    levels: list[Any] = []
    recoded = np.empty(len(distinct), np.int64)
    for place in sorted(range(len(distinct)), key=keys.__getitem__):
        recoded[place] = level_of.setdefault(as_character(distinct[place]), len(levels))
        if recoded[place] == len(levels):
            levels.append(distinct[place])
    codes = np.full(len(vector), -1)
    codes[~vector.missing] = recoded[found]
    return pd.Categorical.from_codes(codes, levels)


def collation_key(text: str) -> tuple[Any, ...]:
    """Sorts text as R does in an English or C.UTF-8 locale: by letter, then accent, then case.

    R asks ICU, which no wheel ships. This follows it for Latin, Greek and Cyrillic letters.
    """
    letters, accents, capitals = [], [], []
    for original in unicodedata.normalize("NFKD", text):
        for character in original.lower().translate(_COMPOUNDS):
            if unicodedata.combining(character):
                accents.append(_ACCENTS.find(character) + 1 or ord(character))
            else:
                letters.append(_letter_weight(character))
                accents.append(0)
                capitals.append(original.isupper())
    return letters, accents, capitals


def _letter_weight(character: str) -> tuple[int, int]:
    """Spaces come first, then punctuation, symbols, currencies, digits and letters."""
    category = unicodedata.category(character)
    group = {"C": 0, "Z": 0, "P": 1, "S": 3 if category == "Sc" else 2, "N": 4}.get(category[0], 5)
    if unicodedata.category(character) == "Pd":
        return group, _MARKS.index("-")
    return group, _MARKS.index(character) if character in _MARKS else ord(character)
