"""What all the scripts here share. Standard library only: they run before anything is set up."""

import os
import subprocess
import sys
from collections.abc import Callable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


class StepError(Exception):
    """A step failed. The message says what to do, and needs no traceback."""


def say(message: str) -> None:
    # Standard output belongs to the command that is started, which may print JSON.
    print(message, file=sys.stderr, flush=True)


def run(*command: str | Path, cwd: Path = ROOT, env: Mapping[str, str] | None = None) -> None:
    """Run a command that must succeed. `env` adds to the environment."""
    words = [str(word) for word in command]
    # With PYTHONPATH, a new environment would find the checkout in place of what it has installed.
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    try:
        status = subprocess.call(words, cwd=cwd, env={**inherited, **(env or {})}, stdout=2)
    except FileNotFoundError:
        raise StepError(f"{words[0]} is not installed.") from None
    if status:
        raise StepError(f"This failed with status {status}: {' '.join(words)}")


def status_of(work: Callable[[], int | None]) -> int:
    """The exit status of a script."""
    try:
        return work() or 0
    except StepError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return 130


def program_in(venv: Path, name: str = "python") -> Path:
    return venv / "Scripts" / f"{name}.exe" if os.name == "nt" else venv / "bin" / name


def pip_install(python: str | Path, *arguments: str | Path) -> None:
    run(python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *arguments)
