from pathlib import Path

import pandas as pd
import pytest

import rcompat as r
from rcompat.cli import main
from tests.cli.test_commands import running
from tests.harness import Cases

cases = Cases(__name__, judge="4.5")
for flags, r_code in {
    "--scale-by column --method ward.D2": """with(
      pheatmap::pheatmap(x, scale = 'column', clustering_method = 'ward.D2'),
      list(rowInd = rev(tree_row$order), colInd = tree_col$order))""",
    "--style heatmap --metric manhattan": "heatmap(x, distfun = function(x) dist(x, 'manhattan'))",
    "--style heatmap.2 --scale --no-cluster-cols": (
        "gplots::heatmap.2(scale(x), Colv = FALSE, dendrogram = 'row')"
    ),
}.items():
    cases.add(
        flags,
        f"""x <- as.matrix(USArrests); pdf(NULL); fit <- {r_code}; dev.off()
        print(list(rows = rownames(x)[rev(fit$rowInd)], columns = colnames(x)[fit$colInd]))""",
        running(f"heatmap USArrests {flags}"),
        value=False,
    )
test_prints_the_order_of_r = cases.as_test()


@pytest.mark.filterwarnings("error::rcompat.PitfallWarning")
def test_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("genes.csv").write_text("gene,s-1,s2,s3\na,1,2,9\nb,8,7,1\nc,1,3,9\n")
    Path("samples.csv").write_text("sample,group\ns3,treated\ns-1,control\ns2,control\n")
    line = "heatmap genes.csv -k 2 --annotation-col samples.csv --numbers --colors navy,white,red"
    assert main(f"{line} --out groups.csv --plot map.svg".split()) == 0
    assert pd.read_csv("groups.csv").cluster.tolist() == [1, 2, 1]
    assert "treated" in Path("map.svg").read_text()
    assert main(f"{line} --out samples.csv".split()) != 0
    assert main(f"{line} --out map.rds".split()) == 0
    assert r.read_rds("map.rds").tree_row.order.tolist() == [2, 1, 3]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("USArrests -k 2 --no-cluster-rows", "-k cuts the rows' tree"),
        ("USArrests --style heatmap --numbers", "--numbers needs --style pheatmap"),
        ("USArrests --annotation-col USArrests", "does not match the columns"),
        ("USArrests --colors red,rouge", "'rouge'"),
        ("eurodist", "a table is needed"),
    ],
)
def test_refusals(flags, cause, capsys):
    assert main(f"heatmap {flags}".split()) != 0
    assert cause in capsys.readouterr().err
