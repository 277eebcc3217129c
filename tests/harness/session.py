"""Run a case in live R and record the outcome. Importing this module starts R."""

import os
import pickle
import signal
import sys
from pathlib import Path

import numpy as np
import pandas as pd

os.environ.update(LC_ALL="C.UTF-8", LANGUAGE="en")  # R's quotes and sorting follow the locale
if Path(sys.base_prefix, "conda-meta").is_dir():
    # conda-forge's compiled half of rpy2 links to OpenBLAS, which the judges do without.
    os.environ["RPY2_CFFI_MODE"] = "ABI"

from rpy2 import rinterface

from rcompat._core.labels import is_automatic, r_names
from tests.harness.case import SEED, Input
from tests.harness.records import NULL, PLAIN_ATTRIBUTES, child_path, plain_number, shortened
from tests.harness.tic2021 import tic2021_file

rinterface.initr()
_VECTORS = {
    "b": rinterface.BoolSexpVector,
    "i": rinterface.IntSexpVector,
    "u": rinterface.IntSexpVector,
    "f": rinterface.FloatSexpVector,
}


def call(function, /, *args, **named):
    """Call the R function that a piece of R code names."""
    return rinterface.evalr(function)(*args, **named)


call("source", str(Path(__file__).with_name("session.R")))
if tic2021_file().is_file():
    rinterface.globalenv["TIC2021"] = call("read.delim", str(tic2021_file()), **{"row.names": 1})
#: The version of this R, such as "4.5".
JUDGE = call("function() format(getRversion()[, 1:2])")[0]


def is_installed(package):
    return bool(call("system.file", package=package)[0])


def versions(packages):
    installed = filter(is_installed, packages)
    found = {name: call("packageDescription", name, fields="Version")[0] for name in installed}
    return {"R": call("function() format(getRversion())")[0]} | found


def run_r(case):
    scope = call("new.env", parent=rinterface.globalenv)
    for name, given in case.inputs.items():
        scope[name] = rinterface.evalr(given.r_code) if isinstance(given, Input) else _to_r(given)
    outcome = _by_name(call("run_case", case.r_code, scope, SEED, case.printed))
    record = {}
    if "error" in outcome:
        record["error"] = outcome["error"][0]
    elif case.value:
        record["value"] = _record(outcome["value"], case, "")
    heard = {name: list(outcome.get(name, ())) for name in ("printed", "warnings", "stdout")}
    heard["messages"] = "".join(outcome["messages"]).splitlines()
    record |= {k: heard[k] for k in ("printed", "warnings", "messages", "stdout") if heard[k]}
    return record | {"next_uniform": outcome["next_uniform"][0]}


def run_r_apart(case, seconds=1.0):
    """`run_r` in a copy of this process; None if R crashes or computes for longer than that."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            for fatal in (signal.SIGSEGV, signal.SIGBUS, signal.SIGABRT, signal.SIGVTALRM):
                signal.signal(fatal, signal.SIG_DFL)  # R's handlers remove its temporary folder
            signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
            with open(writing, "wb") as pipe:
                pickle.dump(run_r(case), pipe)
        finally:
            os._exit(0)
    os.close(writing)
    with open(reading, "rb") as pipe:
        answer = pipe.read()
    return None if os.WIFSIGNALED(os.waitpid(child, 0)[1]) else pickle.loads(answer)


def _by_name(r_list):
    return dict(zip(r_list.names, r_list, strict=True)) if len(r_list) else {}


def _to_r(value):
    """Kept apart from the library's own bridge, which these tests judge."""
    if value is None:
        return rinterface.NULL
    if isinstance(value, dict):
        return call("list", **{name: _to_r(part) for name, part in value.items()})
    if isinstance(value, pd.DataFrame):
        columns = rinterface.ListSexpVector([_to_r(part.array) for _, part in value.items()])
        frame = call("list2DF", call("setNames", columns, _to_r(list(map(str, value.columns)))))
        return call("`row.names<-`", frame, _names_to_r(value.index))
    if isinstance(value, pd.Series):
        return call("setNames", _to_r(value.array), _names_to_r(value.index))
    if isinstance(value, pd.Categorical):
        levels = _to_r(list(map(str, value.categories)))
        codes = _to_r(np.arange(len(levels)))
        return call("factor", _to_r(value.codes), codes, levels, ordered=bool(value.ordered))
    array = np.asarray(value)
    if array.dtype.kind == "i" and isinstance(value, int | list):
        array = array.astype(float)  # a 3 typed in R is a double
    vector = _vector_to_r(array)
    if getattr(value, "r_class", ())[-1:] == ("dist",):
        attributes = {name: _to_r(part) for name, part in value.attrs.items() if name != "Labels"}
        attributes |= {"Labels": _names_to_r(value.labels), "class": _to_r(value.r_class)}
        attributes["Size"] = _to_r(np.int64(value.size))
        return call("structure", vector, **attributes)
    return vector


