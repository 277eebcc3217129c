"""Run a command, and turn whatever goes wrong into one line."""

import contextlib
import errno
import io
import os
import re
import sys
import warnings
from collections.abc import Sequence

import click

from rcompat.cli._commands import commands

FAILED, INTERRUPTED, PIPE_CLOSED = 2, 130, 141  # 1 is for a difference that `verify` finds

_ARGUMENTS = "sep|dec|quote|skip|nrows|thousands|encoding|na_strings|row_names|header|fill|sheet"
_ARGUMENT_IN_ADVICE = re.compile(rf"\b({_ARGUMENTS})=(True|False)?(?=(\S?))")
_REFERENCE_IN_ADVICE = re.compile(r'(Call )?rcompat\.set_reference\(R="([\d.]+)"\)')


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # The locale may lack the data's letters. ASCII means only that none was set.
        encoding = "utf-8" if sys.stdout.encoding == "ascii" else None
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    arguments = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    try:
        with warnings.catch_warnings(record=True) as caught:
            status = commands.main(arguments, "rcompat", standalone_mode=False)
        sys.stdout.flush()
    except (click.Abort, KeyboardInterrupt):
        _say("Error", "interrupted")
        return INTERRUPTED
    except (Exception, SystemExit) as error:
        return _failure(error)
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        _say("Warning", message)
    return status or 0


def _failure(error: Exception | SystemExit) -> int:
    _abandon_unwritable_output()
    if isinstance(error, SystemExit) and "_RCOMPAT_COMPLETE" in os.environ:
        return FAILED if error.code else 0
    if isinstance(error, SystemExit) or _is_closed_pipe(error):  # click exits on a broken pipe
        return PIPE_CLOSED
    _say("Error", _describe(error))
    return FAILED


def _is_closed_pipe(error: Exception) -> bool:
    if isinstance(error, OSError) and not error.filename and sys.platform == "win32":
        return error.errno in (errno.EPIPE, errno.EINVAL)  # Windows says "Invalid argument"
    return isinstance(error, BrokenPipeError)


def _describe(error: Exception) -> str:
    if isinstance(error, click.ClickException):
        return error.format_message()
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, MemoryError) and not str(error):
        return "there is not enough memory"
    is_expected = isinstance(error, ValueError | OSError | MemoryError | NotImplementedError)
    return str(error) if is_expected and str(error) else repr(error)


def _say(kind: str, text: str) -> None:
    text = _REFERENCE_IN_ADVICE.sub(lambda m: f"{'Use ' * bool(m[1])}--reference {m[2]}", text)
    click.echo(f"{kind}: {' '.join(_ARGUMENT_IN_ADVICE.sub(_as_flag, text).split())}", err=True)


def _as_flag(argument: re.Match[str]) -> str:
    """The library's advice names keyword arguments; here they are flags."""
    name, truth, value_begins = argument.groups()
    flag = f"--{'no-' * (truth == 'False')}{name.replace('_', '-')}"
    return flag + " " * bool(value_begins and not truth)


def _abandon_unwritable_output() -> None:
    """Otherwise Python tries again at exit, and reports the failure a second time."""
    try:
        sys.stdout.flush()
    except OSError:
        with contextlib.suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
