import os

import pytest

from assur.cli import main

# Messages follow the user's locale, and the tests read them in English.
os.environ["LANGUAGE"] = "en"
os.environ.pop("ASSUR_BROWSER", None)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command line in an empty folder, and gives its status and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(command):
        try:
            status = main(command.split())
        except SystemExit as stop:
            status = stop.code
        return status, "".join(capsys.readouterr())

    return run