def _names_to_r(labels):
    return _to_r(None if is_automatic(labels) else r_names(labels, len(labels)))


def _vector_to_r(array):
    values = array.ravel(order="F").tolist()
    if array.dtype.kind in _VECTORS:
        vector = _VECTORS[array.dtype.kind](values)
        if array.dtype.kind == "f":  # Python's NaN stands for NA
            vector = call("function(x) replace(x, is.na(x), NA)", vector)
    else:
        vector = rinterface.StrSexpVector(
            [rinterface.NA_Character if pd.isna(value) else value for value in values]
        )
    return call("`dim<-`", vector, _to_r(array.shape)) if array.ndim > 1 else vector


def _record(value, case, path):
    if value is rinterface.NULL or value.typeof == rinterface.RTYPES.NILSXP:
        return NULL
    if value.typeof == rinterface.RTYPES.LANGSXP:
        return {
            "call": call("function(x) call_name(x[[1]])", rinterface.ListSexpVector([value]))[0]
        }
    kind = call("typeof", value)[0]
    attributes = _by_name(call("function(x) as.list(attributes(x))", value))
    if kind == "S4":
        parts = {name: slot for name, slot in attributes.items() if name != "class"}
        return {"list": _record_parts(parts, case, path)}
    if kind == "list":
        names = list(attributes.get("names", ()))
        if names and all(names) and len(set(names)) == len(names):
            del attributes["names"]
            node = {"list": _record_parts(dict(zip(names, value, strict=True)), case, path)}
        else:
            node = {"list": [_record(part, case, path) for part in value]}
    elif kind in ("double", "integer", "logical", "character"):
        values = _values(value)
        node = {kind: values if kind == "double" and case.tolerance else shortened(values)}
    else:
        raise TypeError(f"{path or 'the value'} is an R {kind}, which the case must ignore")
    for name in sorted(attributes.keys() - {"call"}):
        if f"{path}@{name}" not in case.ignore:
            node[f"@{name}"] = _record_attribute(name, attributes[name], case, f"{path}@{name}")
    return {key: part for key, part in node.items() if key != "@dimnames" or any(part)}


def _record_parts(parts, case, path):
    return {
        name: _record(part, case, child_path(path, name))
        for name, part in parts.items()
        if child_path(path, name) not in case.ignore
    }


def _record_attribute(name, value, case, path):
    if name == "dim":
        return list(value)
    if name == "dimnames":
        return [_record_attribute("names", axis, case, path) or None for axis in value]
    if name in PLAIN_ATTRIBUTES:
        return shortened(_values(call("as.character", value)))
    return _record(value, case, path)


def _values(vector):
    if vector.typeof == rinterface.RTYPES.REALSXP:
        return [plain_number(value) for value in np.ravel(vector, order="F").tolist()]
    missing = call("function(x) is.na(as.vector(unclass(x)))", vector)
    return [None if absent else value for value, absent in zip(vector, missing, strict=True)]
