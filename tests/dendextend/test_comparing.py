"""Lists of trees, untangling and correlations."""

import numpy as np
import pytest
from hypothesis import strategies as st

import rcompat as r
from rcompat.dendextend import (
    cor_bakers_gamma,
    cor_cophenetic,
    cor_dendlist,
    dendlist,
    prune,
    tanglegram,
    untangle,
)
from tests.dendextend.trees import TIED, VIEW, both, tables
from tests.harness import Cases, assert_matches_r, live

UNTANGLE = ["", ", 'ladderize'", ", 'random', R=4", ", 'step1side'", ", 'step2side'"]
UNTANGLE += [", 'step1side', direction='backward'", ", 'step2side', L=2, max_n_iterations=1"]
CALLS = {
    f"unname(lapply(untangle(a, b{given}), view))": f"[view(d) for d in untangle(a, b{given})]"
    for given in UNTANGLE
}
CALLS |= {
    code: code.replace("cor.dendlist", "cor_dendlist").replace("rev(", "r.rev(")
    for code in [
        "entanglement(dendlist(h, b))",
        "cor_cophenetic(a, b)",
        "cor_cophenetic(h, b, 'spearman')",
        "cor_cophenetic(dendlist(a, b), method_coef='kendall')",
        "cor_bakers_gamma(a, b)",
        "cor_bakers_gamma(h, rev(b))",
        "cor.dendlist(dendlist(u=a, v=b, w=rev(a)))",
        "cor.dendlist(dendlist(a, b), 'baker')",
        "cor.dendlist(dendlist(a, b), 'common_nodes')",
        "cor.dendlist(dendlist(a, b), 'FM_index', k=2)",
    ]
}
CALLS["cor_cophenetic(a, dist(x))"] = "cor_cophenetic(a, r.dist(x))"

cases = Cases(__name__, judge="4.5")
for code, python in CALLS.items():
    cases.add(code, *both(code, python), x=TIED, view=VIEW)
for code in (
    "dendlist()", "dendlist(a, last=h)", "dendlist(dendlist(a, b), last=h)",
    "untangle(a, b, 'step1side')", "untangle(dendlist(u=a, v=b), 'step2side')",
):  # fmt: skip
    cases.add(code, *both(code, code), x=TIED, view=VIEW, printed=True, value=False)
for code in (next(iter(CALLS)), "cor_cophenetic(a, b)", "cor_bakers_gamma(a, b)"):
    cases.add(
        f"unnamed/{code}", *both(code, CALLS[code]), x=np.vstack([TIED, TIED[:4] + 0.5]), view=VIEW
    )
test_recorded = cases.as_test()


@live(100, judge="4.5", x=tables, code=st.sampled_from(list(CALLS)))
def test_live(x, code):
    assert_matches_r(*both(code, CALLS[code]), x=x, view=VIEW)


FIRST, SECOND = (r.hclust(r.dist(TIED), method) for method in ("complete", "single"))
A, B = r.as_dendrogram(FIRST), r.as_dendrogram(SECOND)
BARE = [r.hclust(r.dist(TIED.to_numpy()), method) for method in ("complete", "single")]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cor_cophenetic(FIRST, B), "paired by position"),
        (lambda: cor_dendlist(dendlist(A, r.rev(A)), "FM_index", k=2), "leaves' positions"),
        (lambda: untangle(*BARE), "misread as positions"),
    ],
)
def test_where_r_pairs_the_wrong_objects_there_is_a_warning(call, cause):
    with pytest.warns(r.PitfallWarning, match=cause):
        call()


def test_bakers_gamma_of_unlabelled_trees_pairs_the_rows():
    with pytest.warns(r.PitfallWarning, match="R gives 1"):
        assert cor_bakers_gamma(*BARE) == cor_bakers_gamma(FIRST, SECOND) < 1


@pytest.mark.parametrize("compare", [cor_cophenetic, cor_bakers_gamma, untangle])
def test_trees_with_other_labels_are_refused(compare):
    with pytest.raises(r.RError, match=r"'s[12]'"):
        compare(prune(A, "s1"), prune(B, "s2"))


def test_a_dendlist_gives_a_tanglegram_its_titles():
    panels = tanglegram(dendlist(u=A, v=B, w=A), which=[3, 2]).axes
    assert [ax.get_title() for ax in panels] == ["w", "", "v"]
    with pytest.raises(r.RError, match="from 1 to 2"):
        dendlist(A, B)[0]
    with pytest.raises(r.RError, match="not of the type dendrogram"):
        dendlist(A, 1)
