"""What each piece of paperwork says, for the window and the command line alike."""

from collections.abc import Callable
from dataclasses import replace

from natsort import natsorted

from kitgui.model.demand import Board, name_key
from kitgui.model.errors import InputError
from kitgui.model.faults import demand_faults, floor_faults, layout_faults, refuse
from kitgui.model.layout_edits import parts_by_slot
from kitgui.model.moves import Standing, on_floor, standing_of
from kitgui.model.outcome import Outcome
from kitgui.model.paperwork import (
    BASIS_TITLES,
    JOB_KINDS,
    KIND_TITLES,
    Basis,
    Content,
    Kind,
    Request,
    ShelfLabel,
    Summary,
    bases_of,
)
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.reels import held_layout
from kitgui.model.stock import Stock
from kitgui.model.stock_edits import after_batch, stock_in
from kitgui.model.transfers import layout_before_moves, transfers_of
from kitgui.model.words import counted, some_of
from kitgui.planning.base.assessment import assess, kitting_with
from kitgui.planning.handover.assumptions import assumptions_of
from kitgui.planning.handover.comparison import compared_layouts
from kitgui.planning.handover.job_sheets import jobs_paperwork
from kitgui.planning.handover.pick_lists import make_pick_lists
from kitgui.planning.handover.zones import picks_by_bay, zones_by_family, zones_by_picks
from kitgui.planning.moves.choosing import list_to_plan
from kitgui.planning.moves.payback import report_moves

_LACKS = {
    Basis.TODAY: "Today's layout is not known: import where each part is now.",
    Basis.MOVED: "There is no move list yet: choose the moves first.",
    Basis.PLAN: "There is no plan yet: optimise first.",
}


def content_of(
    scenario: Scenario, request: Request, stopped: Callable[[], bool] = lambda: False
) -> Content:
    """Raises InputError if the scenario lacks what the request needs. Unfinished if `stopped`."""
    kind, known = request.kind, bases_of(scenario, request.kind)
    if kind in JOB_KINDS:  # they need no floor
        jobs = jobs_paperwork(scenario, request)
        return Content(scenario, request, jobs.basis or Basis.TODAY, {}, jobs=jobs)
    refuse(floor_faults(scenario.floor) or demand_faults(scenario.demand))
    basis = request.basis or next(iter(known), Basis.MOVED if kind is Kind.MOVES else Basis.PLAN)
    if kind is Kind.TRANSFERS and not scenario.today:
        raise InputError(_LACKS[Basis.TODAY])
    if basis not in known:
        has = basis in bases_of(scenario, Kind.PLAN)
        unsuited = f"“{KIND_TITLES[kind]}” cannot be made for the layout “{BASIS_TITLES[basis]}”."
        raise InputError(unsuited if has else _LACKS[basis])
    layout = on_floor(scenario.floor, _layout(scenario, basis))
    content = Content(scenario, request, basis, layout)
    match kind:
        case Kind.MOVES:
            return replace(content, moves=report_moves(scenario, scenario.move_list, stopped))
        case Kind.PICK_LISTS:
            lists = make_pick_lists(scenario, layout, _kits(scenario, request), _stock(content))
            return replace(content, pick_lists=tuple(lists))
        case Kind.LABELS:
            return replace(content, labels=_labels(content))
        case Kind.MAP:
            paper = scenario.plan.paper if scenario.plan and basis is Basis.PLAN else None
            if paper and request.by_cluster:
                return replace(content, zones=zones_by_family(scenario, layout))
            return replace(content, zones=zones_by_picks(scenario, layout))
        case Kind.COMPARISON:
            return replace(content, compared=compared_layouts([scenario], stopped))
        case Kind.SUMMARY if basis is not Basis.TODAY:
            return replace(content, summary=_summary(content, stopped))
        case Kind.TRANSFERS:
            return with_transfers(content, _stock(content))
    return content


def with_transfers(content: Content, stock: Stock) -> Content:
    transfers = natsorted(transfers_of(content.scenario, stock), key=lambda one: one.source)
    return replace(content, transfers=tuple(transfers))


def _stock(content: Content) -> Stock:
    """The record as it is in the content's layout."""
    scenario = content.scenario
    if content.basis is Basis.PLAN:
        return stock_in(scenario, content.layout)
    stock = scenario.stock
    if content.basis is Basis.MOVED:
        for batch, done in zip(scenario.move_list, _standing(scenario).done, strict=True):
            stock = stock if done else after_batch(scenario, stock, batch)
    return stock


