"""The command line. Each command is a module with `add_arguments` and `run`."""

import argparse
import importlib
import io
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from kitgui import __version__
from kitgui.cli.window import open_window
from kitgui.files.atomic import exists
from kitgui.model.errors import InputError

_COMMANDS = {
    "inspect": "show the boards and parts that BOM files hold",
    "plan": "decide where to store each part",
    "evaluate": "measure the walking that a plan needs",
    "export": "write pick lists, move lists, labels, a map or a summary",
    "jobs": "order the coming jobs, and say which reels to keep out between them",
    "arrange": "propose where the racks should stand",
    "cluster": "group boards and parts",
    "curves": "compare the filling curves of a floor",
    "study": "repeat an experiment of Hua and Zhou's paper",
    "check-pc": "try kitgui out on this PC, and report versions and times",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows pipe has a narrow code page
    try:
        if words and words[0] in _COMMANDS:
            return _run_command(words[0], words[1:])
        return _open_window(words)
    except InputError as error:
        print(f"kitgui: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _run_command(name: str, words: list[str]) -> int:
    # Only the command that runs is loaded: the searches take a second to import.
    from kitgui.cli.progress import show_compiling

    command = importlib.import_module(f"kitgui.cli.{name.replace('-', '_')}")
    parser = argparse.ArgumentParser(
        prog=f"kitgui {name}", description=_COMMANDS[name], allow_abbrev=False
    )
    command.add_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_args(words)
    options.warnings = []  # held back, so that a command that fails prints only why
    options.is_period_assumed = False
    with show_compiling():
        answer = command.run(options)
    for warning in options.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    print(json.dumps(answer.data) if options.json else answer.text)
    if options.is_period_assumed and not options.json and "month" in answer.text:
        print("The files give their builds for no day, week, month or year, so a month is assumed.")
    return int(answer.status)


def _open_window(words: list[str]) -> int:
    listing = "\n".join(f"  {name:10}{purpose}" for name, purpose in _COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="kitgui",
        usage="kitgui [PROJECT]\n       kitgui COMMAND [--help] ...",
        description="Where to store each reel so that kitting takes least time.",
        epilog=f"commands:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("project", nargs="?", type=Path, help="a project to open in the window")
    parser.add_argument("--version", action="version", version=f"kitgui {__version__}")
    project = parser.parse_args(words).project
    if project and not project.suffix and not exists(project):
        parser.error(f"{project} is neither a project nor a command ({', '.join(_COMMANDS)})")
    return open_window(project)
