from ._classes import Crossdist as Crossdist
from ._classes import Crosssimil as Crosssimil
from ._classes import Simil as Simil
from ._dist import as_dist as as_dist
from ._dist import dist as dist
from ._dist import simil as simil
