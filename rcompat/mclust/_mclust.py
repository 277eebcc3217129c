"""Model-based clustering."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from rcompat._core import conditions
from rcompat._core.changes import Change
from rcompat._core.conditions import caller
from rcompat._core.labels import Labels, label_matrix, label_vector
from rcompat._objects.rng import Rng
from rcompat._objects.tables import Matrix
from rcompat.mclust._arguments import read_data
from rcompat.mclust._bic_class import MclustBIC
from rcompat.mclust._mclust_bic import mclustBIC, problem_of
from rcompat.mclust._mclust_class import MclustFit, most_probable
from rcompat.mclust._models import single_component
from rcompat.mclust._parameters import describe_mixture


def Mclust(
    data: Any,
    G: Any = None,
    modelNames: Any = None,
    prior: Any = None,
    control: Any = None,
    initialization: Any = None,
    warn: bool = False,
    x: MclustBIC | None = None,
    verbose: bool = True,
    *,
    Vinv: float | None = None,
    rng: Rng | None = None,
) -> MclustFit | None:
    """Fit Gaussian mixtures by EM and keep the one with the best BIC. R: `Mclust(data, G, ...)`.

    As in R, the result is None if no model can be fitted; `warn=True` says why.

    Args:
        data: A table of numbers, or a vector. From mclust 6.1.2, rows with NaN and constant
            columns are dropped first.
        G: The numbers of components to try; by default 1 to 9.
        modelNames: The covariance models to try, by default all: "E" and "V" for one variable,
            otherwise "EII" to "VVV". The letters say whether volume, shape and orientation are
            Equal across components, Variable, or those of the Identity.
        prior: The result of `priorControl`.
        control: The result of `emControl`.
        initialization: A dict of any of "subset", the rows that are clustered hierarchically to
            start EM (by default all, or 2,000 at random); "hcPairs", the merges of such a
            hierarchy; and "noise", a first guess at the rows of a uniform noise component. Give
            rows by their numbers from 1, or by one flag each.
        warn: Whether to warn of each fit that fails, and of a best G at either end of its range.
        x: An earlier BIC table of the same data. Its settings and its cells are reused.
        verbose: Whether a long search shows a progress bar, on a terminal or in a notebook.
        Vinv: The density of the noise component.
        rng: A private random stream.

    Returns:
        An `MclustFit` with the chosen `modelName` and `G`, its `parameters` and each row's
        `classification`; or None.

    >>> import rcompat as r
    >>> from rcompat.mclust import Mclust
    >>> fit = Mclust(r.data("iris").iloc[:, :4])
    >>> fit.modelName, fit.G, round(fit.bic, 4)
    ('VEV', 2, -561.7285)
    """
    table = mclustBIC(
        data, G, modelNames, prior, control, initialization, Vinv, warn, x, verbose, rng=rng
    )
    matrix = read_data(data)
    if Change.MCLUST_NAMES.applies and matrix.columns is None and matrix.p > 1:
        stem = _variable_name(data)
        names = pd.Index([f"{stem}{number}" for number in range(1, matrix.p + 1)])
    else:
        names = matrix.columns
    fit = best_fit(table, matrix, names)
    if table.warn:
        _report(table, fit)
    elif fit is None:
        conditions.warn(
            "no model could be fitted, so Mclust returns None, as R returns NULL",
            "try other G or modelNames, or a prior",
            conditions.PitfallWarning,
        )
    return fit


def _variable_name(value: Any) -> str:
    """What the caller's code calls the value, as R would; "x" if it was an expression."""
    frame, _ = caller()
    variables = {} if frame is None else frame.f_globals | dict(frame.f_locals)
    mentioned = () if frame is None else (*frame.f_code.co_varnames, *frame.f_code.co_names)
    return next((name for name in mentioned if variables.get(name) is value), "x")


def best_fit(table: MclustBIC, data: Matrix, names: Labels = None) -> MclustFit | None:
    """Fit the table's best model once more, now keeping everything. `names` replace the data's."""
    if not (ranking := table.ranking()):
        return None
    (model, G, bic), problem = ranking[0], problem_of(table, data)
    if G == 0:
        mixture, z, loglik = None, np.ones((1, data.n)), problem.noise_loglik()
    else:
        mixture, z, loglik, _ = problem.final_fit(model, G)
        model = single_component(model) if problem.is_single(model, G) else model
    named = data if names is None else replace(data, columns=names)
    certainty = z.max(axis=0)
    return MclustFit(
        call="Mclust(...)",
        data=data.like(data.values.copy()),
        modelName=model,
        n=data.n,
        d=data.p,
        G=G,
        BIC=table,
        loglik=loglik,
        df=problem.count_parameters(model, G),
        bic=bic,
        icl=bic + 2 * float(np.log(certainty).sum()),
        hypvol=np.nan if table.Vinv is None else 1 / table.Vinv,
        parameters=None if mixture is None else describe_mixture(mixture, model, named),
        z=label_matrix(z.T, data.rows, None),
        classification=label_vector(most_probable(z, G), data.rows),
        uncertainty=label_vector(1 - certainty, data.rows),
    )


def _report(table: MclustBIC, fit: MclustFit | None) -> None:
    if fit is None:
        conditions.warn("no model(s) could be fitted. Try adjusting G and modelNames arguments")
        return
    if len(table.G) > 1 and fit.G in (table.G[0], table.G[-1]):
        conditions.warn("best model occurs at the min or max of number of components considered!")
        end = "max" if table.G[-1] == fit.G else "min"
        conditions.warn(f"optimal number of clusters occurs at {end} choice")
