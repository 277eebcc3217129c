import contextlib
import csv
import errno
import io
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import rcompat as r
from rcompat.cli import main
from tests.core.processes import run_python
from tests.harness import Cases

cases = Cases(__name__)


def running(line):
    def run():
        with contextlib.redirect_stderr(io.StringIO()):  # the notes, which R has not
            assert main(line.split()) == 0

    return run


for line, r_code in {
    "dist agriculture --method minkowski -p 3": "dist(agriculture, 'minkowski', p = 3)",
    "hclust eurodist --method ward.D2": "hclust(eurodist, 'ward.D2')",
    "hclust USArrests --method average -k 4": (
        "hc <- hclust(dist(USArrests), 'average'); print(short_call(hc)); cutree(hc, 4)"
    ),
    "agnes agriculture --method flexible --par-method 0.6 --metric manhattan": (
        "agnes(agriculture, metric = 'manhattan', method = 'flexible', par.method = 0.6)"
    ),
    "diana agriculture --height 10": (
        "tree <- diana(agriculture); print(tree); cutree(as.hclust(tree), h = 10)"
    ),
    "kmeans USArrests -k 3 --scale --seed 123 --nstart 25": (
        "set.seed(123); kmeans(scale(USArrests), 3, nstart = 25)"
    ),
    "pam iris -k 3 --columns 1:3,Petal.Width": "pam(iris[, 1:4], 3)",
    "pam UScitiesD -k 2 --nstart 3 --seed 5": (
        "set.seed(5); pam(UScitiesD, 2, medoids = 'random', nstart = 3)"
    ),
    "clara xclara -k 3 --samples 4 --pamLike --rngR --seed 2": (
        "set.seed(2); clara(xclara, 3, samples = 4, pamLike = TRUE, rngR = TRUE)"
    ),
    "pam flower -k 3 --metric gower": "pam(daisy(flower, 'gower'), 3)",
    "agnes iris --metric gower --drop 1:2": "agnes(daisy(iris[3:5], 'gower'))",
    "diana flower --metric g": "diana(daisy(flower, 'gower'))",
    "pam iris -k 3 --numeric-only --drop Sepal.Width": "pam(iris[c(1, 3, 4)], 3)",
    "dbscan ruspini --eps 10 --minPts 4": "dbscan::dbscan(ruspini, 10, 4)",
    "mclust faithful -k 2 -k 3 --model EEE": (
        "library(mclust); summary(Mclust(faithful, 2:3, 'EEE', verbose = FALSE))"
    ),
}.items():
    cases.add(line, f"print(short_call({{{r_code}}}))", running(line), value=False)

test_prints_what_r_prints = cases.as_test()

SURVEY = "name;code;score\n=1+1;007;1,5\n@b;008;-2\n-c;009;9,25\nd;010;8\n"


