"""Run the tests with the lowest versions that pyproject.toml allows, and with the shipped ones."""

import argparse
import re
import sys
import tomllib

from installer import packing, system
from installer.checkout import pytest_arguments
from installer.steps import ROOT, pip_install, run, say, status_of


def requirements() -> dict[str, list[str]]:
    """For each trial, with the tools of the tests."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    tools = project["optional-dependencies"]["dev"]
    lowest = [re.sub(r">=([^,]+).*", r"==\1", wanted) for wanted in project["dependencies"]]
    shipped = [f"{name}=={version}" for name, version in packing.pins().items()]
    return {"lowest": [*lowest, *tools], "shipped": [*shipped, *tools]}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m installer.check_versions",
        description=__doc__,
        epilog="Other arguments go to pytest.",
    )
    parser.add_argument("--only", choices=["lowest", "shipped"])
    options, for_pytest = parser.parse_known_args()
    system.provide(system.missing(on_screen=False))
    for name, wanted in requirements().items():
        if options.only in (None, name):
            say(f"Testing with the {name} versions")
            python = packing.new_venv(packing.BUILD / "versions" / name)
            pip_install(python, "--editable", ROOT, *wanted)
            arguments = pytest_arguments(for_pytest)
            run(python, "-m", "pytest", "-q", *arguments, env={"QT_QPA_PLATFORM": "offscreen"})
    say("The tests passed.")


if __name__ == "__main__":
    sys.exit(status_of(main))
