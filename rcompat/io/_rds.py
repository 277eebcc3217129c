"""R's own files."""

import gzip
from typing import Any

from rcompat._core.options import as_flag
from rcompat._files.access import FilePath, replacing, require_size
from rcompat._files.decode import MAX_BYTES, read_object
from rcompat._files.encode import encode
from rcompat.io._from_r import from_r_object


def read_rds(file: FilePath) -> Any:
    """Read an .rds file, or the variables of an .RData file as a dict. R: `readRDS(file)`.

    Distances, trees and the results of `kmeans` and the cluster package come back as their
    classes here. Other lists are dicts; matrices and vectors are in pandas if they have names.
    Nothing in the file is run. The limit is 1 GB, unpacked.

    >>> import pathlib, tempfile, rcompat as r
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     r.write_rds(r.dist([0, 3, 7]), file := pathlib.Path(folder, "d.rds"))
    ...     r.read_rds(file).values
    array([3., 7., 4.])
    """
    return from_r_object(read_object(file))


def write_rds(object: Any, file: FilePath, *, compress: bool = True) -> None:
    """Store a result, table or array for R or `read_rds`. R: `saveRDS(object, file)`.

    The file is replaced only once it is complete. Labels become text, and NaN becomes NA.

    >>> import pathlib, tempfile, rcompat as r
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     r.write_rds(r.hclust(r.data("eurodist")), file := pathlib.Path(folder, "tree.rds"))
    ...     r.read_rds(file).method
    'complete'
    """
    content = encode(object)
    require_size(len(content), MAX_BYTES, "the object, which could not be read back,")
    if as_flag(compress, "compress"):
        # Doubles hardly shrink, so the quickest level loses little.
        content = gzip.compress(content, compresslevel=1, mtime=0)
    with replacing(file) as temporary:
        temporary.write_bytes(content)
