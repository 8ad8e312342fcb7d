"""Checks of --out."""

import argparse
from pathlib import Path

from kitgui.model.errors import InputError


def check_target(options: argparse.Namespace, endings: tuple[str, ...]) -> None:
    """Before the search, so that its time is not lost."""
    out: Path = options.out
    if not out.absolute().parent.is_dir():
        raise InputError(f"{out} cannot be written: its folder does not exist.")
    inputs = [
        options.floor,
        options.project,
        options.current,
        getattr(options, "plan", None),
        *(options.boms or ()),
    ]
    if out.exists() and any(path and out.samefile(path) for path in inputs):
        raise InputError(f"{out} is one of the input files: give --out another name.")
