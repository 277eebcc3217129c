"""What R's `print` and `str` write about a dendrogram."""

from numbers import Real
from typing import Any

from rcompat._core.atomic import as_character
from rcompat._core.recycling import as_list
from rcompat._format import format_number
from rcompat._objects.nodes import Node, Nodes, RowNumber, children


def headline(node: Node) -> str:
    """R's `print`."""
    what = (
        f"leaf '{as_character(node.label)}'"
        if node.is_leaf
        else f"with 2 branches and {node.members} members total"
    )
    return f"'dendrogram' {what}, at height {format_number(node.height)} "


def outline(
    nodes: Nodes,
    *,
    levels: float,
    digits: int,
    with_extras: bool,
    margin: str,
    last: str,
    stem: str,
) -> list[str]:
    """R's `str`: a line for each node, down to `levels` below the root."""
    lines = []
    # A node's place and level, the start of its line, and the start of its branches' lines.
    waiting = [(0, 0, margin[:-1] + last if margin.endswith(" ") else margin, margin + "  ")]
    while waiting:
        place, level, start, below = waiting.pop()
        node = nodes[place]
        if node.is_leaf:
            lines.append(start + stem + _leaf_text(node, digits))
        elif level >= levels:
            lines.append(start + stem + _fork_text(node, digits, with_extras) + " ..")
        else:
            lines.append(start + stem + _fork_text(node, digits, with_extras))
            left, right = children(nodes, place)
            waiting.append((right, level + 1, below + last, below + "   "))
            waiting.append((left, level + 1, below + "|", below + "|  "))
    return lines


def _fork_text(node: Node, digits: int, with_extras: bool) -> str:
    height = format_number(node.height, digits)
    extras = f", {_extras_text(node, digits)}" if with_extras else ""
    return f"[dendrogram w/ 2 branches and {node.members} members at h = {height}{extras}]"


def _leaf_text(node: Node, digits: int) -> str:
    label = node.label if isinstance(node.label, RowNumber) else f'"{as_character(node.label)}"'
    height = f"h= {format_number(node.height, digits)}" if node.height != 0 else ""
    details = f"({height} {_extras_text(node, digits)} )" if height or node.extras else ""
    return f"leaf {label} {details}"


def _extras_text(node: Node, digits: int) -> str:
    """R formats each attribute, and names the parts only if every attribute has just one."""
    parts = {name: _parts(name, value, node, digits) for name, value in node.extras.items()}
    lengths = {len(texts) for texts in parts.values()}
    if lengths == {1}:
        pairs = [
            (f"{name}.{key}" if key else name, text)
            for name, texts in parts.items()
            for key, text in texts.items()
        ]
    elif len(lengths) == 1:
        pairs = [("", text) for texts in parts.values() for text in texts.values()]
    else:
        pairs = [(name, _deparsed(texts)) for name, texts in parts.items()]
    return ", ".join(f"{name} = {text}" for name, text in pairs)


def _parts(name: str, value: Any, node: Node, digits: int) -> dict[str, str]:
    named = (
        value if isinstance(value, dict) else {(name == "value" and node.value_name) or "": value}
    )
    return {
        key: ", ".join(_text(each, digits) for each in as_list(part)) for key, part in named.items()
    }


def _text(value: Any, digits: int) -> str:
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    return format_number(value, digits) if is_number else as_character(value)


def _deparsed(texts: dict[str, str]) -> str:
    listed = ", ".join(f'{key} = "{text}"' for key, text in texts.items())
    return f"c({listed})" if len(texts) > 1 else "".join(texts.values())
