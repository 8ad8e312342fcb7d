"""Values for the fields of the schedule, which version 1 of the project format lacks."""

from dataclasses import replace

from kitgui.model.schedule import Job, Schedule


def with_schedule_fields(scenario):
    job = Job("WO-1", "基板 2", "2026-12-21", "SMT 1", True, True, ("R1", "C2"), ("U3",))
    schedule = Schedule((job,), {"SMT 1": 90}, {"SMT 1": frozenset({"R1", "C2"})}, {"dry": False})
    return replace(scenario, schedule=schedule)
