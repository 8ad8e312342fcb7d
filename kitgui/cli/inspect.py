"""kitgui inspect: the boards and parts that BOM files hold."""

import argparse
from datetime import date
from pathlib import Path

from kitgui.cli.answer import Answer, text_table
from kitgui.cli.import_options import add_import_options, import_choices
from kitgui.files.boms import read_boms
from kitgui.files.importing.schedules.orders import Counting
from kitgui.model.errors import InputError
from kitgui.model.words import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", type=Path, nargs="+", metavar="FILE", help="BOM files or folders")
    add("--parts", action="store_true", help="list each board's parts")
    add(
        "--from",
        dest="first",
        type=date.fromisoformat,
        metavar="YYYY-MM-DD",
        help="count work orders from this day",
    )
    add(
        "--to",
        dest="last",
        type=date.fromisoformat,
        metavar="YYYY-MM-DD",
        help="count work orders up to this day",
    )
    add_import_options(parser)


def run(options: argparse.Namespace) -> Answer:
    if options.first and options.last and options.first > options.last:
        raise InputError(f"--from {options.first} is after --to {options.last}.")
    choices = import_choices(options)
    imported = read_boms(options.files, Counting(options.first, options.last), choices)
    choices.refuse_unused()
    demand = imported.demand
    rows = [
        (
            board.name,
            f"{board.builds:,.10g}" if board.builds_known else "not given",
            len(board.lines),
        )
        for board in demand.boards
    ]
    builds = f"Builds a {imported.period}" if imported.period else "Builds"
    read = "\n".join(table.text() for table in imported.read)
    blocks = [read, text_table(("Board", builds, "Parts"), rows)]
    for board in demand.boards if options.parts else ():
        lines = [(line.part, f"{line.quantity:g}") for line in board.lines]
        blocks.append(text_table((f"Parts of {board.name}", "Quantity"), lines))
    blocks.append(f"{counted(len(rows), 'board')}, {counted(len(demand.picks), 'different part')}")
    options.warnings = [] if options.json else imported.warnings
    boards = [
        {
            "name": board.name,
            "builds": board.builds,
            "builds_known": board.builds_known,
            "parts": board.parts,
            "quantities": [line.quantity for line in board.lines],
        }
        for board in demand.boards
    ]
    data = {
        "boards": boards,
        "period": imported.period or None,
        "read": [table.as_json() for table in imported.read],
        "warnings": imported.warnings,
    }
    return Answer("\n\n".join(blocks), data)
