"""A move list in words, the same on screen, on paper and in a workbook."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from kitgui.model.codes import letters
from kitgui.model.errors import InputError
from kitgui.model.floor import Floor, Slot
from kitgui.model.layout_edits import parts_by_slot
from kitgui.model.moves import (
    Action,
    Batch,
    Standing,
    Step,
    batch_names,
    count_moves,
    live_steps,
    moves_of,
    on_floor,
    reel_numbers,
    standing_of,
)
from kitgui.model.outcome import Outcome
from kitgui.model.project import Scenario
from kitgui.model.schedule import line_name
from kitgui.model.stock import StockReel, location_text
from kitgui.model.words import counted, some_of

CART, UNKNOWN = "Cart", "Unknown"
_NEW = "New part"


@dataclass(frozen=True)
class MoveLine:
    """A step as it is read."""

    number: int  # through the whole list
    step: Step
    description: str
    source: str
    target: str
    note: str
    label: str = ""  # 7 for a move, 7a and 7b for its halves, N1 for a put-away, P1 for a pick

    @property
    def reel(self) -> str:
        return ", ".join(self.step.reel_ids)


@dataclass(frozen=True)
class MoveReport:
    """A move list with its lines, its labour and its savings."""

    batches: tuple[Batch, ...]
    standing: Standing
    lines: tuple[tuple[MoveLine, ...], ...]  # for each batch
    labour_hours: tuple[float, ...]  # of each batch alone
    doubts: tuple[str, ...]  # what the list cannot know
    # Of all batches up to each one. While they are being measured, the later ones are missing.
    outcomes: tuple[Outcome, ...] = ()
    total: Outcome | None = None


def place_text(floor: Floor, slots: Sequence[Slot]) -> str:
    return ", ".join(location_text(floor, slot) for slot in slots)


def count_other_steps(batches: Sequence[Batch]) -> tuple[int, int]:
    """Put-aways, and changes of the picked reel."""
    steps = [step for batch in batches for step in live_steps(batch)]
    picks = sum(step.action is Action.PICK_AT for step in steps)
    return sum(step.is_put_away for step in steps), picks


def size_text(batches: Sequence[Batch]) -> str:
    """'50 moves', or what a list with no move holds."""
    moves, (put_aways, picks) = count_moves(batches), count_other_steps(batches)
    if moves or not batches:
        return counted(moves, "move")
    sizes = [_put_away_text(batches, put_aways)] if put_aways else []
    sizes += [f"{counted(picks, 'part')} to pick at another reel"] if picks else []
    return " and ".join(sizes) or "nothing left to do"


def _put_away_text(batches: Sequence[Batch], count: int) -> str:
    noun = "reel" if any(step.origin for batch in batches for step in batch) else "new part"
    return f"{counted(count, noun)} to put away"


def batch_size_text(batch: Batch) -> str:
    """As `size_text`, under a heading that has the batch's name."""
    live = live_steps(batch)
    return f"{len(live):,} to put away" if live and live[0].is_put_away else size_text([batch])


def numbering_text(batches: Sequence[Batch]) -> str:
    """Why there are more lines than moves. Empty if there are not."""
    moves, (put_aways, picks) = count_moves(batches), count_other_steps(batches)
    lines = Counter(_reels_of_lines(batches))
    sentences = []
    if waiting := sum(count > 1 for count in lines.values()):
        marks = "" if _is_numbered_by_line(batches) else " (a, b)"
        reels = counted(waiting, "reel that waits has", "reels that wait have")
        sentences.append(f"{reels} more than one line{marks}.")
    others = [f"{_put_away_text(batches, put_aways)} (N)"] if put_aways else []
    others += [f"{counted(picks, 'part')} to pick at another reel (P)"] if picks else []
    if moves and others:
        sentences.append(f"Not counted as moves: {' and '.join(others)}.")
    closed = [step for batch in batches for step in batch if not step.is_live]
    if struck := sum(bool(step.struck) for step in closed):
        sentences.append(f"{counted(struck, 'line is', 'lines are')} struck out.")
    if settled := len(closed) - struck:
        sentences.append(f"{counted(settled, 'other line is', 'other lines are')} done already.")
    return " ".join(sentences)


