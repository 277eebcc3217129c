from ._fviz_dend import fviz_dend as fviz_dend
