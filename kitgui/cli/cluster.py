"""`kitgui cluster`: groups of boards and parts, with no floor in view."""

import argparse
import math
import sys
from dataclasses import asdict
from pathlib import Path

from kitgui.cli.answer import Answer, text_table
from kitgui.cli.import_options import add_import_options, import_choices
from kitgui.cli.paper_options import add_paper_options, paper_settings
from kitgui.cli.targets import check_target
from kitgui.files.boms import read_boms
from kitgui.files.spreadsheet import Table, Value, write_tables
from kitgui.model.errors import InputError
from kitgui.model.faults import demand_faults, refuse
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.model.settings import Objective
from kitgui.planning.base.budget import Budget
from kitgui.planning.paper.blocks import Blocks, blocks_of
from kitgui.planning.paper.clustering import find_clusters, warm_up
from kitgui.planning.paper.matrix import Matrix

_SHOWN_CORRELATIONS = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--boms", type=Path, nargs="+", required=True, metavar="FILE", help="BOM files or folders")
    add("--seconds", type=float, default=3.0, metavar="S", help="how long to search (default: 3)")
    add("--iterations", type=int, metavar="N", help="in place of seconds, for a repeatable result")
    add("--seed", type=int, default=1, metavar="N", help="of the random choices (default: 1)")
    add("--out", type=Path, metavar="FILE", help="write the block-diagonal matrix, as xlsx or CSV")
    add_import_options(parser)
    add_paper_options(parser, placing=False)


def run(options: argparse.Namespace) -> Answer:
    check_target(options, (".csv", ".xlsx"))
    settings = paper_settings(options)
    if not (math.isfinite(options.seconds) and options.seconds >= 0):
        raise InputError(f"--seconds must be 0 or more, not {options.seconds:g}.")
    if options.iterations is not None and options.iterations < 1:
        raise InputError(f"--iterations must be 1 or more, not {options.iterations}.")
    choices = import_choices(options)
    imported = read_boms(options.boms, None, choices)
    choices.refuse_unused()
    demand = imported.demand
    options.warnings = imported.warnings
    refuse(demand_faults(demand))
    warm_up()
    budget = Budget(options.seconds, options.iterations)

    def show_progress(score: float) -> None:
        if sys.stderr.isatty():  # the answer, which is wider, overwrites this line
            print(f"{budget.used:4.0%}  score {score:.4f}", end="\r", file=sys.stderr)

    found = find_clusters(demand, settings, budget, options.seed, show_progress)
    blocks = blocks_of(Matrix(demand), found, settings.adjusted_coi)
    if options.out:
        write_tables(options.out, [_matrix_table(blocks)])
    data = {
        "score": found.score,
        "objective": found.objective,
        "boards": found.boards,
        "parts": found.parts,
        **asdict(blocks.figures),
        "correlations": [correlation._asdict() for correlation in blocks.correlations],
    }
    return Answer(_text(blocks, found.objective), data)


def _text(blocks: Blocks, objective: Objective) -> str:
    figures = blocks.figures
    scores = [
        f"Weighted grouping efficiency (Gamma): {figures.gamma:.4f} at beta {figures.beta:g}",
        f"Classic grouping efficacy: {figures.efficacy:.4f}",
    ][:: -1 if objective is Objective.EFFICACY else 1]
    clusters = [
        (
            "common" if row.number == COMMON_CLUSTER else row.number,
            *(row.boards, row.parts, row.slots, f"{row.frequency:,.0f}"),
            "" if row.coi is None else f"{row.coi:.3f}",
        )
        for row in figures.clusters
    ]
    paragraphs = [
        text_table(("Cluster", "Boards", "Parts", "Slots", "Kits", "COI"), clusters),
        "\n".join([*scores, f"Extra clusters a kit visits: {figures.extra_clusters:.2f}"]),
    ]
    if largest := blocks.correlations[:_SHOWN_CORRELATIONS]:
        rows = [(*row[:3], f"{row.filled:.0%}") for row in largest]
        table = text_table(("Boards of", "Parts of", "Lines", "Filled"), rows)
        paragraphs.insert(1, f"The largest correlations between clusters:\n{table}")
    return "\n\n".join(paragraphs)


def _matrix_table(blocks: Blocks) -> Table:
    """Parts are rows, as a sheet has too few columns for them: 1 inside, X outside, . a gap."""
    homes = blocks.part_clusters.tolist()
    owns = blocks.board_clusters.tolist()
    marks: list[list[Value]] = [["." if own == home else None for own in owns] for home in homes]
    for board, part in zip(blocks.entry_rows.tolist(), blocks.entry_columns.tolist(), strict=True):
        marks[part][board] = 1 if owns[board] == homes[part] else "X"
    rows = ([part, home, *row] for part, home, row in zip(blocks.parts, homes, marks, strict=True))
    return Table("Clusters", ["Part", "Cluster", *blocks.boards], [["", "", *owns], *rows])
