"""Every code block of the README and the docs runs, in order, in an empty folder."""

import doctest
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from rcompat.cli import main

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^(?:<!-- needs (R[ .\d]*) -->\n)?```(\w*)\n(.*?)^```", re.M | re.S)


def blocks(page):
    """Each block with what it needs: nothing, "R", or the one R that has its package, "R 4.5"."""
    found = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [(language, code, mark or "R" * (language == "r")) for mark, language, code in found]


def run_python(code, names):
    exec(code, names)


def run_transcript(code, names):
    example = doctest.DocTestParser().get_doctest(code, names, "block", None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    assert not runner.run(example, clear_globs=False).failed
    names.update(example.globs)


def run_shell(code, names):
    for line in code.splitlines():
        program, *arguments = shlex.split(line)
        if program == "rcompat":
            assert main(arguments) == 0
        else:  # it installs something, so it is run once, by CI itself
            assert line in (ROOT / ".ci" / "run").read_text()


def run_r(code, names):
    Path("block.R").write_text(code, encoding="utf-8")
    printed = subprocess.check_output(["Rscript", "block.R"], encoding="utf-8")
    if shown := re.findall(r"^#>(.*)", code, re.M):  # what the page says that R prints
        assert printed.split() == " ".join(shown).split()


RUNNERS = {"python": run_python, "pycon": run_transcript, "sh": run_shell, "r": run_r}


def variants():
    for page in PAGES:
        if blocks(page):
            yield pytest.param(page, False, id=page.name)
        if any(needs_r for *_, needs_r in blocks(page)):
            yield pytest.param(page, True, id=f"{page.name} with R", marks=pytest.mark.live)


@pytest.mark.parametrize(("page", "has_r"), list(variants()))
def test_page(page, has_r, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, at_hand = {}, [""]
    if has_r:
        from tests.harness.session import JUDGE  # importing it starts R

        at_hand += ["R", f"R {JUDGE}"]
    for language, code, needs in blocks(page):
        if needs in at_hand:
            RUNNERS[language](code, names)
