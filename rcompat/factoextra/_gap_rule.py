"""factoextra's way of naming a rule of `maxSE`."""

from collections.abc import Mapping
from typing import Any

from rcompat._algorithms.fun_cluster import RULES
from rcompat._core.conditions import RError
from rcompat._core.options import match_option
from rcompat.cluster import ClusGap, maxSE

_BAD_RULE = "The argument maxSE must be a list containing the parameters method and SE.factor"


def read_rule(rule: Any) -> dict[str, Any]:
    """The arguments of `maxSE`, from a dict like {"method": "firstSEmax", "SE.factor": 1}."""
    if not isinstance(rule, Mapping | None):
        raise RError(_BAD_RULE, f"pass a dict, not {rule!r}")
    given = {str(name).replace(".", "_"): value for name, value in (rule or {}).items()}
    if unknown := given.keys() - {"method", "SE_factor"}:
        raise RError(_BAD_RULE, f"{min(unknown)!r} is neither")
    return given | {"method": match_option(given.get("method", RULES[0]), RULES, "method")}


def chosen_count(gap: ClusGap, rule: dict[str, Any]) -> int:
    """The number of clusters that a rule from `read_rule` picks."""
    return maxSE(gap.Tab["gap"], gap.Tab["SE.sim"], **rule)
