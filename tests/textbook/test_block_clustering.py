import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import rcompat as r
from rcompat.textbook import block_clustering
from tests.harness import Cases

# The paper's three steps, written out in R.
CHENG_AND_CHURCH = """{
  I <- 1:nrow(x); J <- 1:ncol(x)
  squares <- function() (x - outer(rowMeans(x[, J]), colMeans(x[I, ]), "+") + mean(x[I, J]))^2
  H <- function() mean(squares()[I, J])
  by_row <- function() rowMeans(squares()[, J])
  by_column <- function() colMeans(squares()[I, ])
  repeat {
    before <- length(c(I, J))
    if (H() > delta && length(I) >= 100) I <- I[by_row()[I] <= 1.2 * H()]
    if (H() > delta && length(J) >= 100) J <- J[by_column()[J] <= 1.2 * H()]
    if (length(c(I, J)) == before) break
  }
  while (H() > delta) {
    if (max(by_row()[I]) >= max(by_column()[J])) I <- I[-which.max(by_row()[I])]
    else J <- J[-which.max(by_column()[J])]
  }
  repeat {
    before <- length(c(I, J))
    J <- union(J, which(by_column() <= H()))
    I <- union(I, which(by_row() <= H()))
    if (length(c(I, J)) == before) break
  }
  c(sort(I), -sort(J))
}"""


def uniform_table(n, p):
    return r.runif(n * p).reshape(p, n).T


def papers_block(n, p, delta):
    blocks = block_clustering(uniform_table(n, p), delta=delta, restarts=0)
    return np.r_[np.flatnonzero(blocks.rows) + 1, -1 - np.flatnonzero(blocks.columns)]


cases = Cases(__name__)
for n, p in ((20, 10), (150, 12), (12, 150)):
    code = f"{{ x <- matrix(runif(n * p), n); {CHENG_AND_CHURCH} }}"
    cases.add(f"{n}x{p}", code, papers_block, n=n, p=p, delta=0.03)
test_recorded = cases.as_test()


def planted(level, noise):
    generator = np.random.default_rng(1)
    x, rows = generator.uniform(0, 100, (90, 20)), generator.permutation(90)
    blocks = [
        (rows[:25], generator.permutation(20)[:8]),
        (rows[25:45], generator.permutation(20)[:7]),
    ]
    for rows, columns in blocks:
        effects = generator.uniform(0, 20, (len(rows), 1)) + generator.uniform(0, 20, len(columns))
        x[np.ix_(rows, columns)] = level + effects + generator.normal(0, noise, effects.shape)
    return x, [(set(rows), set(columns)) for rows, columns in blocks]


def members(blocks):
    pairs = zip(np.asarray(blocks.rows).T, np.asarray(blocks.columns).T, strict=True)
    return [(set(np.flatnonzero(rows)), set(np.flatnonzero(columns))) for rows, columns in pairs]


@pytest.mark.parametrize(("level", "noise", "delta"), [(30, 0, 0), (30, 1, 5), (200, 0.5, None)])
def test_recovers_planted_blocks(level, noise, delta):
    x, expected = planted(level, noise)
    assert members(block_clustering(x, 2, delta, rng=r.Rng(1))) == expected


def test_recovers_them_in_a_wide_table_with_missing_values():
    x, expected = planted(30, 0)
    x[min(set(range(90)) - expected[0][0] - expected[1][0]), :3] = np.nan
    found = members(block_clustering(x.T, 2, rng=r.Rng(1)))
    assert found == [(columns, rows) for rows, columns in expected]
    assert np.isnan(x).sum() == 3


def test_every_block_is_within_delta_on_the_true_values():
    x = r.data("USArrests")
    blocks = block_clustering(x, 4, delta=20, restarts=5, rng=r.Rng(1))
    for number, residue in enumerate(blocks.residue, 1):
        a = x.loc[blocks.rows[number], blocks.columns[number]].to_numpy()
        by_definition = np.square(a - a.mean(0) - a.mean(1)[:, None] + a.mean()).mean()
        assert residue == pytest.approx(by_definition)
        assert residue <= 20


def test_warns_when_the_blocks_run_out():
    with pytest.warns(r.RWarning, match="only 1 of 2"):
        assert block_clustering(np.ones((3, 3)), 2).rows.all()
    with pytest.warns(r.RWarning, match="only 0 of 1"):
        none = block_clustering(pd.DataFrame(np.eye(2)), delta=0.1)
    assert_array_equal(none.rows.shape, (2, 0))
    assert str(none) == "0 blocks with a mean squared residue of at most 0.1"


@pytest.mark.parametrize(
    ("x", "options", "cause"),
    [
        ([1, 2, 3], {}, "it is 3 x 1"),
        ([[1, 2], [np.inf, 3]], {}, "row 2, column 1 is infinite"),
        (np.full((2, 2), np.nan), {}, "every value is missing"),
        (np.eye(3), {"delta": -1}, "invalid 'delta'"),
        (np.eye(3), {"alpha": 0.5}, "invalid 'alpha'"),
    ],
)
def test_bad_input(x, options, cause):
    with pytest.raises(r.RError, match=cause):
        block_clustering(x, **options)
