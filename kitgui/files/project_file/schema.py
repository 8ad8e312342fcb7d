"""The current version of the project format, key by key.

Any change here needs a step in `upgrades`. Work in progress must be saved too, so only what the
model cannot hold is refused: a floor may lack its I/O point, and a plan may name lost slots.
"""

from collections import Counter
from collections.abc import Hashable, Iterable

from kitgui.files.project_file.forms import (
    BYTES,
    FLAG,
    TEXT,
    Malformed,
    by_name,
    choice,
    listed,
    number,
    optional,
    record,
    remembered,
    row,
    unordered,
    whole,
)
from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.floor import MAX_SIDE, MAX_SLOTS, Bay, Facing, Floor, Rack, Slot
from kitgui.model.moves import Action, Step
from kitgui.model.plan import Clustering, Curve, PaperPlan, Plan
from kitgui.model.project import Project, Scenario, Underlay
from kitgui.model.settings import (
    Allocation,
    CommonArea,
    Labour,
    Method,
    Objective,
    PaperSettings,
    RoutePolicy,
    Settings,
)
from kitgui.model.words import cell_name


def _once_each(what: str, values: Iterable[Hashable]) -> None:
    for value, count in Counter(values).items():
        if count > 1:
            raise Malformed(f"has the {what} {value} twice")


def _check_rack(rack: Rack) -> None:
    numbers = [bay.number for bay in rack.bays]
    if not numbers:
        raise Malformed("has no bays")
    if numbers != sorted(set(numbers)):
        raise Malformed("has bays whose numbers do not rise")


def _check_floor(floor: Floor) -> None:
    _once_each("rack id", (rack.id for rack in floor.racks))
    bays = [bay.cell for rack in floor.racks for bay in rack.bays]
    _once_each("bay at", map(cell_name, bays))
    for cell in (*bays, *floor.walls, floor.io):
        if cell and not floor.contains(cell):
            raise Malformed(f"has something outside its grid, at {cell_name(cell)}")


def _check_project(project: Project) -> None:
    if not project.scenarios:
        raise Malformed("there is no scenario")
    names = Counter(scenario.name for scenario in project.scenarios)
    if len(names) < len(project.scenarios):
        raise Malformed(f"two scenarios are named {names.most_common(1)[0][0]}")


_COUNT, _AMOUNT, _SHARE, _POSITIVE = whole(0), number(0), number(0, 1), number(1e-9)
_ORDINAL = whole(1, 2**31 - 1)

_CELL = row(lambda *cell: cell, row=_ORDINAL, column=_ORDINAL)
_SLOT = row(Slot, rack=whole(), bay=_ORDINAL, shelf=_ORDINAL, position=_ORDINAL)
_LAYOUT = by_name(listed(_SLOT))

_NUMBERING = record(
    Numbering,
    separator=TEXT,
    start=whole(),
    padding=whole(0, 1000),
    backwards=FLAG,
    in_letters=FLAG,
    shown=FLAG,
)
_RACK = record(
    Rack,
    _check_rack,
    id=whole(),
    name=TEXT,
    bays=listed(record(Bay, number=_ORDINAL, cell=_CELL, facing=choice(Facing))),
    shelves=whole(1, MAX_SLOTS),
    positions=whole(1, MAX_SLOTS),
    storage_class=TEXT,
    codes=record(CodePattern, prefix=TEXT, bay=_NUMBERING, shelf=_NUMBERING, position=_NUMBERING),
    blocked=unordered(row(lambda *slot: slot, bay=_ORDINAL, shelf=_ORDINAL, position=_ORDINAL)),
)
_FLOOR = record(
    Floor,
    _check_floor,
    rows=whole(1, MAX_SIDE),
    columns=whole(1, MAX_SIDE),
    cell_m=_POSITIVE,
    walls=unordered(_CELL),
    io=optional(_CELL),
    racks=listed(_RACK),
    last_rack_id=_COUNT,
)

_BOARD = record(
    Board,
    lambda board: _once_each("part", board.parts),
    name=TEXT,
    lines=listed(row(Line, part=TEXT, quantity=number())),
    builds=_AMOUNT,
    builds_known=FLAG,
)
_PART = record(Part, number=TEXT, description=TEXT, slots=_ORDINAL, storage_class=TEXT)
_DEMAND = record(
    Demand,
    lambda demand: _once_each("board", (board.name for board in demand.boards)),
    boards=listed(_BOARD),
    part_list=by_name(_PART),
)

_PAPER_SETTINGS = record(
    PaperSettings,
    objective=choice(Objective),
    beta=optional(_SHARE),
    clusters=optional(_COUNT),
    curve=optional(TEXT),
    plain_ga=FLAG,
    adjusted_coi=FLAG,
    allocation=choice(Allocation),
    common_slots=_COUNT,
    common_area=choice(CommonArea),
)
_LABOUR = record(
    Labour,
    walking_speed=_POSITIVE,
    seconds_per_stop=_AMOUNT,
    seconds_per_reel=_AMOUNT,
    put_back=FLAG,
    seconds_per_move=_AMOUNT,
    cart_reels=_COUNT,
    period=TEXT,
)
_SETTINGS = record(
    Settings,
    method=choice(Method),
    seconds=_AMOUNT,
    iterations=optional(_COUNT),
    seed=whole(),
    max_moves=optional(_COUNT),
    count_stop_time=FLAG,
    route_policy=choice(RoutePolicy),
    paper=_PAPER_SETTINGS,
    labour=_LABOUR,
)

_CLUSTERING = record(
    Clustering,
    boards=by_name(_COUNT),
    parts=by_name(_COUNT),
    score=number(),
    objective=choice(Objective),
    beta=_SHARE,
)
_CURVE = record(Curve, name=TEXT, strands=listed(listed(_CELL)))
_PLAN = record(
    Plan,
    layout=_LAYOUT,
    method=choice(Method),
    paper=optional(record(PaperPlan, layout=_LAYOUT, clustering=_CLUSTERING, curve=_CURVE)),
    made_for=TEXT,
)

_STEP = record(Step, part=TEXT, source=listed(_SLOT), target=listed(_SLOT), action=choice(Action))
_UNDERLAY = record(
    Underlay, png=BYTES, width=_POSITIVE, left=number(), top=number(), opacity=_SHARE
)
_SCENARIO = record(
    Scenario,
    name=TEXT,
    floor=remembered(_FLOOR),
    demand=remembered(_DEMAND),
    settings=_SETTINGS,
    plan=optional(remembered(_PLAN)),
    pins=by_name(_SLOT),
    today=optional(remembered(_LAYOUT)),
    underlay=optional(_UNDERLAY),
    move_list=listed(listed(_STEP)),
)

PROJECT = record(Project, _check_project, scenarios=listed(_SCENARIO))
