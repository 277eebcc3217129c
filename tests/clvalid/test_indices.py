import tracemalloc

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import rcompat as r
from tests.harness import assert_matches_r, inputs, live, strategies
from tests.harness.strategies import labels_for

D = r.dist([0, 1, 5, 7])
# The definitions in base R, for any square matrix.
DUNN = """
    block <- function(a, b) m[labels == a, labels == b]
    gaps <- apply(combn(max(labels), 2), 2, function(pair) min(block(pair[1], pair[2])))
    suppressWarnings(min(gaps, na.rm = TRUE)) / max(m[outer(labels, labels, "==")])
"""
CONNECTIVITY = """
    near <- apply(m, 2, function(column) order(na.omit(column))[1 + 1:size])
    sum((labels[near] != labels[col(near)]) * (1 / 1:size))
"""


@live(x=strategies.matrices(rows=(8, 70)), k=st.integers(2, 4), seed=strategies.seeds)
def test_dunn_agrees_with_fpc(x, k, seed):
    assert_matches_r(
        "fpc::cluster.stats(d, labels, silhouette = FALSE, sepindex = FALSE, wgap = FALSE)$dunn",
        lambda d, labels: r.dunn(d, labels),
        d=r.dist(x + np.arange(len(x))[:, None] % 2),
        labels=labels_for(len(x), k, seed),
    )


@pytest.mark.filterwarnings("ignore::rcompat.RWarning", "ignore::rcompat.PitfallWarning")
@live(
    x=strategies.matrices(rows=(6, 45), missing=True),
    k=st.integers(2, 6),
    size=st.integers(2, 5),
    form=st.sampled_from(["dist", "data", "asymmetric"]),
    method=st.sampled_from(["euclidean", "manhattan", "canberra", "binary"]),
    seed=strategies.seeds,
)
def test_every_form_of_input_agrees_with_the_definitions(x, k, size, form, method, seed):
    d, labels = r.dist(x, method), labels_for(len(x), k, seed)
    m = np.asarray(r.as_matrix(d))
    if form == "asymmetric":
        m = m + np.random.default_rng(seed).integers(0, 3, m.shape)
    given = {"dist": {"distance": d}, "data": {"Data": x, "method": method}}.get(form)
    given = (given or {"distance": m}) | {"clusters": labels}
    ours = [r.dunn(**given), r.connectivity(**given, neighbSize=size)]
    assert_matches_r(
        f"c(local({{{DUNN}}}), local({{{CONNECTIVITY}}}))",
        lambda **_: ours,
        m=m,
        labels=labels,
        size=size,
    )


@pytest.mark.parametrize("index", [r.dunn, r.connectivity])
def test_takes_no_quadratic_memory_and_no_notice_of_threads(index, monkeypatch):
    x = inputs.blobs(2500, 2)
    d, labels = r.dist(x), np.arange(len(x)) % 3 + 1
    monkeypatch.setenv("RCOMPAT_NUM_THREADS", "3")
    expected = index(d, labels)
    monkeypatch.setenv("RCOMPAT_NUM_THREADS", "1")
    tracemalloc.start()
    answers = {index(d, labels), index(clusters=labels, Data=x)}
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert answers == {expected}
    assert peak < d.values.nbytes / 5


def test_connectivity_takes_labels_of_any_type():
    expected = r.connectivity(D, [1, 1, 2, 2], neighbSize=2)
    assert r.connectivity(D, pd.Series(list("aabb")), neighbSize=2) == expected
    assert np.isnan(r.connectivity(D, ["a", None, "b", "b"], neighbSize=2))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: r.dunn(D), "'clusters' is None"),
        (lambda: r.dunn(D, list("aabb")), "holds text"),
        (lambda: r.dunn(D, [1, np.nan, 2, 2]), "element 2 of 'clusters' is nan"),
        (lambda: r.dunn(D, [1, 1.5, 2, 2]), "element 2 of 'clusters' is 1.5"),
        (lambda: r.dunn(D, [0, 0, 0, 0]), "no label in 'clusters' is 1 or more"),
        (lambda: r.dunn(np.ones((4, 2)), [1, 1, 2, 2]), "4 x 2; pass rows of data as Data="),
        (lambda: r.connectivity(D), '"clusters" is missing'),
        (lambda: r.connectivity(D, [1, 1, 2]), "length 3, but there are 4"),
        (lambda: r.connectivity(D, [1, 1, 2, 2, 2]), "length 5, but there are 4"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
