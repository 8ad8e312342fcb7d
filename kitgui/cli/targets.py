"""Checks of --out."""

import argparse
from collections.abc import Collection, Iterator
from pathlib import Path

from kitgui.files.atomic import check_ending, check_writable, exists
from kitgui.model.errors import InputError


def check_target(options: argparse.Namespace, endings: Collection[str]) -> None:
    """Refuse a wrong ending, an input and an unwritable place. Call it before the search."""
    out: Path | None = options.out
    if out is None:
        return
    check_writable(out)
    if exists(out):
        for given in _input_paths(options):
            _refuse_input(out, given)
    check_ending(out, endings)


def _input_paths(options: argparse.Namespace) -> Iterator[Path]:
    for name, value in vars(options).items():
        for path in value if isinstance(value, list) else [value]:
            if name != "out" and isinstance(path, Path) and exists(path):
                yield path


def _refuse_input(out: Path, given: Path) -> None:
    if out.samefile(given):
        raise InputError(f"{out} is one of the input files: give --out another name.")
    if given.is_dir():
        from kitgui.files.importing.sources import ENDINGS

        tables = (path for path in given.rglob("*") if path.name.lower().endswith(ENDINGS))
        if any(exists(table) and out.samefile(table) for table in tables):
            raise InputError(
                f"{out} is one of the input files, since all tables in {given} are read: "
                "give --out a place outside that folder."
            )