@pytest.fixture(autouse=True)
def _in_a_folder_with_a_survey(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("survey.csv").write_text(SURVEY)


def run(line):
    return main(line.split())


def test_the_rows_are_written_as_they_were_and_no_text_is_a_formula(capsys):
    assert run("hclust survey.csv --columns score -k 2 --out groups.csv") == 0
    assert capsys.readouterr().err.splitlines() == [
        "Using column 'name' as row names.",
        "Using 1 column: score.",
        "Wrote groups.csv.",
    ]
    assert list(csv.reader(Path("groups.csv").read_text().splitlines())) == [
        ["name", "code", "score", "cluster"],
        ["'=1+1", "007", "1.5", "1"],
        ["'@b", "008", "-2", "1"],
        ["'-c", "009", "9.25", "2"],
        ["d", "010", "8", "2"],
    ]


def test_a_data_set_is_written_with_its_row_names():
    assert run("hclust USArrests --method average -k 4 --out groups.csv") == 0
    usa = r.data("USArrests")
    expected = usa.assign(cluster=r.cutree(r.hclust(r.dist(usa), "average"), 4))
    pd.testing.assert_frame_equal(pd.read_csv("groups.csv", index_col=0), expected)


def test_distances_are_written_as_a_square():
    assert run("dist agriculture --out d.csv") == 0
    written = pd.read_csv("d.csv", index_col=0, dtype=str).astype(object).map(float)
    assert written.equals(r.as_matrix(r.dist(r.data("agriculture"))))


def test_a_written_square_is_read_back_as_distances(capsys):
    Path("bare.csv").write_text("a,b\n1,2\n4,6\n9,9\n")
    assert run("dist bare.csv --out d.csv") == run("hclust d.csv --out tree.rds") == 0
    assert "as distances" in capsys.readouterr().err
    tree = r.read_rds("tree.rds")
    assert (tree.labels.tolist(), tree.height[0]) == (["1", "2", "3"], 5)


@pytest.mark.parametrize(("platform", "code"), [("linux", errno.EPIPE), ("win32", errno.EINVAL)])
def test_a_closed_pipe_is_neither_an_error_nor_a_difference(platform, code, monkeypatch, capsys):
    with monkeypatch.context() as patch:

        def refuse(value):
            patch.setattr(sys, "platform", platform)
            raise OSError(code, "closed")

        patch.setattr(r, "print", refuse)
        for stream in ("stdout", "stderr"):  # click replaces them
            patch.setattr(sys, stream, getattr(sys, stream))
        assert run("dist agriculture") == 141
    assert capsys.readouterr().err == "Using 2 columns: x, y.\n"


def test_shell_completion_succeeds(monkeypatch, capsys):
    monkeypatch.setenv("_RCOMPAT_COMPLETE", "zsh_source")
    assert main([]) == 0
    assert "compdef" in capsys.readouterr().out


def test_an_output_that_cannot_be_replaced_goes_by_its_own_name(monkeypatch, capsys):
    def refuse(source, target):  # as when Excel has it open
        raise PermissionError(errno.EACCES, "Permission denied", str(source))

    monkeypatch.setattr(Path, "replace", refuse)
    for name in ("groups.csv", "tree.rds"):
        assert run(f"hclust USArrests -k 2 --out {name}") == 2
        assert capsys.readouterr().err == f"Error: {name}: Permission denied\n"
    assert [file.name for file in Path().iterdir()] == ["survey.csv"]


MIXED = "sex,age,town,pay\nf,30,Lugo,10\nm,41,,n/a\nf,52,Vigo,30\nm,25,Lugo,20\n"


def test_every_column_of_text_is_named(capsys):
    Path("mixed.csv").write_text(MIXED)
    assert run("hclust mixed.csv") == 2
    assert "'town', 'pay' are not numeric (line 3, column 'pay'" in capsys.readouterr().err
    assert run("hclust mixed.csv --numeric-only") == 0
    assert capsys.readouterr().err.splitlines()[1:] == [
        "Left out, as text: town, pay.",
        "Among numbers, line 3, column 'pay' holds 'n/a'; --na-strings reads such words as "
        "missing.",
        "Using 1 column: age.",
    ]


def test_gower_points_out_text_that_never_repeats(capsys):
    Path("pupils.csv").write_text("age,name\n" + "".join(f"{i * i},p{i}\n" for i in range(5)))
    assert run("pam pupils.csv -k 2 --metric gower") == 0
    assert "'name' looks like an identifier" in capsys.readouterr().err


def test_a_workspace_gives_its_only_table(capsys):
    files = Path(__file__).parents[1] / "io" / "files"
    assert main(["dist", str(files / "workspace.RData"), "--columns", "count"]) == 0
    assert capsys.readouterr().err.startswith("Using the variable 'mixed'.\nUsing 1 column: count.")
    assert main(["dist", str(files / "many.RData")]) == 2
    assert "holds no table" in capsys.readouterr().err


def test_it_says_which_files_it_wrote(capsys):
    assert run("hclust agriculture -k 2 --out groups.csv --plot tree.svg") == 0
    assert "Wrote groups.csv and tree.svg." in capsys.readouterr().err


def test_gower_takes_a_file_s_text_as_categories():
    Path("mixed.csv").write_text(MIXED)
    assert run("dist mixed.csv --method gower --na-strings n/a --out d.rds") == 0
    table = r.read_csv("mixed.csv", na_strings=["n/a", ""], stringsAsFactors=True)
    assert r.read_rds("d.rds").values.tolist() == r.daisy(table, "gower").values.tolist()


@pytest.mark.parametrize(
    ("name", "values", "is_noted"),
    [
        ("Student ID", "7 3 90 12 5", True),
        ("CustomerID", "7 3 90 12 5", True),
        ("pupil", "11 12 13 14 15", True),
        ("pupil", "3 1 2 5 4", True),
        ("acid", "7 3 90 12 5", False),
        ("index", "0.5 3 90 12 5", False),
    ],
)
def test_an_identifier_gets_a_note(name, values, is_noted, capsys):
    rows = "".join(f"{value},{i * i}\n" for i, value in enumerate(values.split()))
    Path("grades.csv").write_text(f"{name},grade,\n{rows}")
    assert run("hclust grades.csv") == 0
    notes = capsys.readouterr().err
    assert notes.startswith(f"Using 2 columns: {name}, grade.")
    assert ("--row-names" in notes) == is_noted
    assert main(["hclust", "grades.csv", "--row-names", name]) == 0
    assert "identifier" not in capsys.readouterr().err


@pytest.mark.parametrize(
    "line",
    [
        "dist agriculture",
        "diana agriculture -k 2",
        "pam UScitiesD -k 2",
        "pam flower -k 2 --metric gower",
        "kmeans survey.csv -k 2 --columns score",
        "dbscan ruspini --eps 10",
        "mclust faithful -k 2 --model EEE",
        "nbclust ruspini --max-nc 5",
    ],
)
def test_every_kind_of_result_has_a_picture(line):
    assert run(f"{line} --plot picture.png") == 0
    assert Path("picture.png").read_bytes().startswith(b"\x89PNG")


def test_verify_exits_with_1_on_a_difference(capsys):
    assert run("dist agriculture --out d.rds") == 0
    assert run("hclust d.rds --method ward.D --out a.rds") == 0
    assert run("hclust agriculture --method ward.D --out b.rds") == 0
    assert run("hclust agriculture --method ward.D2 --out c.rds") == 0
    assert run("verify a.rds b.rds") == 0
    capsys.readouterr()
    assert run("verify a.rds c.rds --data agriculture") == 1
    assert "ward.D2" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("hclust nothing.csv", "nothing.csv is not a file, nor a data set"),
        ("kmeans iris -k 3", "'Species' is not numeric"),
        ("hclust iris --metric gower --scale", "takes no --scale"),
        ("hclust iris --drop petals", "--drop: no column 'petals'"),
        ("hclust iris --drop 1:4 --numeric-only", "no column of numbers"),
        ("kmeans USArrests", "Missing option '-k'"),
        ("kmeans eurodist -k 2", "holds distances"),
        ("kmeans survey.csv -k 9 --out groups.csv", "more cluster centers"),
        ("kmeans survey.csv -k 2 --columns age", "no column 'age'"),
        ("kmeans survey.csv -k 2 --columns name", "line 2, column 'name'"),
        ("kmeans survey.csv -k 2 --skip 1", "--no-header reads the line as data"),
        ("kmeans survey.csv -k 2 --out ./survey.csv", "would overwrite the input"),
        ("kmeans survey.csv -k 2 --out groups.txt", "must end in .csv or .rds"),
        ("kmeans survey.csv -k 2 --out no/groups.csv", "no folder"),
        ("hclust USArrests --out groups.csv", "give -k or --height"),
        ("hclust USArrests --method nearest", "use one of"),
        ("hclust USArrests -p 3", "minkowski"),
        ("clara USArrests -k 2 --seed 1", "needs --rngR"),
        ("hclust USArrests --sep ;", "--sep is for a text file"),
        ("verify survey.csv absent.rds", "survey.csv"),
        ("cluster USArrests", "No such command"),
    ],
)
def test_an_error_is_one_line_and_writes_nothing(line, cause, capsys):
    assert run(line) == 2
    printed = capsys.readouterr()
    [error] = printed.err.splitlines()
    assert cause in error
    assert not printed.out
    assert [file.read_text() for file in Path().iterdir()] == [SURVEY]


