from ._hierarchical import HierarchicalClustering as HierarchicalClustering
from ._kmeans import KMeans as KMeans
from ._medoids import CLARA as CLARA
from ._medoids import PAM as PAM
from ._scaler import Scaler as Scaler