def review_text(before: Scenario, after: Scenario) -> str:
    """What an import does to the open move list. Empty if it does nothing."""
    try:
        (was_open, was_struck), (still_open, struck) = map(_open_and_struck, (before, after))
    except InputError:
        return ""
    done, struck = was_open - still_open - (struck - was_struck), struck - was_struck
    news = [f"{done:,} shown as done"] if done > 0 else []
    news += [f"{struck:,} struck out"] if struck else []
    if not news:
        return ""
    advice = " Print the list again, or strike those lines out by hand." if struck else ""
    return f"Lines of the move list: {', '.join(news)}, {still_open:,} still to do.{advice}"


def _open_and_struck(scenario: Scenario) -> tuple[int, int]:
    batches = scenario.move_list
    if not batches:
        return 0, 0
    done = standing_of(scenario.floor, scenario.today or {}, batches).done
    waiting = (live_steps(b) for b, is_done in zip(batches, done, strict=True) if not is_done)
    return sum(map(len, waiting)), sum(bool(step.struck) for batch in batches for step in batch)


def lines_of(
    scenario: Scenario, batches: Sequence[Batch], standing: Standing
) -> tuple[tuple[MoveLine, ...], ...]:
    floor, labels, notes = scenario.floor, _labels(batches), _notes(scenario, batches, standing)
    numbers = iter(range(1, sum(map(len, batches)) + 1))

    def line(step: Step) -> MoveLine:
        source = place_text(floor, step.source) or step.origin
        source = source or (_NEW if step.is_put_away else UNKNOWN)
        source = (step.is_live and _line_of(scenario, step)) or source
        return MoveLine(
            next(numbers),
            step,
            scenario.demand.part(step.part).description,
            CART if step.action is Action.FROM_CART else source,
            CART if step.action is Action.TO_CART else place_text(floor, step.target),
            next(notes),
            next(labels),
        )

    return tuple(tuple(map(line, batch)) for batch in batches)


def doubts_of(scenario: Scenario, batches: Sequence[Batch], standing: Standing) -> tuple[str, ...]:
    start = on_floor(scenario.floor, standing.start)
    doubts = []
    picked = dict.fromkeys(part for board in scenario.demand.kits for part in board.parts)
    known = scenario.stock.is_complete
    if lost := [p for p in picked if not (known or p in start or p in scenario.stock.reels)]:
        doubts.append(
            f"{counted(len(lost), 'part has', 'parts have')} no known location ({some_of(lost)}), "
            "so a slot that is taken for free may hold one. Today's walk leaves them out: the "
            "real saving may be larger than shown, and the time to find them is not counted."
        )
    steps = [step for batch in batches for step in moves_of(batch)]
    if gathered := dict.fromkeys(step.part for step in _gathering(steps, standing)):
        doubts.append(
            f"{counted(len(gathered), 'part is', 'parts are')} gathered from several slots "
            f"({some_of(gathered)}). Whether all the reels fit in the new place is not known."
        )
    holders = parts_by_slot(start)
    left = dict.fromkeys(slot for step in steps for slot in step.source)
    if shared := [scenario.floor.code(slot) for slot in left if len(holders.get(slot, ())) > 1]:
        doubts.append(
            f"{counted(len(shared), 'slot is', 'slots are')} on record with more than one part "
            f"({some_of(shared)}). If that record is wrong, the reel is somewhere else."
        )
    return tuple(doubts)


def _is_numbered_by_line(batches: Sequence[Batch]) -> bool:
    """As lists of format 1 were printed."""
    return any(step.found_at is None for batch in batches for step in batch)


def _reels_of_lines(batches: Sequence[Batch]) -> list[int]:
    """For each line of a move, the number of its reel."""
    numbers = reel_numbers(batches)
    return [numbers[step.part, step.source] for batch in batches for step in batch if step.is_move]


def _labels(batches: Sequence[Batch]) -> Iterator[str]:
    reels = _reels_of_lines(batches)
    if _is_numbered_by_line(batches):
        reels = list(range(1, len(reels) + 1))
    lines, numbers = Counter(reels), iter(reels)
    seen: Counter[object] = Counter()
    for step in (step for batch in batches for step in batch):
        if step.is_move:
            number = next(numbers)
            seen[number] += 1
            yield f"{number}{letters(seen[number]).lower() if lines[number] > 1 else ''}"
        else:
            mark = "N" if step.is_put_away else "P"
            seen[mark] += 1
            yield f"{mark}{seen[mark]}"


