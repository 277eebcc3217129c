"""The figures are those of R's `pam`, and of Park and Jun's steps written out in R."""

from tests.examples.running import run_example


def test_prints_the_totals_and_saves_its_figure(tmp_path):
    run = run_example("k_medoids", tmp_path)
    assert run.shows("861.48 1537.68 1537.68 861.48 861.48 861.48 861.48 861.48 1558.69")
    assert run.shows("Medoids: x y 10 19 65 32 44 149 52 99 119 70 69 21")
    assert run.shows("best random start 10 32 52 70 861.478 central start 17 32 47 52 1537.676")
    assert run.shows("pam 10 32 52 70 861.478")
    assert run.figures == ["k_medoids.png"]
