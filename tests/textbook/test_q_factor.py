import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rcompat as r
from rcompat.textbook import q_factor
from tests.harness import Cases

PROFILES = np.random.default_rng(3).normal(size=(4, 9))
KINDS = np.repeat([0, 1, 2], [7, 4, 2])
NOISY = PROFILES[KINDS] + np.random.default_rng(4).normal(scale=0.3, size=(13, 9))

cases = Cases(__name__)
for k in (2, 3):
    cases.add(
        f"loadings/{k}",
        """{
          e <- eigen(cor(t(x)))
          l <- unclass(varimax(e$vectors[, 1:k] %*% diag(sqrt(e$values[1:k])))$loadings)
          l <- l[, order(-colSums(l^2))]
          unname(sweep(l, 2, sign(colSums(l)), "*"))
        }""",
        lambda x, k: np.asarray(q_factor(x, k).loadings),
        x=NOISY,
        k=k,
        tolerance=1e-9,
    )
test_recorded = cases.as_test()


def test_finds_the_profiles_whatever_their_level_and_spread():
    fit = q_factor(NOISY * np.logspace(-200, 200, 13)[:, None])
    assert_array_equal(fit.cluster, KINDS + 1)
    assert_array_equal(q_factor(NOISY + 100 * np.arange(13)[:, None]).cluster, KINDS + 1)
    assert_allclose(fit.eigenvalues, np.linalg.eigvalsh(np.corrcoef(NOISY))[:-9:-1])


@pytest.mark.parametrize("noise", [0, 1e-4, 0.05])
def test_two_groups_of_equal_size_come_apart(noise):
    x = np.repeat([[1, 2, 3, 4, 5], [2, 1, 5, 6, 2]], 5, axis=0)
    fit = q_factor(x + np.random.default_rng(0).normal(scale=noise, size=x.shape))
    assert_array_equal(fit.cluster == fit.cluster[0], np.arange(10) < 5)
    assert_array_equal(fit.membership.sum(axis=1), np.ones(10))


def test_a_blend_belongs_to_both_factors_and_an_unrelated_row_to_none():
    a, b, c = np.array([[1, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1]])
    fit = q_factor([a, a, a, -a, b, b, 4 * a + 3 * b, c], 2)
    assert_array_equal(fit.cluster, [1, 1, 1, 1, 2, 2, 1, 0])
    assert_array_equal(fit.pole, [1, 1, 1, -1, 1, 1, 1, 0])
    assert_array_equal(fit.membership[-2:], [[True, True], [False, False]])


def test_keeps_the_index_and_prints_it():
    x = r.scale(r.data("USArrests")).head(6)
    fit = q_factor(x, 2)
    assert fit.cluster.index.equals(x.index)
    assert fit.membership.index.equals(x.index)
    assert str(fit).startswith("Q-factor analysis of 6 rows with 2 factors\n\nLoadings:")
    assert "\nAlabama " in str(fit)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: q_factor([[1, 2], [3, 3]]), "row 2 has one value"),
        (lambda: q_factor([1, 2, 3]), "all 1 column"),
        (lambda: q_factor([[1, 2], [3, np.nan]]), "row 2, column 2 is missing"),
        (lambda: q_factor(NOISY, 9), "has rank 8"),
        (lambda: q_factor(NOISY, cutoff=2), "invalid 'cutoff'"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(r.RError, match=cause):
        call()
