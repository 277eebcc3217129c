from ._codebook import Codebook as Codebook
from ._lvqinit import lvqinit as lvqinit
from ._lvqtest import lvqtest as lvqtest
from ._training import lvq1 as lvq1
from ._training import olvq1 as olvq1
