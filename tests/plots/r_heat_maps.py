"""Reading what R's heat maps have drawn, and the data that they are tested on."""

import numpy as np
import pandas as pd

from rcompat._core.colours import TRANSPARENT
from rcompat._objects.dendrogram import Dendrogram
from rcompat._objects.structure import str_lines
from tests.harness import inputs

#: Runs a call, and adds the cells' colours from the top down. R's display list holds, for each
#: `image`, the cells' 0-based bins and the colours; the cells are the first with as many as `x`.
SEEN = """local({{
  pdf(NULL); on.exit(dev.off()); dev.control("enable")
  fit <- {call}
  calls <- lapply(recordPlot()[[1]], `[[`, 2)
  size <- length(fit$rowInd) * length(fit$colInd)
  is_cells <- function(a) identical(a[[1]]$name, "C_image") && length(a[[4]]) == size
  image <- Find(is_cells, calls)
  colours <- matrix(image[[5]][image[[4]] + 1], length(fit$colInd))
  for (name in names(Filter(function(part) inherits(part, "dendrogram"), fit)))
    fit[[name]] <- capture.output(str(fit[[name]], digits.d = 15, give.attr = TRUE))
  list(fit = fit, colours = paste(colours[, ncol(colours):1], collapse = " "))
}})"""


def seen(fit):
    """Our side of `SEEN`."""
    trees = {
        name: list(str_lines(part, digits_d=15, give_attr=True))
        for name, part in fit.items()
        if isinstance(part, Dendrogram)
    }
    return {"fit": dict(fit.items()) | trees, "colours": joined(fit.cell_colors.to_numpy().ravel())}


def joined(colours):
    return " ".join("NA" if colour == TRANSPARENT else colour for colour in colours)


def named(values):
    n, p = np.shape(values)
    return pd.DataFrame(values, [f"g{i}" for i in range(n)], [f"s{j}" for j in range(p)])


TIED = named((inputs.ratings(7, 4) - 2) / 10)
SQUARE = named(inputs.ratings(5, 5, seed=2) / 10)
GAPPED = TIED.copy()
GAPPED.iloc[1, 2] = GAPPED.iloc[4, 0] = np.nan
CONSTANT = TIED.copy()
CONSTANT.iloc[2] = 0.5
