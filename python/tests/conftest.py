"""What the tests share. They test the installed package, and run in a scratch folder."""

import json
import subprocess
import sysconfig
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest


@pytest.fixture(autouse=True)
def scratch(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def root() -> Path:
    """The checkout."""
    return Path(__file__).parents[2]


@pytest.fixture
def program() -> Callable[..., Any]:
    """Runs one of the programs that the wheel installed, and gives its JSON."""

    def run(name: str, *arguments: str) -> Any:
        command = [Path(sysconfig.get_path("scripts"), name), *arguments, "--json"]
        return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)

    return run
