from ._connectivity import connectivity as connectivity
from ._dunn import dunn as dunn
