"""What R's graphics device was asked to draw, so that a picture can be compared as numbers."""

from tests.harness import Input

#: `drawn(code)` gives the code's value and the arguments of each primitive, by its name.
DRAWN = Input(
    """function(code) {
      pdf(NULL); on.exit(dev.off()); dev.control("enable"); force(code)
      calls <- lapply(recordPlot()[[1]], function(step) as.list(step[[2]]))
      kinds <- sapply(calls, function(call) if (is.list(call[[1]])) call[[1]]$name else "other")
      c(list(value = code), split(lapply(calls, `[`, -1), kinds))
    }""",
    lambda: None,
)
