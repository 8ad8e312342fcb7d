"""The current version of the project format, key by key.

Any change needs a new version in `upgrades`. Work in progress must be saved too, so only what the
model cannot hold is refused: a floor may lack its I/O point, and a plan may name lost slots.
"""

from collections import Counter

from kitgui.files.project_file.basics import (
    AMOUNT,
    CELL,
    COUNT,
    LAYOUT,
    ORDINAL,
    POSITIVE,
    SHARE,
    SLOT,
    once_each,
)
from kitgui.files.project_file.codec import (
    BYTES,
    FLAG,
    TEXT,
    Malformed,
    added,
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
from kitgui.files.project_file.floor_schema import FLOOR
from kitgui.files.project_file.moves_schema import MOVE_LIST
from kitgui.files.project_file.schedule_schema import SCHEDULE
from kitgui.files.project_file.stock_schema import STOCK
from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.plan import Clustering, Curve, PaperPlan, Plan
from kitgui.model.project import ImportedFile, ImportPurpose, Project, Scenario, Underlay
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


def _check_project(project: Project) -> None:
    if not project.scenarios:
        raise Malformed("there is no scenario")
    names = Counter(scenario.name for scenario in project.scenarios)
    if len(names) < len(project.scenarios):
        raise Malformed(f"two scenarios are named {names.most_common(1)[0][0]}")


_BOARD = record(
    Board,
    lambda board: once_each("part", board.parts),
    name=TEXT,
    lines=listed(row(Line, part=TEXT, quantity=number())),
    builds=AMOUNT,
    builds_known=FLAG,
    imported_as=added(TEXT, ""),
)
_PART = record(
    Part,
    number=TEXT,
    description=TEXT,
    slots=ORDINAL,
    storage_class=TEXT,
    plain_rack=added(FLAG, False),
    typed=added(unordered(TEXT), []),
    needs_dry=added(FLAG, False),
)
_DEMAND = record(
    Demand,
    lambda demand: once_each("board", (board.name for board in demand.boards)),
    boards=listed(_BOARD),
    part_list=by_name(_PART),
    on_feeders=added(unordered(TEXT), []),
)

_PAPER_SETTINGS = record(
    PaperSettings,
    objective=choice(Objective),
    beta=optional(SHARE),
    clusters=optional(COUNT),
    curve=optional(TEXT),
    plain_ga=FLAG,
    adjusted_coi=FLAG,
    allocation=choice(Allocation),
    common_slots=COUNT,
    common_area=choice(CommonArea),
)
_LABOUR = record(
    Labour,
    walking_speed=POSITIVE,
    seconds_per_stop=AMOUNT,
    seconds_per_reel=AMOUNT,
    put_back=FLAG,
    seconds_per_move=AMOUNT,
    cart_reels=COUNT,
    period=TEXT,
    shelf_seconds=added(listed(AMOUNT), []),
)
_SETTINGS = record(
    Settings,
    method=choice(Method),
    seconds=AMOUNT,
    iterations=optional(COUNT),
    seed=whole(),
    max_moves=optional(COUNT),
    count_stop_time=FLAG,
    route_policy=choice(RoutePolicy),
    paper=_PAPER_SETTINGS,
    labour=_LABOUR,
    gather_reels=added(FLAG, False),
)

_CLUSTERING = record(
    Clustering,
    boards=by_name(COUNT),
    parts=by_name(COUNT),
    score=number(),
    objective=choice(Objective),
    beta=SHARE,
)
_CURVE = record(Curve, name=TEXT, strands=listed(listed(CELL)))
_PLAN = record(
    Plan,
    layout=LAYOUT,
    method=choice(Method),
    paper=optional(record(PaperPlan, layout=LAYOUT, clustering=_CLUSTERING, curve=_CURVE)),
    made_for=TEXT,
    refined=added(optional(LAYOUT), None),
    settings=added(optional(_SETTINGS), None),
)

_UNDERLAY = record(Underlay, png=BYTES, width=POSITIVE, left=number(), top=number(), opacity=SHARE)
_SCENARIO = record(
    Scenario,
    name=TEXT,
    floor=remembered(FLOOR),
    demand=remembered(_DEMAND),
    settings=_SETTINGS,
    plan=optional(remembered(_PLAN)),
    pins=by_name(SLOT),
    today=optional(remembered(LAYOUT)),
    underlay=optional(_UNDERLAY),
    move_list=MOVE_LIST,
    schedule=added(SCHEDULE, {}),
    stock=added(remembered(STOCK), {}),
    floor_before=added(optional(remembered(FLOOR)), None),
)

PROJECT = record(
    Project,
    _check_project,
    scenarios=listed(_SCENARIO),
    imported=added(listed(record(ImportedFile, path=TEXT, purpose=choice(ImportPurpose))), []),
)
