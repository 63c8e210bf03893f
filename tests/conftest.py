import pytest
from typer.testing import CliRunner

from rcreport.cli.main import app


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command line in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("RCREPORT_CACHE", str(tmp_path / ".cache"))
    return lambda *words: CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)
