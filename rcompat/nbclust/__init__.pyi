from ._nbclust import NbClust as NbClust
from ._result import NbClustResult as NbClustResult
