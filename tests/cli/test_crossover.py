import os
import signal
from contextlib import contextmanager

import pytest
import typer
from typer.testing import CliRunner

from qlearn.cli import _crossover

SMALL = ["--variables", "6", "--ratios", "2:8:3", "--formulas", "8", "--jobs", "1"]


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    app = typer.Typer()
    app.command()(_crossover.crossover)
    return lambda *arguments: CliRunner().invoke(app, arguments, catch_exceptions=False)


@pytest.fixture
def stop_at_ten(monkeypatch):
    """Send this process a SIGTERM once ten formulas are done."""

    @contextmanager
    def bar(_):
        yield lambda done, total: done == 10 and os.kill(os.getpid(), signal.SIGTERM)

    monkeypatch.setattr(_crossover, "progress_bar", bar)


def test_it_writes_a_table_and_a_plot_and_protects_both(run, tmp_path):
    output = run(*SMALL).output
    assert "2.00 8 1.00 [0.68, 1.00]" in " ".join(output.split())
    assert "Medians of the unsatisfiable formulas" in output
    files = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert files.keys() == {"crossover.csv", "crossover.png"}
    assert files["crossover.csv"].count(b"\n") == 25
    assert files["crossover.png"].startswith(b"\x89PNG")
    assert "24 are already in crossover.csv" in run(*SMALL).output
    with pytest.raises(ValueError, match="settings"):
        run(*SMALL, "--seed", "1")
    assert files == {path.name: path.read_bytes() for path in tmp_path.iterdir()}


def test_a_picture_of_something_else_is_left_alone(run, tmp_path):
    (tmp_path / "holiday.png").write_bytes(b"a beach")
    with pytest.raises(ValueError, match=r"holiday\.png was not made with these settings"):
        run(*SMALL, "--out", "holiday.csv")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"a beach"]


def test_the_default_study_starts_and_can_be_stopped(run, tmp_path, stop_at_ten):
    result = run("--jobs", "1")
    assert result.exit_code == 130
    assert "2,500 formulas." in result.output
    assert "Finished work is kept" in result.output
    rows = (tmp_path / "crossover.csv").read_text().splitlines()
    assert len(rows) == 11
    assert ",fixed,0,1.0,20,20,9," in rows[-1]


def test_gallarzas_design_has_files_of_its_own(run, tmp_path):
    assert (
        "unamplified_rounds" in run("--design", "gallarza", "--formulas", "1", "--jobs", "1").output
    )
    assert {path.stem for path in tmp_path.iterdir()} == {"crossover-gallarza"}


def test_a_range_includes_its_end():
    assert _crossover._ratios("4:4.3:0.1") == [4, 4.1, 4.2, 4.3]
    assert _crossover._ratios("3, 4.25") == [3, 4.25]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--ratios", "1:7"], "must look like"),
        (["--ratios", "four"], "must look like"),
        (["--ratios", "7:1:1"], "must step upwards"),
        (["--ratios", "1:7:0"], "must step upwards"),
        (["--ratios", "1:inf:1"], "must step upwards"),
        (["--out", "plot.png"], "ends in .csv"),
        (["--out", "."], "ends in .csv"),
        (["--variables", "50"], "at most 26"),
    ],
)
def test_bad_options_write_nothing(run, tmp_path, arguments, message):
    with pytest.raises(ValueError, match=message):
        run(*arguments)
    assert not list(tmp_path.iterdir())
