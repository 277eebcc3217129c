from ._pheatmap import Pheatmap as Pheatmap
from ._pheatmap import pheatmap as pheatmap
