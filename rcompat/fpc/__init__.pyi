from ._cluster_stats import ClusterStats as ClusterStats
from ._cluster_stats import cluster_stats as cluster_stats
from ._scatter import DudaHart as DudaHart
from ._scatter import calinhara as calinhara
from ._scatter import dudahart2 as dudahart2
