from ._family import KccaFamily as KccaFamily
from ._family import kccaFamily as kccaFamily
from ._kcca import kcca as kcca
from ._kcca_class import Kcca as Kcca
from ._kcca_class import info as info
from ._rand_index import randIndex as randIndex
