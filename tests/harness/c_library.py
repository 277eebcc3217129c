"""What may differ where `pow`, `log` and `exp` are not those of glibc, with which R was run."""

import math
import platform
import re
from dataclasses import dataclass

IS_GLIBC = platform.libc_ver()[0] == "glibc"

_NUMBER = re.compile(r" *-?\d[\d.]*(e[-+]\d+)?")


@dataclass(frozen=True)
class Allowance:
    """
    Attributes:
        tolerance: For doubles, relative; a hundredth of it is allowed whatever their size.
        counts: Components that count iterations, and so may be off by one.
    """

    tolerance: float
    counts: tuple = ()

    def forgiven(self, ours, theirs, name=""):
        """Our record, with R's part in place of each that differs only as allowed."""
        if isinstance(ours, dict) and isinstance(theirs, dict):
            if name == "double":  # a long vector, of which only a hash and the start are stored
                begins = self.forgiven(ours["begins"], theirs["begins"])
                return ours | {"begins": begins, "sha256": theirs["sha256"]}
            inherited = name if name in self.counts else ""
            return {
                key: self.forgiven(part, theirs.get(key), inherited or key)
                for key, part in ours.items()
            }
        if isinstance(ours, list) and isinstance(theirs, list) and len(ours) == len(theirs):
            return [self.forgiven(a, b, name) for a, b in zip(ours, theirs, strict=True)]
        return theirs if type(ours) is type(theirs) and self._is_close(ours, theirs, name) else ours

    def _is_close(self, ours, theirs, name):
        if isinstance(ours, float):
            return math.isclose(ours, theirs, rel_tol=self.tolerance, abs_tol=self.tolerance / 100)
        if isinstance(ours, str) and name in ("printed", "stdout"):
            return _NUMBER.sub("#", ours) == _NUMBER.sub("#", theirs)
        return isinstance(ours, int) and name in self.counts and abs(ours - theirs) <= 1
