from ._entanglement import entanglement as entanglement
from ._tanglegram import tanglegram as tanglegram
