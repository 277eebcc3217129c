import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import rcompat as r
from rcompat._core import reference, threads
from rcompat._core.changes import Change, changes_to
from tests.core.processes import run_python

pytestmark = pytest.mark.filterwarnings("error")

SESSION = """R version 4.5.3 (2026-03-11)
Platform: x86_64-conda-linux-gnu
LAPACK: /usr/lib/liblapack.so.3.11.0  LAPACK version 3.11.0

other attached packages:
[1] fastcluster_1.3.0 factoextra_1.0.7  ggplot2_4.0.3     cluster_2.1.8.3

loaded via a namespace (and not attached):
[1] vctrs_0.7.3        dbscan_1.1-11
"""


@pytest.fixture(autouse=True)
def _nothing_chosen(monkeypatch):
    monkeypatch.setattr(reference, "_of_process", [])
    monkeypatch.delenv("RCOMPAT_REFERENCE", raising=False)


def r_version():
    return r.get_reference()["R"]


def test_an_r_brings_its_packages_and_a_package_comes_alone():
    r.set_reference(factoextra="2.0.0")
    assert r.get_reference().chosen == {"factoextra": "2.0.0"}
    assert Change.ECLUST_STREAM.applies
    assert not Change.HDBSCAN_TREE.applies
    r.set_reference(R="4.5", factoextra="1.0.7")
    assert Change.HDBSCAN_TREE.applies
    assert not Change.ECLUST_STREAM.applies
    assert not Change.SMALL_POWERS.applies
    r.set_reference("default")
    assert r.get_reference().chosen == {}


@pytest.mark.parametrize("encoding", [None, "utf-8", "utf-16"])
def test_versions_are_read_from_session_info(encoding, tmp_path):
    file = tmp_path / "session.txt"
    file.write_text(SESSION, encoding=encoding or "ascii")
    for source in (file, str(file)) if encoding else (SESSION,):
        with r.set_reference(source) as found:
            assert repr(found) == (
                "R 4.5.3, cluster 2.1.8.3, dbscan 1.1-11, dendextend 1.19.1, factoextra 1.0.7, "
                "mclust 6.1.3"
            )


@pytest.mark.parametrize(
    ("versions", "notice", "applies"),
    [
        ({"R": "4.4.1"}, "R 4.4.1 is taken as 4.2", False),
        ({"R": "4.10"}, "R 4.10 is taken as 4.6", True),
        ({"R": "3.6.3"}, "oldest", False),
        ({"dbscan": "1.2-0"}, "dbscan 1.2-0 is taken as 1.1-11", False),
        ({"dbscan": "1.2.2"}, "changes known up to 1.2.2", True),
    ],
)
def test_an_untested_version_takes_the_earlier_behaviour(versions, notice, applies):
    with pytest.warns(r.PitfallWarning, match=notice):
        r.set_reference(**versions)
    assert Change.HDBSCAN_TREE.applies == applies


@pytest.mark.parametrize(
    ("session", "versions", "error", "text"),
    [
        (None, {"R": 4.5}, TypeError, "as text"),
        (None, {"R": "new"}, ValueError, "not a version of R"),
        (None, {"factoxtra": "2.0.0"}, ValueError, "perhaps you mean factoextra"),
        ("no-such-file.txt", {}, ValueError, "sessionInfo"),
        (sys.executable, {}, ValueError, "does not hold"),
        (4.5, {}, TypeError, "not float"),
    ],
)
def test_a_bad_choice_is_refused_and_changes_nothing(session, versions, error, text):
    with pytest.raises(error, match=text):
        r.set_reference(session, **versions)
    assert r.get_reference().chosen == {}


def test_blocks_nest_and_end_even_in_an_error():
    r.set_reference(R="4.6")
    with r.set_reference(R="4.5"):
        with pytest.raises(KeyError), r.set_reference(dbscan="1.1-11") as inner:
            inner[inner["R"] + inner["dbscan"]]
        assert r.get_reference()["dbscan"] == "1.2.4"
        r.set_reference(R="4.2")
        assert r_version() == "4.2"
    assert r_version() == "4.6"


def test_a_reference_that_was_read_back_can_be_chosen_again():
    before = pickle.loads(pickle.dumps(r.get_reference()))
    r.set_reference("R=4.5, dbscan=1.1-11")
    assert r.set_reference()["dbscan"] == "1.1-11"
    r.set_reference(before)
    assert r.get_reference().chosen == {}


def test_a_plain_call_reaches_other_threads():
    r.set_reference("4.5")
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(r_version).result() == "4.5"


def test_no_other_thread_sees_a_block_even_as_it_opens():
    seen = []
    other = threading.Thread(target=lambda: seen.append(r_version()))
    about_to_open = r.set_reference(R="4.5")
    other.start()
    with about_to_open:
        other.join()
    assert seen == ["4.2"]


def test_threads_keep_their_own_blocks():
    def follows(version):
        with r.set_reference(R=version):
            together.wait()
            return r_version()

    together, versions = threading.Barrier(3), ["4.2", "4.5", "4.6"] * 20
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(follows, versions)) == versions
    assert r.get_reference().chosen == {}


def test_our_workers_follow_the_block_that_started_them():
    with r.set_reference(R="4.5"):
        assert set(threads._on_threads(lambda _: r_version(), range(4), 2)) == {"4.5"}


def test_the_environment_chooses_for_a_new_process(monkeypatch):
    monkeypatch.setenv("RCOMPAT_REFERENCE", "4.5")
    assert run_python("import rcompat as r; print(r.get_reference()['dbscan'])") == "1.2.4\n"
    monkeypatch.setenv("RCOMPAT_REFERENCE", "newest")
    with pytest.raises(ValueError, match="RCOMPAT_REFERENCE: 'newest'"):
        r.get_reference()


@pytest.mark.parametrize("change", Change)
def test_each_change_names_the_choices_with_and_without_it(change):
    assert change in changes_to(change.functions[0])
    for new in (True, False):
        with r.set_reference(**change.choice(new=new)):
            assert change.applies == new
