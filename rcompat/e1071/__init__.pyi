from ._cmeans import cmeans as cmeans
from ._fclust import Fclust as Fclust