def planned_layout(scenario: Scenario) -> Layout:
    """Raises InputError unless the scenario has a plan that fits it."""
    if scenario.plan is None:
        raise InputError(_LACKS[Basis.PLAN])
    if misfits := layout_faults(scenario, scenario.plan.layout):
        faults = " ".join(fault.message for fault in misfits)
        raise InputError(f"The plan does not fit the floor and the parts as they are now. {faults}")
    return scenario.plan.layout


def _layout(scenario: Scenario, basis: Basis) -> Layout:
    if basis is Basis.PLAN:
        return planned_layout(scenario)
    return _standing(scenario).end if basis is Basis.MOVED else scenario.today or {}


def _standing(scenario: Scenario) -> Standing:
    try:
        return standing_of(scenario.floor, scenario.today or {}, scenario.move_list)
    except InputError as error:
        raise InputError(f"The move list no longer fits: make a new one. {error}") from error


def _kits(scenario: Scenario, request: Request) -> list[list[Board]]:
    boards = list(scenario.demand.boards)
    if request.boards is not None:
        by_key = {name_key(board.name): board for board in boards}
        if unknown := [name for name in request.boards if name_key(name) not in by_key]:
            known = some_of((board.name for board in boards), 5)
            raise InputError(f"There is no board named {some_of(unknown)}. There are {known}.")
        boards = [by_key[key] for key in dict.fromkeys(map(name_key, request.boards))]
    if not boards:
        raise InputError("Tick the boards that you want a pick list for.")
    return [boards] if request.together else [[board] for board in boards]


def _labels(content: Content) -> tuple[ShelfLabel, ...]:
    scenario, floor = content.scenario, content.scenario.floor
    holders = parts_by_slot(held_layout(floor, scenario.demand, content.layout))
    slots = list(floor.slots)
    if content.request.changed_only:
        if not scenario.today:
            raise InputError(f"Which slots change cannot be told. {_LACKS[Basis.TODAY]}")
        start = scenario.today if content.basis is Basis.PLAN else _standing(scenario).start
        start = layout_before_moves(scenario) if content.basis is Basis.TODAY else start
        before = parts_by_slot(held_layout(floor, scenario.demand, start))
        slots = [s for s in slots if {*before.get(s, ())} != {*holders.get(s, ())}]
        if not slots:
            raise InputError("No slot changes, so no new label is needed.")
    labels = []
    for slot in natsorted(slots, key=floor.code):
        parts = tuple(holders.get(slot, ()))
        description = scenario.demand.part(parts[0]).description if len(parts) == 1 else ""
        labels.append(ShelfLabel(floor.code(slot), parts, description))
    return tuple(labels)


def _summary(content: Content, stopped: Callable[[], bool]) -> Summary:
    scenario = content.scenario
    if scenario.today:
        batches = scenario.move_list
        if content.basis is Basis.PLAN:
            batches = list_to_plan(scenario, content.layout, stopped)
        report = report_moves(scenario, batches, stopped)
        assert report.total is not None
        start, outcome = report.standing.start, report.total
        title = "Before" if any(report.standing.done) else "Today"
        summary = _summed_up(content, title, start, outcome, report.outcomes, report.doubts)
        return replace(summary, batches=report.batches)
    found = assess(scenario)
    if found.reference not in found.layouts:
        raise InputError(f"There is nothing to compare the plan with. {_LACKS[Basis.TODAY]}")
    start = found.layouts[found.reference]
    outcome = Outcome(0, 0.0, kitting_with(scenario, start), kitting_with(scenario, content.layout))
    doubt = (
        "Today's layout is not known. The plan is compared with storing the most-picked parts "
        "nearest, and neither the moves nor their payback can be told."
    )
    return _summed_up(content, str(found.reference), start, outcome, (), (doubt,))


def _summed_up(
    content: Content,
    title: str,
    start: Layout,
    outcome: Outcome,
    stages: tuple[Outcome, ...],
    doubts: tuple[str, ...],
) -> Summary:
    scenario = content.scenario
    before = picks_by_bay(scenario, on_floor(scenario.floor, start))
    boards = scenario.demand.boards
    if guessed := sum(not board.builds_known for board in boards):
        doubts += (f"The builds of {counted(guessed, 'board')} were not given, and are a guess.",)
    picks = before, picks_by_bay(scenario, content.layout)
    return Summary(title, outcome, stages, picks, assumptions_of(scenario), doubts)
