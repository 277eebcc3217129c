"""Pass over items of R's format without building them.

A saved plot is megabytes of environments and compiled code, and the format does not say how long
an item is. But each item says how many others follow it, so a count of those owed finds its end.
"""

from rcompat._files import stream as s
from rcompat._files.stream import DamageError, Stream

MAX_PARTS = 20_000_000

_CELLS = frozenset((s.PAIRLIST, s.CLOSURE, s.PROMISE, s.CALL, s.DOTS))
_CONSTANTS = frozenset((s.NULL, s.GLOBAL, s.UNBOUND, s.MISSING, s.BASE_NAMESPACE, s.EMPTY, s.BASE))
_LISTS = frozenset((s.CHARACTER, s.LIST, s.EXPRESSION))
_CELLS_IN_CODE = {
    s.PAIRLIST: 1,
    s.CALL: 1,
    s.PAIRLIST_WITH_ATTRIBUTES: 2,
    s.CALL_WITH_ATTRIBUTES: 2,
}


def skip(stream: Stream, items: int = 1) -> None:
    """Move past whole items, noting only those that later ones may point to."""
    at, step, one, widths = stream.at, stream.step, stream.one, stream.widths
    is_binary = step > 1
    while items:
        items -= 1
        [flags] = one(at)
        at += step
        kind = flags & 255
        if kind in _CELLS:
            items += 2 + (flags >> 9 & 1) + (flags >> 10 & 1)
        elif kind == s.REFERENCE:
            if flags == s.REFERENCE:  # its number was too large for the flags
                at += step
        elif kind in _CONSTANTS:
            pass
        elif kind == s.STRING and is_binary and (size := one(at)[0]) >= 0:
            at += step + size
        elif kind in widths and (size := one(at)[0]) >= 0:
            at += step + size * widths[kind]
            items += flags >> 9 & 1
        elif kind in _LISTS and 0 <= (size := one(at)[0]) <= MAX_PARTS:
            at += step
            items += size + (flags >> 9 & 1)
        else:
            stream.at = at
            items += _rarer(stream, kind, flags >> 9 & 1)
            at = stream.at
    if at > len(stream.content):
        raise DamageError("it ends too soon")
    stream.at = at


def parts_in_list(stream: Stream) -> int:
    """Read the length of a list, whose every element costs far more here than in the file."""
    if (count := stream.length(stream.step)) > MAX_PARTS:
        raise DamageError(f"a list of {count:,} elements is over the limit of {MAX_PARTS:,}")
    return count


def _rarer(stream: Stream, kind: int, attributes: int) -> int:
    """Move past the head of an item, and tell how many items it holds."""
    if kind == s.SYMBOL:
        stream.references.append(stream.strings(1)[0] or "")
        return 0
    if kind in (s.PERSISTENT, s.PACKAGE, s.NAMESPACE):
        stream.references.append(kind)
        stream.integer()
        return stream.length(stream.step)  # the strings that name it
    if kind == s.ENVIRONMENT:
        stream.references.append(kind)
        stream.integer()  # whether it is locked
        return 4  # its enclosure, frame, hash table and attributes
    if kind == s.ALTREP:
        return 3  # its class, state and attributes
    if kind in (s.POINTER, s.WEAK_REFERENCE):
        stream.references.append(kind)
        return attributes + 2 * (kind == s.POINTER)
    if kind in _LISTS:
        return attributes + parts_in_list(stream)
    if kind in (s.STRING, s.SPECIAL, s.BUILTIN):
        if (size := stream.integer()) >= 0:
            stream.letters(size)
    elif kind in stream.widths:
        size = stream.widths[kind] * stream.length(stream.widths[kind])
        stream.at += size
    elif kind == s.BYTECODE:
        _skip_code(stream)
    elif kind != s.S4:
        raise DamageError(f"unknown type {kind}, perhaps written by a later version of R")
    return attributes


def _skip_code(stream: Stream) -> None:
    """Compiled code is instructions and then constants, whose calls have a format of their own."""
    step, one = stream.step, stream.one
    at, kind, parts = stream.at + step, s.BYTECODE, 0  # past the number of repeated cells
    while True:
        if kind == s.FIRST_OF_REPEATS:
            [kind] = one(at + step)
            at += 2 * step
        if kind == s.REPEAT:
            at += step
        else:
            # A cell has its attributes and name as items, and then two parts: its value and the
            # next cell. Anything else is an item.
            items = 1
            if kind in _CELLS_IN_CODE:
                items, parts = _CELLS_IN_CODE[kind], parts + 2
            [flags] = one(at)
            if items == 1 and (flags == s.NULL or (flags & 255 == s.REFERENCE < flags)):
                at += step  # most are these, and a call costs more than they do
            else:
                stream.at = at
                skip(stream, items)
                if kind == s.BYTECODE:
                    parts += stream.length(step)
                at = stream.at
        if not parts:
            stream.at = at
            return
        parts -= 1
        [kind] = one(at)
        at += step
