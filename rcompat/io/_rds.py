"""R's own files."""

from collections.abc import MutableMapping
from typing import Any

from rcompat._core.conditions import RError
from rcompat._core.options import as_flag, as_integer
from rcompat._core.robject import RObject
from rcompat._files.access import FilePath, Source, replacing, require_size, source_name
from rcompat._files.compression import METHODS, packed
from rcompat._files.decode import MAX_BYTES, read_file, warn_unread
from rcompat._files.encode import encode
from rcompat._objects.from_r import from_r_object


def read_rds(file: Source) -> Any:
    """Read either kind of R's files. R: `readRDS(file)` or `load(file)`.

    Distances, trees and clustering results come back as their classes here. Other lists are dicts;
    matrices and vectors are in pandas if they have names. A plot, function or environment is a
    short text, and nothing in the file is run. The limit is 1 GB, unpacked.

    Args:
        file: An .rds or .RData file, by its path or open.

    Returns:
        The object in an .rds file, or the variables of an .RData file as a dict.

    >>> import pathlib, tempfile, rcompat as r
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     r.write_rds(r.dist([0, 3, 7]), file := pathlib.Path(folder, "d.rds"))
    ...     r.read_rds(file).values
    array([3., 7., 4.])
    """
    x, is_workspace = read_file(file)
    return _variables(x) if is_workspace else _value(x, file)


def readRDS(file: Source, refhook: None = None) -> Any:
    """Read an .rds file, as `read_rds` does. R: `readRDS(file)`.

    Args:
        file: A path, or a file open in binary mode.
        refhook: Not supported, since environments are not read.

    Returns:
        The object.

    >>> import pathlib, tempfile, rcompat as r
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     r.saveRDS([1, 2], file := pathlib.Path(folder, "x.rds"))
    ...     r.readRDS(file)
    array([1, 2])
    """
    _refuse_refhook(refhook)
    x, is_workspace = read_file(file)
    if is_workspace:
        raise RError(
            "unknown input format", f"{source_name(file)} is a workspace, which load reads"
        )
    return _value(x, file)


def load(
    file: Source, envir: MutableMapping[str, Any] | None = None, verbose: bool = False
) -> dict[str, Any]:
    """Read the variables of an .RData file. R: `load(file)`.

    A variable that cannot be read is left out, with a warning that names it.

    Args:
        file: A path, or a file open in binary mode.
        envir: A dict to assign the variables in as well, such as `globals()`.
        verbose: Whether to print their names.

    Returns:
        Each variable by its name, converted as `read_rds` converts an object.

    >>> import rcompat as r
    >>> tree = r.load("analysis.RData")["tree"]  # doctest: +SKIP
    """
    verbose = as_flag(verbose, "verbose")
    if not (envir is None or isinstance(envir, MutableMapping)):
        raise RError("invalid 'envir' argument", "it must be a dict, such as globals()")
    x, is_workspace = read_file(file)
    if not is_workspace:
        raise RError(
            "bad restore file magic number (file may be corrupted) -- no data loaded",
            f"{source_name(file)} holds one object, which readRDS reads",
        )
    variables = _variables(x)
    if verbose:
        print("Loading objects:", *variables, sep="\n  ")
    if envir is not None:
        envir.update(variables)
    return variables


def write_rds(object: Any, file: FilePath, *, compress: bool | str = True) -> None:
    """Store a result, table or array for R or `read_rds`. R: `saveRDS(object, file)`.

    The file is replaced only once it is complete. Labels become text, and NaN becomes NA.

    Args:
        object: A result, table or array, or a dict or list of them.
        file: The path.
        compress: True for "gzip", False, "bzip2", "xz" or "zstd" (which R reads from 4.5).

    >>> import pathlib, tempfile, rcompat as r
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     r.write_rds(r.hclust(r.data("eurodist")), file := pathlib.Path(folder, "tree.rds"))
    ...     r.read_rds(file).method
    'complete'
    """
    saveRDS(object, file, compress=compress)


def saveRDS(
    object: Any,
    file: FilePath = "",
    ascii: bool = False,
    version: int | None = None,
    compress: bool | str = True,
    refhook: None = None,
) -> None:
    """Store an object, as `write_rds` does. R: `saveRDS(object, file)`.

    Args:
        object: A result, table or array, or a dict or list of them.
        file: The path.
        ascii: Whether to write R's text format. R may read a double in it with another last bit.
        version: The version of the format: 3 (the default), or 2 for R before 3.5.
        compress: True for "gzip", False, "bzip2", "xz" or "zstd" (which R reads from 4.5).
        refhook: Not supported, since environments are not written.

    >>> import pathlib, tempfile, rcompat as r
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     r.saveRDS({"k": 3}, file := pathlib.Path(folder, "x.rds"), compress="xz")
    ...     r.readRDS(file)
    {'k': 3}
    """
    _refuse_refhook(refhook)
    if file == "":
        raise RError("'file' must be a non-empty character string")
    if ascii != ascii:
        raise NotImplementedError("ascii=NA: the default binary format keeps every bit as well")
    method = _compression(compress)
    version = 3 if version is None else as_integer(version, "version", low=2, high=3)
    content = encode(object, is_ascii=as_flag(ascii, "ascii"), version=version)
    require_size(len(content), MAX_BYTES, "the object, which could not be read back,")
    with replacing(file) as temporary:
        temporary.write_bytes(packed(content, method) if method else content)


def _compression(compress: bool | str) -> str | None:
    if not isinstance(compress, str):
        return "gzip" if as_flag(compress, "compress") else None
    if compress not in METHODS:
        choices = f"it must be True, False or one of {', '.join(METHODS)}"
        raise RError(f"invalid 'compress' argument: {compress}", choices)
    return compress


def _refuse_refhook(refhook: None) -> None:
    if refhook is not None:
        raise NotImplementedError("refhook: environments are neither read nor written")


def _value(x: RObject, file: Source) -> Any:
    try:
        return from_r_object(x)
    except RecursionError:
        cause = f"{source_name(file)} is nested too deeply"
        raise RError("error reading from connection", cause) from None


def _variables(workspace: Any) -> dict[str, Any]:
    variables = {}
    for name, x in zip(workspace.attributes["names"], workspace.content, strict=True):
        try:
            if getattr(x.content, "kind", "") != "unreadable":
                variables[name] = from_r_object(x)
        except (RError, RecursionError, OverflowError) as error:
            warn_unread(name, error)
    return variables