def _gathering(moves: Sequence[Step], standing: Standing) -> dict[Step, None]:
    """The moves that put a reel with another of its part."""
    left = {(step.part, slot) for step in moves for slot in step.source}
    arrived: set[tuple[str, Slot]] = set()
    found: dict[Step, None] = {}
    for step in moves:
        place = step.part, step.target[0]
        own = {(step.part, slot) for slot in standing.start.get(step.part, ())} - left
        stays = any((step.part, slot) in own for slot in step.target)
        if stays or place in arrived or len(step.source) > len(step.target):
            found[step] = None
        arrived.add(place)
    return found


def _notes(scenario: Scenario, batches: Sequence[Batch], standing: Standing) -> Iterator[str]:
    """For each line."""
    holders = {slot: {*parts} for slot, parts in parts_by_slot(standing.start).items()}
    gathering = _gathering([step for batch in batches for step in moves_of(batch)], standing)
    numbers, names = reel_numbers(batches), batch_names(batches)
    last_batch = {
        numbers[step.part, step.source]: name
        for name, batch in zip(names, batches, strict=True)
        for step in batch
        if step.is_move
    }
    lifted: set[int | None] = set()
    for name, batch in zip(names, batches, strict=True):
        for step in batch:
            if not step.is_live:
                yield f"Do not do this: {step.struck}." if step.struck else "Done already."
                continue
            number = numbers[step.part, step.source] if step.is_move else None
            notes = []
            if step.is_put_away or (number and number not in lifted):
                for slot in step.source:
                    holders.get(slot, set()).discard(step.part)
                sharers = {other for slot in step.source for other in holders.get(slot, ())}
                notes = _source_notes(scenario, step, sorted(sharers))
                lifted.add(number)
            if number and step.action is not Action.TO_CART:
                if step in gathering and len(step.source) <= len(step.target):
                    notes.append("Put it with the part's other reel.")
                if last_batch[number] != name:
                    notes.append(f"Moves again in {last_batch[number].lower()}.")
            yield " ".join([*_absence_notes(scenario, step), *notes])


def _reels_of(scenario: Scenario, step: Step) -> list[StockReel]:
    """Those that the step carries, whether it is done or not."""
    reels = scenario.stock.reels.get(step.part, ()) if step.action is not Action.PICK_AT else ()
    if step.reel_ids:
        return [reel for reel in reels if reel.id in step.reel_ids]
    return [reel for reel in reels if not {*step.source, *step.target}.isdisjoint(reel.slots)]


def _line_of(scenario: Scenario, step: Step) -> str:
    """'Line 1' if that is where all its reels are."""
    lines = [reel.line for reel in _reels_of(scenario, step)]
    name = line_name(lines[0]) if lines and None not in lines and lines[0] is not None else ""
    return name[:1].upper() + name[1:]


def _absence_notes(scenario: Scenario, step: Step) -> list[str]:
    """For a reel that is not in its slot to be fetched."""
    reels = _reels_of(scenario, step)
    if reels and all(reel.is_empty for reel in reels):
        return ["Not in stock: carry nothing."]
    if _line_of(scenario, step):
        return ["Carry nothing: it goes back from the line to the new slot."]
    out = [reel.id or "One reel" for reel in reels if reel.line is not None]
    return [f"{some_of(out)} is on a line: leave it there."] if out else []


def _source_notes(scenario: Scenario, step: Step, sharers: list[str]) -> list[str]:
    others = step.source and not {*step.source}.issuperset(step.found_at or ())
    notes = {
        "No location on record: find it first.": not step.source and not step.is_put_away,
        "Only this reel of the part.": bool(others),
        f"Gather it from {len(step.source)} slots.": len(step.source) > len(step.target),
        f"It takes {len(step.target)} slots.": len(step.target) > 1,
        f"Leave {some_of(sharers)} in the slot.": bool(sharers),
        "On no BOM.": step.part not in scenario.demand.picks,
    }
    return [note for note, applies in notes.items() if applies]
