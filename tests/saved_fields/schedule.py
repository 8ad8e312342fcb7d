"""Values for the fields of the schedule, which version 1 of the project format lacks."""

from dataclasses import replace

from kitgui.model.schedule import Job, Schedule


def with_schedule_fields(scenario):
    return replace(scenario, schedule=Schedule((Job("WO-1", "基板 2", "2026-12-21", "SMT 1"),)))
