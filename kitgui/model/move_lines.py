"""A move list in words, the same on screen, on paper and in a workbook."""

from collections.abc import Sequence
from dataclasses import dataclass

from kitgui.model.floor import Floor, Slot
from kitgui.model.layout_edits import parts_by_slot
from kitgui.model.moves import Action, Batch, Standing, Step, moves_of, on_floor
from kitgui.model.outcome import Outcome
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of

CART, UNKNOWN = "Cart", "Unknown"


@dataclass(frozen=True)
class MoveLine:
    number: int  # through the whole list
    step: Step
    description: str
    source: str
    target: str
    note: str


@dataclass(frozen=True)
class MoveReport:
    batches: tuple[Batch, ...]
    standing: Standing
    lines: tuple[tuple[MoveLine, ...], ...]  # for each batch
    labour_hours: tuple[float, ...]  # of each batch alone
    doubts: tuple[str, ...]  # what the list cannot know
    # Of all batches up to each one. While they are being measured, the later ones are missing.
    outcomes: tuple[Outcome, ...] = ()
    total: Outcome | None = None


def place_text(floor: Floor, slots: Sequence[Slot]) -> str:
    return ", ".join(map(floor.code, slots))


def lines_of(
    scenario: Scenario, batches: Sequence[Batch], standing: Standing
) -> tuple[tuple[MoveLine, ...], ...]:
    floor, holders = scenario.floor, parts_by_slot(standing.start)
    last_batch = {step.part: n for n, batch in enumerate(batches, 1) for step in batch}
    moved: set[str] = set()
    found, number = [], 0
    for batch_number, batch in enumerate(batches, 1):
        lines = []
        for number, step in enumerate(batch, number + 1):  # noqa: B020
            notes = []
            if step.part not in moved:
                sharers = {other for slot in step.source for other in holders[slot]} - {step.part}
                notes = _source_notes(scenario, step, sorted(sharers - moved))
                moved.add(step.part)
            if step.action is not Action.TO_CART and last_batch[step.part] > batch_number:
                notes.append(f"Moves again in batch {last_batch[step.part]}.")
            lines.append(
                MoveLine(
                    number,
                    step,
                    scenario.demand.part(step.part).description,
                    CART
                    if step.action is Action.FROM_CART
                    else place_text(floor, step.source) or UNKNOWN,
                    CART if step.action is Action.TO_CART else place_text(floor, step.target),
                    " ".join(notes),
                )
            )
        found.append(tuple(lines))
    return tuple(found)


def doubts_of(scenario: Scenario, batches: Sequence[Batch], standing: Standing) -> tuple[str, ...]:
    start = on_floor(scenario.floor, standing.start)
    doubts = []
    if lost := [part for part in scenario.demand.picks if part not in start]:
        doubts.append(
            f"{counted(len(lost), 'part has', 'parts have')} no known location ({some_of(lost)}), "
            "so a slot that is taken for free may hold one. Today's walk leaves them out: the "
            "real saving may be larger than shown, and the time to find them is not counted."
        )
    steps = [step for batch in batches for step in moves_of(batch)]
    if scattered := [step.part for step in steps if len(step.source) > len(step.target)]:
        doubts.append(
            f"{counted(len(scattered), 'part is', 'parts are')} gathered from several slots "
            f"({some_of(scattered)}). Whether all the reels fit in the new place is not known."
        )
    holders = parts_by_slot(start)
    left = dict.fromkeys(slot for step in steps for slot in step.source)
    if shared := [scenario.floor.code(slot) for slot in left if len(holders.get(slot, ())) > 1]:
        doubts.append(
            f"{counted(len(shared), 'slot is', 'slots are')} on record with more than one part "
            f"({some_of(shared)}). If that record is wrong, the reel is somewhere else."
        )
    return tuple(doubts)


def _source_notes(scenario: Scenario, step: Step, sharers: list[str]) -> list[str]:
    notes = {
        "No location on record: find it first.": not step.source,
        f"Gather it from {len(step.source)} slots.": len(step.source) > len(step.target),
        f"It takes {len(step.target)} slots.": len(step.target) > 1,
        f"Leave {some_of(sharers)} in the slot.": bool(sharers),
        "On no BOM.": step.part not in scenario.demand.picks,
    }
    return [note for note, applies in notes.items() if applies]
