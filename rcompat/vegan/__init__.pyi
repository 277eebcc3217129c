from ._decostand import decostand as decostand
from ._decostand import wisconsin as wisconsin
from ._vegdist import vegdist as vegdist
