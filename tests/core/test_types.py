"""A user's typed program, which pytest runs and mypy checks.

Each `type: ignore` is an error that mypy must report: in strict mode an unused one fails the check.
"""

from pathlib import Path
from typing import assert_type

import numpy as np
from mypy import api as mypy

import rcompat as r
from rcompat._core.labels import LabelledVector

X = np.array([[0.0, 1], [1, 0], [1, 2], [8, 9], [9, 7], [9, 9]])


def test_results_have_the_types_that_are_declared() -> None:
    fit, tree = r.pam(X, 2), r.hclust(r.dist(X))
    assert isinstance(assert_type(fit, r.Pam), r.Pam)
    assert isinstance(assert_type(r.clara(X, 2), r.Clara), r.Clara)
    assert isinstance(assert_type(r.summary(fit), r.SummaryPam), r.SummaryPam)
    assert isinstance(assert_type(r.summary(r.agnes(X)), r.SummaryAgnes), r.SummaryAgnes)
    assert assert_type(r.pam(X, 2, cluster_only=True), LabelledVector).shape == (6,)
    assert assert_type(r.cutree(tree, k=2), LabelledVector).shape == (6,)
    dense = r.dbscan.dbscan(X, 3, 2)
    assert assert_type(r.predict(dense, X, X), LabelledVector).shape == (6,)


def test_calls_that_run_are_not_flagged() -> None:
    for method in ["ave", "ward.D2"]:
        assert r.cutree(r.hclust(r.dist([[0, 1], [1, 1], [5, 5]], "man"), method), 2).size == 3
    labels = r.cutree(r.agnes(r.dist(X), method="ave"), h=5)
    assert r.dunn(r.dist(X), labels) > 1
    assert r.silhouette(r.clara(X, 2), full=True).sil_width.size == 6
    assert r.fitted(r.kmeans(X, X[[0, 3]]), meth="classes").size == 6
    assert r.cmdscale(r.dist(X), eig=True).points.shape == (6, 2)


def misspelt() -> None:
    """Only for mypy: each line would stop."""
    tree = r.hclust(r.dist(X))
    r.kmeanz(X, 2)  # type: ignore[attr-defined]
    r.fviz_cluster(X)  # type: ignore[attr-defined]
    r.hclust(r.dist(X), mehtod="ave")  # type: ignore[call-arg]
    r.cutree(X, 2)  # type: ignore[call-overload]
    print(r.pam(X, 2).medoid)  # type: ignore[attr-defined]
    print(r.clara(X, 2).clusters)  # type: ignore[attr-defined]
    print(r.silhouette(r.pam(X, 2)).sil_widht)  # type: ignore[union-attr]
    print(r.summary(r.pam(X, 2)).id_mde)  # type: ignore[attr-defined]
    print(r.fitted(r.kmeans(X, 2)).shpae)  # type: ignore[union-attr]
    r.plot(tree).set_titel("")  # type: ignore[attr-defined]


def test_mypy_reports_each_slip_and_nothing_else(tmp_path: Path) -> None:
    root = Path(r.__file__).parents[1]
    settings = ["--config-file", str(root / "pyproject.toml"), "--cache-dir", str(tmp_path)]
    report, errors, status = mypy.run([*settings, "--follow-imports", "silent", __file__])
    assert status == 0, report + errors
