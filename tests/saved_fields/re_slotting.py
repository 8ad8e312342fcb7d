"""Values for the fields of re-slotting, which version 2 of the project format lacks."""

from dataclasses import replace

from kitgui.model.floor import Slot
from kitgui.model.re_slotting.job_moves import JobMoves
from kitgui.model.reels import ReelMove


def with_re_slotting_fields(scenario):
    move = ReelMove("R1", (Slot(2, 3, 1, 1),), (Slot(4, 1, 1, 1),))
    jobs = tuple(replace(j, new_slots=JobMoves((move,), (move,))) for j in scenario.schedule.jobs)
    schedule = replace(scenario.schedule, jobs=jobs, re_slots=True, extra_moves=3)
    return replace(scenario, schedule=schedule)
