from ._heatmap_2 import Heatmap2 as Heatmap2
from ._heatmap_2 import heatmap_2 as heatmap_2
from ._palettes import bluered as bluered
from ._palettes import colorpanel as colorpanel
from ._palettes import greenred as greenred
from ._palettes import redblue as redblue
from ._palettes import redgreen as redgreen
