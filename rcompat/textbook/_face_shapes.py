"""The outlines of Chernoff's faces, each inside the square from -1 to 1."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from rcompat._kernels.arrays import Floats

#: Each feature's measure at a column's least and greatest value, the most striking first. No
#: combination of them lets one part cross another.
FEATURES = {
    "face width": (0.62, 0.88),
    "face height": (0.72, 0.98),
    "smile": (-0.13, 0.13),
    "eye size": (0.09, 0.18),
    "nose length": (0.1, 0.34),
    "mouth width": (0.14, 0.42),
    "brow slant": (-0.07, 0.07),
    "eye spacing": (0.24, 0.44),
    "jaw width": (-0.28, 0.28),
    "nose width": (0.04, 0.16),
    "mouth opening": (0.0, 0.07),
    "ear size": (0.05, 0.15),
    "eye opening": (0.5, 0.95),
    "gaze": (-0.5, 0.5),
    "brow length": (0.07, 0.18),
}

_TURN = np.linspace(0, 2 * np.pi, 49)
_COS, _SIN = np.cos(_TURN), np.sin(_TURN)
_ENDS = np.array([-1.0, 1.0])
_EYE_LEVEL, _BROW_LEVEL, _NOSE_TOP, _MOUTH_LEVEL = 0.2, 0.5, 0.08, -0.53


class Faces(NamedTuple):
    """The parts of n faces in the order of drawing. A part is n x points x 2."""

    skin: list[Floats]
    eyes: list[Floats]
    dark: list[Floats]
    lines: list[Floats]


def face_shapes(levels: Mapping[str, Floats], n: int) -> Faces:
    """The faces whose features stand at these levels from 0 to 1, and the rest halfway."""
    size = {
        name: low + (high - low) * levels.get(name, np.full(n, 0.5))[:, None]
        for name, (low, high) in FEATURES.items()
    }

    def part(x: Floats, y: Floats) -> Floats:
        # Parts are placed in proportion to the head, so that they stay inside it.
        return np.stack(np.broadcast_arrays(x * size["face width"], y * size["face height"]), -1)

    jaw = 1 + size["jaw width"] * np.square(np.minimum(_SIN, 0))
    ear, eye, opening = size["ear size"], size["eye size"], size["eye opening"]
    ears, eyes, pupils, brows = [], [], [], []
    for side in _ENDS:
        middle = side * size["eye spacing"]
        ears.append(part(side * 0.98 + ear * _COS, 1.5 * ear * _SIN))
        eyes.append(part(middle + eye * _COS, _EYE_LEVEL + eye * opening * _SIN))
        pupil = middle + eye * (size["gaze"] + 0.4 * _COS)
        pupils.append(part(pupil, _EYE_LEVEL + 0.36 * eye * _SIN))
        brow = middle + side * size["brow length"] * _ENDS
        brows.append(part(brow, _BROW_LEVEL + size["brow slant"] * _ENDS))
    nose = part(size["nose width"] * [0, -1, 1, 0], _NOSE_TOP - size["nose length"] * [0, 1, 1, 0])
    lips = size["smile"] * (np.square(_COS) - 0.5) * 1.6 + size["mouth opening"] * _SIN
    mouth = part(size["mouth width"] * _COS, _MOUTH_LEVEL + lips)
    return Faces([*ears, part(jaw * _COS, _SIN)], eyes, [*pupils, mouth], [*brows, nose])
