import http.server
import re
import threading
from pathlib import Path

import pandas as pd
import pytest
from sklearn.datasets import load_linnerud

import rcompat as r
from rcompat.datasets import _tic2021
from tests.harness import Cases, assert_matches_r, inputs
from tests.harness.registry import FIXTURES
from tests.harness.tic2021 import tic2021_file

cases = Cases(__name__)
for name in r.data().index.drop(["Linnerud", "TIC2021"]):
    cases.add(name, name, r.data, name=name)
test_recorded = cases.as_test()


@pytest.mark.live
def test_tic2021_is_what_r_reads():
    assert_matches_r("TIC2021", lambda: r.data("TIC2021"))


def test_linnerud_is_scikit_learns():
    theirs = load_linnerud(as_frame=True).frame.set_axis(range(1, 21))
    pd.testing.assert_frame_equal(r.data("Linnerud"), theirs, check_dtype=False, check_like=True)


def test_each_call_gives_a_fresh_copy():
    changed = r.data("ruspini")
    changed.iloc[0, 0] = -1
    assert r.data("ruspini").iloc[0, 0] == 4


def test_an_unknown_name_lists_the_known():
    with pytest.raises(r.RError, match="not found: use one of USArrests, UScitiesD"):
        r.data("../usarrests")


def test_no_fixture_holds_a_row_of_tic2021():
    cells = r.scale(inputs.tic2021()).map(repr)
    for file in FIXTURES.rglob("*.json"):
        held = cells.isin(set(re.findall(r"-?\d+\.\d{10,}", file.read_text("utf-8"))))
        # The table holds whole numbers, so a cluster's mean can equal a cell by chance.
        assert held.sum(axis="columns").max() < cells.shape[1] / 2, file


@pytest.fixture
def server(monkeypatch, tmp_path):
    """Stands in for the table's address; set its `content`, and read its `requests`."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            loopback.requests += 1
            self.send_response(200 if loopback.content else 404)
            self.end_headers()
            self.wfile.write(loopback.content)

    loopback = http.server.HTTPServer(("127.0.0.1", 0), Handler)
    loopback.requests, loopback.table = 0, tic2021_file()
    threading.Thread(target=loopback.serve_forever, args=(0.01,), daemon=True).start()
    monkeypatch.setattr(_tic2021, "URL", f"http://127.0.0.1:{loopback.server_port}/TIC2021.txt")
    monkeypatch.setattr("pooch.os_cache", lambda name: tmp_path / name)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield loopback
    loopback.shutdown()
    loopback.server_close()


def test_tic2021_is_downloaded_once(server, monkeypatch):
    table = inputs.tic2021()
    server.content = server.table.read_bytes()
    monkeypatch.delenv("RCOMPAT_DATA_DIR")
    for _ in range(2):
        pd.testing.assert_frame_equal(r.data("TIC2021"), table)
    assert server.requests == 1


@pytest.mark.parametrize("content", [b"", b"another table"])
def test_a_failed_download_says_what_to_do_and_leaves_nothing(
    server, monkeypatch, tmp_path, content
):
    server.content = content
    monkeypatch.delenv("RCOMPAT_DATA_DIR")
    with pytest.raises(OSError, match="name that folder in RCOMPAT_DATA_DIR"):
        r.data("TIC2021")
    assert not any(map(Path.is_file, tmp_path.rglob("*")))


def test_a_wrong_local_file_is_refused(monkeypatch, tmp_path):
    (tmp_path / "TIC2021.txt").write_text("a\tb\n1\t2\n")
    monkeypatch.setenv("RCOMPAT_DATA_DIR", str(tmp_path))
    with pytest.raises(OSError, match="SHA-256 differs"):
        r.data("TIC2021")
