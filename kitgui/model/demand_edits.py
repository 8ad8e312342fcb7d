"""Changes to boards and parts. Each keeps one spelling for each part throughout a scenario."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from operator import itemgetter
from typing import NamedTuple

from kitgui.model.demand import Board, Demand, Line, Part, clean_text, name_key, plain_forms
from kitgui.model.dry_storage import with_dry_classes
from kitgui.model.errors import InputError
from kitgui.model.jobs.export_change import JobsChange
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.schedule import Job
from kitgui.model.stock import StockReel
from kitgui.model.stock_import import StockChange, plain_reels

MOST_SLOTS = 100  # for one part
LARGEST = 1e9  # builds or quantity


class Details(NamedTuple):
    """What is said about a part. None leaves it as it is."""

    description: str | None = None
    slots: int | None = None
    storage_class: str | None = None
    needs_dry: bool | None = None

    def over(self, other: "Details | Part") -> "Details":
        return Details(
            other.description if self.description is None else self.description,
            other.slots if self.slots is None else self.slots,
            other.storage_class if self.storage_class is None else self.storage_class,
            other.needs_dry if self.needs_dry is None else self.needs_dry,
        )


@dataclass(frozen=True)
class Update:
    """What an import brings. Names may be spelled in any way, and lines may repeat."""

    boards: tuple[Board, ...] = ()  # each replaces the board of its name
    builds: Mapping[str, float] = field(default_factory=dict)
    descriptions: Mapping[str, str] = field(default_factory=dict)  # for parts that have none
    details: Mapping[str, Details] = field(default_factory=dict)
    today: Layout | None = None
    whole_layout: bool = False  # otherwise parts that `today` does not name stay where they are
    jobs: tuple[Job, ...] = ()  # an export of the orders, which `JobsChange` matches
    reels: tuple[StockReel, ...] | None = None  # the rows of a stock list, in place of `today`


class Change(NamedTuple):
    """One difference between a board and the one that replaces it."""

    board: str
    part: str  # "" for the board's builds
    before: float | None  # None: it was not on the board
    after: float | None


class Spellings(dict[str, str]):
    """Gives for any spelling of a name the one that was seen first."""

    def __init__(self, known: Iterable[str] = ()) -> None:
        self._by_key: dict[str, str] = {}
        for name in dict.fromkeys(known):
            self[name] = self._by_key.setdefault(self._key(clean_text(name)), name)

    def __missing__(self, name: str) -> str:
        text = clean_text(name)
        self[name] = spelling = self._by_key.setdefault(self._key(text), text)
        return spelling

    def add_alias(self, alias: str, name: str) -> None:
        self._by_key.setdefault(self._key(clean_text(alias)), name)

    @staticmethod
    def _key(cleaned: str) -> str:
        return plain_forms(cleaned).casefold().replace("- ", "-").replace(" -", "-")


def part_spellings(scenario: Scenario) -> Spellings:
    planned = scenario.plan.layout if scenario.plan else ()
    return Spellings(
        [*scenario.stored_parts, *planned, *scenario.demand.part_list, *scenario.stock.reels]
    )


def updated(scenario: Scenario, update: Update) -> Scenario:
    """With all that the update brings. `import_change` lets the user take or leave each group."""
    parts = part_spellings(scenario)
    after = with_boards_and_jobs(scenario, update, parts)
    change = stock_change(after, update, parts)
    return change.applied(after) if change else after


def with_boards_and_jobs(scenario: Scenario, update: Update, parts: Spellings) -> Scenario:
    demand = scenario.demand
    names, boards = board_spellings(demand), dict(demand.board_by_name)
    for board in update.boards:
        old = boards.get(names[board.name]) or replace(board, name=names[board.name])
        given = board if board.builds_known else old
        boards[old.name] = replace(
            old, lines=_merged(board, parts), builds=given.builds, builds_known=given.builds_known
        )
    for given_name, builds in update.builds.items():
        if (name := names[given_name]) in boards:
            boards[name] = replace(boards[name], builds=builds, builds_known=True)
    part_list = _part_list(scenario, update, parts)
    if update.boards or update.builds or part_list != demand.part_list:  # else its sums still hold
        demand = replace(demand, boards=tuple(boards.values()), part_list=part_list)
    schedule = scenario.schedule
    if update.jobs:
        schedule = JobsChange(schedule, update.jobs).applied(schedule)
    after = replace(scenario, demand=demand, schedule=schedule)
    return with_dry_classes(after) if update.details else after


def stock_change(scenario: Scenario, update: Update, parts: Spellings) -> StockChange | None:
    reels = update.reels
    if reels is None and update.today is not None:
        reels = plain_reels(update.today)
    if reels is None:
        return None
    spelled = [r if parts[r.part] == r.part else r._replace(part=parts[r.part]) for r in reels]
    return StockChange(scenario, spelled, is_whole=update.whole_layout)


def board_spellings(demand: Demand) -> Spellings:
    """A board that the user has renamed is found under its old name too."""
    names = Spellings(demand.board_by_name)
    for board in demand.boards:
        if board.imported_as:
            names.add_alias(board.imported_as, board.name)
    return names


def _merged(board: Board, parts: Spellings) -> tuple[Line, ...]:
    lines, spelled = board.lines, tuple(map(parts.__getitem__, board.parts))
    whole = all(float(count).is_integer() for count in {*map(itemgetter(1), lines)})
    if whole and spelled == board.parts and len({*spelled}) == len(lines):
        return lines
    quantities: dict[str, float] = {}
    for name, quantity in lines:
        part = parts[name]
        quantities[part] = quantities.get(part, 0.0) + quantity
    return tuple(Line(part, float(f"{quantity:.12g}")) for part, quantity in quantities.items())


def _part_list(scenario: Scenario, update: Update, parts: Spellings) -> dict[str, Part]:
    listed = dict(scenario.demand.part_list)
    classes = Spellings(rack.storage_class for rack in scenario.floor.racks)
    for name, description in update.descriptions.items():
        part = listed.get(parts[name]) or Part(parts[name])
        if not (part.description or "description" in part.typed):
            listed[part.number] = replace(part, description=description)
    for name, details in update.details.items():
        if details != Details():
            number = parts[name]
            old = listed.get(number) or Part(number)
            typed = {name.replace("plain_rack", "storage_class") for name in old.typed}
            new = details._replace(**dict.fromkeys(typed & {*Details._fields})).over(old)
            listed[number] = Part(
                number,
                new.description or "",
                new.slots or 1,
                classes[new.storage_class or ""],
                old.plain_rack and not new.storage_class,
                old.typed,
                bool(new.needs_dry),
            )
    return listed


def changes(before: Demand, after: Demand) -> list[Change]:
    """How the boards that are in both differ."""
    found = []
    for new in after.boards:
        old = before.board_by_name.get(new.name, new)
        if old is new:
            continue
        if old.builds != new.builds:
            found.append(Change(new.name, "", old.builds, new.builds))
        had, has = dict(old.lines), dict(new.lines)
        found += [
            Change(new.name, part, had.get(part), has.get(part))
            for part in had | has
            if had.get(part) != has.get(part)
        ]
    return found


def with_boards(scenario: Scenario, boards: Iterable[Board]) -> Scenario:
    return replace(scenario, demand=replace(scenario.demand, boards=tuple(boards)))


def with_scaled_builds(scenario: Scenario, names: Collection[str], factor: float) -> Scenario:
    return with_boards(
        scenario,
        (
            replace(board, builds=float(f"{board.builds * factor:.12g}"))
            if board.name in names
            else board
            for board in scenario.demand.boards
        ),
    )


def with_board_renamed(scenario: Scenario, old: str, typed: str) -> Scenario:
    new, boards = clean_text(typed), scenario.demand.boards
    if not new:
        raise InputError("A board needs a name.")
    if any(board.name != old and name_key(board.name) == name_key(new) for board in boards):
        raise InputError(f"There is already a board named {new}.")
    renamed = with_boards(
        scenario,
        (
            replace(b, name=new, imported_as=b.imported_as or old) if b.name == old else b
            for b in boards
        ),
    )
    plan = scenario.plan
    if plan and plan.made_for == scenario.fingerprint:  # a new name does not outdate a plan
        plan = replace(plan, made_for=renamed.fingerprint)
    if plan and (paper := plan.paper):
        clusters = {new if name == old else name: n for name, n in paper.clustering.boards.items()}
        clustering = replace(paper.clustering, boards=clusters)
        plan = replace(plan, paper=replace(paper, clustering=clustering))
    jobs = (replace(job, board=new) if job.board == old else job for job in scenario.schedule.jobs)
    lines = {
        new if board == old else board: own for board, own in scenario.schedule.board_lines.items()
    }
    schedule = replace(scenario.schedule, jobs=tuple(jobs), board_lines=lines)
    return replace(renamed, plan=plan, schedule=schedule)


def with_quantity(
    scenario: Scenario, name: str, typed_part: str, quantity: float | None
) -> Scenario:
    """A quantity of 0 takes the part off the board. None only sees that it is on it."""
    part, board = part_spellings(scenario)[typed_part], scenario.demand.board_by_name[name]
    if not part:
        raise InputError("A part needs a number.")
    quantities = dict(board.lines)
    quantities[part] = quantities.get(part, 1.0) if quantity is None else quantity
    new = replace(board, lines=tuple(Line(p, count) for p, count in quantities.items() if count))
    if not new.lines:
        raise InputError(f"{part} is the last part of {name}. Remove the board instead.")
    return with_boards(scenario, (new if b is board else b for b in scenario.demand.boards))
