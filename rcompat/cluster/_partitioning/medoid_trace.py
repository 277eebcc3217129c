"""What R prints for `pam(trace.lev=)` and `clara(trace=)`. Objects are given counted from 0."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from rcompat._core.conditions import RError
from rcompat._kernels.medoids.state import Medoids
from rcompat._objects.tables import Matrix

_PER_LINE = 10


@dataclass(frozen=True)
class _Trace:
    level: int

    def _say(self, level: int, text: str, end: str = "\n") -> None:
        if self.level >= level:
            print(text, end=end)


@dataclass(frozen=True)
class PamTrace(_Trace):
    """The course of one or more runs of `pam` on n objects."""

    n: int

    @contextmanager
    def measuring(self, data: Matrix | None) -> Iterator[None]:
        if data is None or self.level < 1:
            yield
            return
        count = 1 + data.n * (data.n - 1) // 2
        opening = f"C pam(): computing {count} dissimilarities from  {data.n} x {data.p}  matrix:"
        try:
            yield
        except RError:
            print(opening, " dysta()-error: jhalt=1")
            raise
        print(opening, "[Ok]")

    def beginning(self, largest: float, pamonce: int, k: int, builds: bool) -> None:
        start = f"build {k} medoids:\n" if builds else "medoids given; "
        self._say(1, f"pam()'s bswap(*, s={largest:g}, pamonce={pamonce}): {start}", "")

    def built(self, medoid: int) -> None:
        self._say(2, f"    new repr. {medoid + 1}")

    def started(self, medoids: Medoids) -> None:
        if self.level >= 1:
            print("  after build: medoids are", *map(self._number, medoids.slots))
        if self.level >= 3:
            print("  and min.dist dysma[1:n] are")
            for start in range(0, self.n, _PER_LINE):
                print("".join(f" {d:6.3g}" for d in medoids.first[start : start + _PER_LINE]))

    def swapped(self, new: int, old: int, total: float, change: float, is_follow_up: bool) -> None:
        if self.level >= 2:
            print(
                f"   {'f' * is_follow_up}swp new {self._number(new)} <-> {self._number(old)} old; "
                f"decreasing diss. {total:7g} by {change:g}"
            )

    def finished(self) -> None:
        self._say(1, "end{bswap()}, end{cstat()}")

    def improved(self, objective: float, before: float, run: int) -> None:
        self._say(1, f"Found better objective, {objective:g} < {before:g} (it={run})")

    def _number(self, index: int) -> str:
        return str(index + 1).rjust(len(str(self.n)))


@dataclass(frozen=True)
class ClaraTrace(_Trace):
    """The course of `clara`, sample by sample."""

    def beginning(self, size: int, samples: int, n: int) -> None:
        kind = " 'full_sample'," if size == n else " 'large_sample'," if 2 * size > n else ""
        self._say(1, f"C clara(): (nsam,nran,n) = ({size},{samples},{n});{kind}")

    def sampled(self, number: int, drawn: int, void_samples: int) -> None:
        draws = f" {{295}} [ntt={drawn}, nunfs={void_samples}]  -> dysta2()\n" if drawn else ""
        self._say(1, f"C clara(): sample {number} {draws}", "")

    def lacked_distances(self) -> None:
        self._say(1, "  dysta2() gave dyst_toomany_NA --> new sample")

    def scored(self, mean_distance: float) -> None:
        """Only the later trace says how good a sample was."""

    def gave_up(self, *, sampled: bool) -> None:
        """Only the later trace goes on when every sample lacked a distance."""

    def finished(self, k: int, *, sampled: bool) -> None:
        self._say(1, "C clara(): best sample _found_  --> dysta2(nbest), resul(), end")


class LaterClaraTrace(ClaraTrace):
    """The same in the words of cluster 2.1.5."""

    _FOUND = "C clara() -> best sample _found_ "

    def sampled(self, number: int, drawn: int, void_samples: int) -> None:
        draws = f"- clara sample {number:2}  [ntt={drawn}, nunfs={void_samples}] " if drawn else ""
        self._say(1, f"{draws} -> dysta2()", "")

    def lacked_distances(self) -> None:
        self._say(1, " gave dyst_toomany_NA --> new sample. ", "")

    def scored(self, mean_distance: float) -> None:
        self._say(1, f";  obj= {mean_distance:g}")

    def gave_up(self, *, sampled: bool) -> None:
        self._say(1, self._FOUND * sampled, "")

    def finished(self, k: int, *, sampled: bool) -> None:
        found = self._FOUND * sampled
        self._say(1, f"{found} resul(),  {'black() ' * (k > 1)}and return() from C.")
