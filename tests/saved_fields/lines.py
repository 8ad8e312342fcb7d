"""Values for the fields of several lines and of sheets, which version 2 of the format lacks."""

from dataclasses import replace

from kitgui.model.floor import Slot
from kitgui.model.job_sheet import Handling, Sheet, SheetRow


def with_line_fields(scenario):
    here, there = (Slot(2, 3, 1, 1),), (Slot(4, 1, 1, 1),)
    row = SheetRow(
        "R1",
        Handling.SPLIT,
        "R-7",
        here,
        "Cage",
        "SMT 2",
        "WO-0",
        40.0,
        True,
        "R-7/S1",
        90.0,
        there,
    )
    sheet = Sheet("基板 2", "Mon", "SMT 1", 20.0, (row,), (row,), (row,), 6.5, 9.0, 2, True)
    jobs = tuple(
        replace(
            job,
            typed=True,
            edited=frozenset({"line"}),
            line_chosen=True,
            kit_picked=True,
            sheet=sheet,
            versions=2,
            bookings=(3, 4),
        )
        for job in scenario.schedule.jobs
    )
    schedule = replace(
        scenario.schedule,
        jobs=jobs,
        named_lines=("SMT 2",),
        line_hours={"SMT 1": 7.5},
        ahead=frozenset({"SMT 1"}),
        board_lines={"基板 2": frozenset({"SMT 1"})},
        free_lines=True,
        reels=2,
        feeder_loss=0.02,
        days=("Fri", "Mon"),
    )
    return replace(scenario, schedule=schedule)