def test_a_failed_picture_leaves_no_table_behind(monkeypatch):
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", None)
    assert run("hclust USArrests -k 2 --out groups.csv --plot tree.png") == 2
    assert [file.name for file in Path().iterdir()] == ["survey.csv"]


def test_help_loads_no_numerical_library():
    output = run_python("""
        import sys
        from rcompat.cli import main
        main(["kmeans", "--help"])
        print({"numpy", "pandas", "numba"} & set(sys.modules))
    """)
    assert "--nstart" in output
    assert output.endswith("set()\n")


def test_python_dash_m():
    done = subprocess.run([sys.executable, "-m", "rcompat", "--version"], capture_output=True)
    assert r.__version__ in done.stdout.decode()


def test_the_reference_is_chosen_before_or_after_the_command(capsys, tmp_path):
    (session := tmp_path / "session.txt").write_text("R version 4.5.3 (2026-03-11)")
    command = ["dbscan", "ruspini", "--eps", "15"]
    for arguments, field in [
        (["--reference", "4.5", *command], "metric"),
        ([*command, "--reference", str(session)], "metric"),
        (command, "dist"),
    ]:
        assert main(arguments) == 0
        assert f"minPts, {field}, borderPoints" in capsys.readouterr().out
    assert main([*command, "--reference", "newest"]) == 2
    assert "'newest' is not a version" in capsys.readouterr().err
