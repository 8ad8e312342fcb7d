"""Paperwork as tables, for workbooks and CSV files."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from natsort import natsorted

from kitgui.files.job_sheets import job_tables, shortage_tables
from kitgui.files.plan_file import plan_table
from kitgui.files.spreadsheet import Table, Value
from kitgui.files.what_if_tables import comparison_tables, recommendation_tables
from kitgui.model.errors import InputError
from kitgui.model.move_lines import numbering_text, place_text, size_text
from kitgui.model.moves import Action, Batch, Step, batch_names, count_moves
from kitgui.model.outcome import Outcome, payback_text
from kitgui.model.paperwork import (
    KIND_TITLES,
    Content,
    Kind,
    Pick,
    Summary,
    endings_of,
    unused_parts,
)
from kitgui.model.rack_moves import rack_moves, rack_place_text
from kitgui.model.reels import held_layout, reels_of
from kitgui.model.stock_edits import stock_in

TABLE_ENDINGS = (".xlsx", ".csv")

_Rows = list[list[Value]]
_TASKS = {
    Action.MOVE: "Move",
    Action.TO_CART: "Move: to the cart",
    Action.FROM_CART: "Move: off the cart",
    Action.PICK_AT: "Pick at another reel; nothing moves",
}


def check_ending(path: Path, kind: Kind) -> None:
    *others, last = endings = endings_of(kind)
    if path.suffix.lower() not in endings:
        raise InputError(
            f"{path} cannot be written: for “{KIND_TITLES[kind]}” the name must end in "
            f"{', '.join(others)} or {last}."
        )


def tables_of(content: Content) -> list[Table]:
    """The first is the one that a CSV file holds."""
    return _MAKERS[content.request.kind](content)


def _moves(content: Content) -> list[Table]:
    report = content.moves
    assert report is not None
    done = ["yes" if ticked else "" for ticked in report.standing.done]
    names, has_ids = _batch_cells(report.batches), content.scenario.stock.has_ids
    lines: _Rows = [
        [
            names[at],
            line.number,
            line.step.part,
            line.description,
            line.source,
            line.target,
            line.note,
            "yes" if line.step.settled else "" if line.step.struck else done[at],
            line.label,
            _task(line.step),
            *[line.reel] * has_ids,
        ]
        for at in content.shown_batches
        for line in report.lines[at]
    ]
    batches: _Rows = [
        [
            names[at],
            count_moves(report.batches[at : at + 1]),
            round(report.labour_hours[at] * 60),
            *_figures(content, outcome),
            done[at],
        ]
        for at, outcome in enumerate(report.outcomes)
    ]
    header = ("Batch", "Line", "Part", "Description", "From", "To", "Note", "Done", "No.", "Task")
    titles = ("Batch", "Moves", "Labour (min)", *_figure_titles(content), "Done")
    size = f"{size_text(report.batches)}. {numbering_text(report.batches)}".strip()
    return [
        Table("Moves", (*header, *["Reel"] * has_ids), lines),
        Table("Batches", titles, batches),
        Table("Count", ["The list holds"], [[size]]),
        *_notes(report.doubts),
    ]


def _batch_cells(batches: Sequence[Batch]) -> list[Value]:
    """Numbers where they can be, so that Excel sorts them."""
    names = [name.removeprefix("Batch ") for name in batch_names(batches)]
    return [int(name) if name.isdigit() else name for name in names]


def _task(step: Step) -> str:
    if step.struck:
        return "Struck out"
    return "Put away" if step.is_put_away else _TASKS[step.action]


def _figure_titles(content: Content) -> list[str]:
    period = content.scenario.settings.labour.period
    return [
        "Moves so far",
        "Labour so far (h)",
        "Walk (m a kit)",
        "Walking saved so far (%)",
        f"Time saved so far (h a {period})",
        "Pays back in",
        "Time (min a kit)",
        "Time saved so far (s a kit)",
    ]


def _figures(content: Content, outcome: Outcome) -> list[Value]:
    savings: list[Value] = [
        round(outcome.after.metres_per_kit, 1),
        round(outcome.saving * 100, 1),
        round(outcome.hours_saved, 2),
        payback_text(outcome.payback, content.scenario.settings.labour.period),
        round(outcome.after.seconds_per_kit / 60, 2),
        round(outcome.seconds_saved, 1),
    ]
    shown = [figure if outcome.measured else None for figure in savings]
    return [outcome.moves, round(outcome.labour_hours, 2), *shown]


def _notes(doubts: tuple[str, ...]) -> list[Table]:
    return [Table("Not known", ["Note"], [[doubt] for doubt in doubts])] if doubts else []


def _pick_lists(content: Content) -> list[Table]:
    rows: _Rows = []
    trips: _Rows = []
    left_out: _Rows = []
    stock = content.scenario.stock
    has_ids = stock.has_ids
    has_notes = stock.is_complete or any(r.hold or r.elsewhere or r.line is not None for r in stock)
    for found in content.pick_lists:
        kit = " + ".join(found.boards)
        picks: list[tuple[int | None, Pick]] = []
        for number, trip in enumerate(found.trips, 1):
            trips.append([kit, number, len(trip.picks), round(trip.metres, 1)])
            picks += [(number, pick) for pick in trip.picks]
        picks += [(None, pick) for pick in found.unplaced]
        left_out += [[kit, pick.part, pick.description] for pick in found.on_feeders]
        rows += [
            [
                " + ".join(pick.boards),
                trip_number,
                line,
                pick.location or "No location",
                pick.part,
                pick.description,
                _amount(pick.quantity),
                pick.more_at,
                None,
                *[pick.reel] * has_ids,
                *[pick.note] * has_notes,
            ]
            for line, (trip_number, pick) in enumerate(picks, 1)
        ]
    header = ("Board", "Trip", "Line", "Location", "Part", "Description", "Qty")
    feeders = Table("On feeders, not picked", ("Kit", "Part", "Description"), left_out)
    return [
        Table(
            "Pick lists",
            (*header, "More at", "Picked", *["Reel"] * has_ids, *["Note"] * has_notes),
            rows,
        ),
        Table("Trips", ("Kit", "Trip", "Reels", "Walk (m)"), trips),
        *([feeders] if left_out else []),
    ]


def _labels(content: Content) -> list[Table]:
    rows = [[at.location, ", ".join(at.parts), at.description] for at in content.labels]
    return [Table("Labels", ("Location", "Part", "Description"), rows)]


def _map(content: Content) -> list[Table]:
    zone_of = {cell: zone.name for zone in content.zones for cell in zone.bays}
    bays: _Rows = [
        [rack.name, bay.number, *cell, zone_of.get(cell)]
        for cell, (rack, bay) in content.scenario.floor.bay_at.items()
    ]
    zones: _Rows = [[zone.name, zone.meaning, len(zone.bays)] for zone in content.zones]
    return [
        Table("Bays", ("Rack", "Bay", "Row", "Column", "Zone"), bays),
        Table("Legend", ("Zone", "Meaning", "Bays"), zones),
    ]


def _manager_page(content: Content) -> list[Table]:
    """The figures of a move list or plan come first, as CSV files have always had them."""
    tables = _summary(content, content.summary) if content.summary else []
    steps = recommendation_tables(content.recommendations) if content.recommendations else []
    return [*tables[:1], *steps, *tables[1:]]


def _summary(content: Content, summary: Summary) -> list[Table]:
    period = content.scenario.settings.labour.period
    outcome = summary.outcome
    before, after = outcome.before, outcome.after
    rows: _Rows = [
        [title, round(old, 1), round(new, 1), round(round(old, 1) - round(new, 1), 1)]
        for title, old, new in (
            ("Walk (m a kit)", before.metres_per_kit, after.metres_per_kit),
            (f"Walking (h a {period})", before.walking_hours, after.walking_hours),
            (f"All kitting (h a {period})", before.hours, after.hours),
            ("Time (min a kit)", before.seconds_per_kit / 60, after.seconds_per_kit / 60),
            ("Time (s a kit)", before.seconds_per_kit, after.seconds_per_kit),
        )
    ]
    tables = []
    if summary.stages:
        rows += [
            ["Moves", None, outcome.moves],
            ["Labour of the moves (h)", None, round(outcome.labour_hours, 1)],
            ["Pays back in", None, payback_text(outcome.payback, period)],
        ]
        names = _batch_cells(summary.batches) or range(1, len(summary.stages) + 1)
        stages = [
            [n, *_figures(content, stage)] for n, stage in zip(names, summary.stages, strict=False)
        ]
        tables.append(Table("Batches", ("Batch", *_figure_titles(content)), stages))
    return [
        Table("Summary", ("Figure", summary.before_title, "After", "Saved"), rows),
        *tables,
        Table("Assumptions", ("Assumption", "Value"), summary.assumptions),
        *_notes(summary.doubts),
    ]


def _unused(content: Content) -> list[Table]:
    """A row for each reel."""
    scenario = content.scenario
    unused = unused_parts(scenario, held_layout(scenario.floor, scenario.demand, content.layout))
    stock = stock_in(scenario, content.layout) if scenario.stock.has_ids else None
    rows = [
        [place_text(scenario.floor, reel), part.number, part.description]
        + ([", ".join(own.id for own in stock.at(part.number, reel))] if stock else [])
        for part in map(scenario.demand.part, unused)
        for reel in reels_of(scenario.floor, part.slots, unused[part.number])
    ]
    header = ("Location", "Part", "Description", *["Reel"] * bool(stock))
    return [Table("Parts on no BOM", header, natsorted(rows))]


def _transfers(content: Content) -> list[Table]:
    rows: _Rows = [
        [one.reel.id, one.reel.part, one.source, one.target, _amount(one.reel.quantity)]
        for one in content.transfers
    ]
    return [Table("Transfers", ("reel", "part", "from", "to", "quantity"), rows)]


def _amount(quantity: float | None) -> Value:
    return int(quantity) if quantity is not None and quantity % 1 == 0 else quantity


def _racks(content: Content) -> list[Table]:
    place = partial(
        rack_place_text, content.scenario.floor, length=lambda metres: f"{metres:.2f} m"
    )
    rows: _Rows = [
        [number, name, place(source), place(target), front]
        for number, (name, source, target, front) in enumerate(rack_moves(content.scenario), 1)
    ]
    return [Table("Racks", ("No.", "Rack", "From", "To", "Front to"), rows)]


_MAKERS: Mapping[Kind, Callable[[Content], list[Table]]] = {
    Kind.MOVES: _moves,
    Kind.PICK_LISTS: _pick_lists,
    Kind.LABELS: _labels,
    Kind.MAP: _map,
    Kind.SUMMARY: _manager_page,
    Kind.COMPARISON: comparison_tables,
    Kind.PLAN: lambda content: [plan_table(content.scenario, content.layout)],
    Kind.UNUSED: _unused,
    Kind.TRANSFERS: _transfers,
    Kind.JOB_SHEETS: job_tables,
    Kind.SHORTAGES: shortage_tables,
    Kind.RACKS: _racks,
}
