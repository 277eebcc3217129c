"""The thirty indices in NbClust's order: how each is computed and read, and what it needs."""

import enum
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from rcompat.nbclust import _centre_indices as centres
from rcompat.nbclust import _gap as gap
from rcompat.nbclust import _pair_indices as pairs
from rcompat.nbclust import _rules as rules
from rcompat.nbclust import _scatter_indices as scatter
from rcompat.nbclust import _split_indices as splits
from rcompat.nbclust._study import Partition

Measure: TypeAlias = Callable[[Partition], float]


class Trait(enum.Flag):
    """What sets an index apart."""

    NONE = 0
    #: It has a value for one cluster.
    AT_ONE = enum.auto()
    #: It needs a range of at least three k.
    THREE_K = enum.auto()
    #: It needs X'X and W to be of full rank.
    FULL_RANK = enum.auto()
    #: Distances are enough for it.
    NO_DATA = enum.auto()
    #: It is in "alllong" but not in "all".
    LONG = enum.auto()
    #: It uses `Partition.pooled_ss`, which goes wrong with one column.
    POOLED = enum.auto()


class Index(NamedTuple):
    """An index under its name in `All.index`, and its column of `All.CriticalValues`, if any."""

    name: str
    measure: Measure
    rule: rules.Rule
    traits: Trait = Trait.NONE
    critical_name: str = ""
    critical: Measure | None = None


_MATRIX = Trait.AT_ONE | Trait.FULL_RANK | Trait.THREE_K

INDICES = (
    Index("KL", scatter.kl, rules.highest, Trait.POOLED),
    Index("CH", scatter.ch, rules.highest, Trait.POOLED),
    Index("Hartigan", scatter.hartigan, rules.largest_difference, Trait.POOLED | Trait.THREE_K),
    Index("CCC", scatter.ccc, rules.highest, Trait.AT_ONE | Trait.FULL_RANK),
    Index("Scott", scatter.scott, rules.largest_difference, _MATRIX),
    Index("Marriot", scatter.marriot, rules.largest_second_difference, _MATRIX),
    Index("TrCovW", scatter.trcovw, rules.largest_difference, _MATRIX),
    Index("TraceW", scatter.tracew, rules.largest_second_difference, _MATRIX),
    Index("Friedman", scatter.friedman, rules.largest_difference, _MATRIX),
    Index("Rubin", scatter.rubin, rules.smallest_second_difference, _MATRIX),
    Index("Cindex", pairs.cindex, rules.lowest, Trait.NO_DATA | Trait.THREE_K),
    Index("DB", centres.db, rules.lowest),
    Index("Silhouette", pairs.silhouette, rules.highest, Trait.NO_DATA),
    Index("Duda", splits.duda, rules.first_above_critical, Trait.AT_ONE,
          "CritValue_Duda", splits.duda_critical),
    Index("Pseudot2", splits.pseudot2, rules.first_below_critical, Trait.AT_ONE,
          "CritValue_PseudoT2", splits.pseudot2_critical),
    Index("Beale", splits.beale, rules.first_not_significant, Trait.AT_ONE,
          "Fvalue_Beale", splits.beale_p_value),
    Index("Ratkowsky", scatter.ratkowsky, rules.highest, Trait.POOLED),
    Index("Ball", scatter.ball, rules.largest_difference,
          Trait.POOLED | Trait.AT_ONE | Trait.THREE_K),
    Index("Ptbiserial", pairs.ptbiserial, rules.highest),
    Index("Gap", gap.gap, rules.first_within_an_error, Trait.AT_ONE | Trait.LONG,
          "CritValue_Gap", gap.gap_critical),
    Index("Frey", pairs.frey, rules.before_first_below_one, Trait.NO_DATA),
    Index("McClain", pairs.mcclain, rules.lowest, Trait.NO_DATA),
    Index("Gamma", pairs.gamma, rules.highest, Trait.LONG),
    Index("Gplus", pairs.gplus, rules.lowest, Trait.LONG),
    Index("Tau", pairs.tau, rules.highest, Trait.LONG),
    Index("Dunn", pairs.dunn, rules.highest, Trait.NO_DATA),
    Index("Hubert", pairs.hubert, rules.graphical, Trait.THREE_K),
    Index("SDindex", centres.sdindex, rules.lowest),
    Index("Dindex", centres.dindex, rules.graphical, Trait.THREE_K),
    Index("SDbw", centres.sdbw, rules.lowest),
)  # fmt: skip

#: The indices that each value of NbClust's `index` stands for.
SELECTIONS = {index.name.lower(): (index,) for index in INDICES} | {
    "all": tuple(index for index in INDICES if Trait.LONG not in index.traits),
    "alllong": INDICES,
}


def any_has(indices: tuple[Index, ...], trait: Trait) -> bool:
    """Whether one of the indices has the trait."""
    return any(trait in index.traits for index in indices)
