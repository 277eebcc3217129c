from ._laplacian import laplacian as laplacian
from ._tree_tables import height_table as height_table
from ._tree_tables import inertia_table as inertia_table
