from ._as_dist import as_dist as as_dist
from ._cophenetic import cophenetic as cophenetic
from ._cutree import cutree as cutree
from ._dist import dist as dist
from ._dist_class import Dist as Dist
from ._hclust import hclust as hclust
from ._tree import Hclust as Hclust
from ._tree import as_hclust as as_hclust
