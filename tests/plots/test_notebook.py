"""What a notebook shows, in a real kernel."""

import nbformat
import pytest
from nbclient import NotebookClient

CELLS = {
    "setup": "import rcompat as r; x = r.data('agriculture'); fit = r.agnes(x)",
    "panels": "r.plot(fit, figsize=(5, 2))",
    "axes": "r.pltree(fit, figsize=(2, 2))",
    "assigned": "figure = r.plot(fit, figsize=(5, 2))",
    "again": "figure",
    "heat map": "r.heatmap(x, figsize=(3, 3))",
    "failed": "try: r.plot(fit, hang='low')\nexcept r.RError: pass",
    "progress": (
        "import sys; sys.modules['ipywidgets'] = None  # as if it were not installed\n"
        "from rcompat._core import progress; progress.DELAY_SECONDS = 0\n"
        "with progress.Progress('working', 2) as bar: bar.advance()"
    ),
}


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    book = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, CELLS.values())])
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("MPLBACKEND", raising=False)
        for setting in ("IPYTHONDIR", "JUPYTER_DATA_DIR"):  # keeps the user's own kernels out
            patch.setenv(setting, str(tmp_path_factory.mktemp("jupyter")))
        client = NotebookClient(book, timeout=300, startup_timeout=300, kernel_name="python3")
        client.execute()
    return {name: cell.outputs for name, cell in zip(CELLS, book.cells, strict=True)}


@pytest.mark.parametrize(
    ("cell", "count"), [("panels", 1), ("axes", 1), ("assigned", 1), ("again", 1), ("failed", 0)]
)
def test_a_picture_is_shown_once(outputs, cell, count):
    assert sum("image/png" in output.get("data", ()) for output in outputs[cell]) == count


def test_a_progress_bar_needs_no_widgets(outputs):
    written = "".join(output.text for output in outputs["progress"])
    assert "working" in written
    assert "Warning" not in written


def test_a_heat_map_shows_its_picture_and_not_its_components(outputs):
    assert ["image/png" in output.data for output in outputs["heat map"]] == [True]
