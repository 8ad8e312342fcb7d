"""The travel of a scenario's plan, beside that of today's layout and of the baselines.

The window's thread may import this module: routing is loaded only when something is measured.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import lru_cache
from typing import TYPE_CHECKING

from kitgui.model.aspects import is_dated
from kitgui.model.errors import InputError
from kitgui.model.faults import Fault, demand_faults, floor_faults, layout_faults
from kitgui.model.floor import Floor
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour, RoutePolicy

if TYPE_CHECKING:
    from kitgui.routing.travel import Route, Travel

_MOST_ROUTES_KEPT = 10_000  # for each floor
_LINES_WORTH_A_ROUGH_FIGURE = 8_000


class Storage(StrEnum):
    """The ways to store a scenario's parts. The values are their titles."""

    PLAN = "This plan"
    PAPER = "The paper's plan"
    TODAY = "Today"
    POPULARITY = "Most picked nearest"
    RANDOM = "Random storage"

    @property
    def in_a_sentence(self) -> str:
        """As in "30% less than ..."."""
        return "storing the most picked nearest" if self is Storage.POPULARITY else self.lower()


BASELINES = (Storage.POPULARITY, Storage.RANDOM)


def reference_of(scenario: Scenario) -> Storage:
    """What savings are measured against."""
    return Storage.TODAY if scenario.today else Storage.POPULARITY


@dataclass(frozen=True)
class Assessment:
    """What the scenario lacks, or what does not fit it, has no layout and no travel."""

    scenario: Scenario
    obstacles: tuple[Fault, ...] = ()  # of the floor or the demand: nothing can be measured
    misfits: tuple[Fault, ...] = ()  # why the scenario's plan is not current
    dated: bool = False  # the plan was made for other inputs, so a better may exist
    layouts: Mapping[Storage, Layout] = field(default_factory=dict)
    travels: Mapping[Storage, "Travel"] = field(default_factory=dict)
    rough: bool = False  # the travels are from quickly found tours, and better ones follow

    @property
    def reference(self) -> Storage:
        return reference_of(self.scenario)

    @property
    def before(self) -> "Travel | None":
        return self.travels.get(self.reference)

    @property
    def after(self) -> "Travel | None":
        return self.travels.get(Storage.PLAN)

    def kitting(self, storage: Storage = Storage.PLAN) -> Kitting | None:
        travel = self.travels.get(storage)
        return travel.kitting(self.scenario.settings.labour) if travel else None


def assess(
    scenario: Scenario,
    stopped: Callable[[], bool] = lambda: False,
    report: Callable[[Assessment], object] = lambda assessment: None,
    *,
    also: Collection[Storage] = (),
    plan_alone: bool = False,
) -> Assessment:
    """Measure the plan, then the reference, then `also`, by the scenario's route policy.

    `report` gets the assessment as it grows, first with the scenario's own layouts and no
    travel. Once `stopped`, the rest is left out.
    """
    found = _checked(scenario, with_paper=Storage.PAPER in also)
    report(found)
    wanted = dict.fromkeys([Storage.PLAN, *([] if plan_alone else [found.reference, *also])])
    if not (found.obstacles or plan_alone) and (rough := _roughly(found, stopped)):
        report(rough)
        report = _over(rough, report)
    for storage in wanted:
        if found.obstacles or stopped():
            break
        layout = (
            _baseline(scenario, storage) if storage in BASELINES else found.layouts.get(storage)
        )
        if layout and (travel := travel_of(scenario, layout, stopped)):
            found = replace(
                found,
                layouts={**found.layouts, storage: layout},
                travels={**found.travels, storage: travel},
            )
            report(found)
    return found


def _roughly(found: Assessment, stopped: Callable[[], bool]) -> Assessment | None:
    """The plan and today's layout, where routing them in full would keep the user waiting."""
    scenario = found.scenario
    if scenario.demand.line_count < _LINES_WORTH_A_ROUGH_FIGURE:
        return None
    wanted = {s: found.layouts[s] for s in (Storage.PLAN, Storage.TODAY) if s in found.layouts}
    if (
        sum(_Routing(scenario, one).lines_left for one in wanted.values())
        < _LINES_WORTH_A_ROUGH_FIGURE
    ):
        return None
    travels = {s: travel_of(scenario, one, stopped, rough=True) for s, one in wanted.items()}
    return replace(found, travels={s: one for s, one in travels.items() if one}, rough=True)


def _over(
    rough: Assessment, report: Callable[[Assessment], object]
) -> Callable[[Assessment], object]:
    """A rough figure stands until the full one comes."""
    return lambda found: report(
        replace(
            found,
            travels={**rough.travels, **found.travels},
            rough=not rough.travels.keys() <= found.travels.keys(),
        )
    )


def travel_of(
    scenario: Scenario,
    layout: Layout,
    stopped: Callable[[], bool] = lambda: False,
    *,
    rough: bool = False,
) -> "Travel | None":
    """Of `scenario.picked`. It routes only the lists whose parts have moved. None if stopped."""
    return _Routing(scenario, layout).travel(stopped, rough)


def kitting_with(scenario: Scenario, layout: Layout) -> Kitting:
    travel = travel_of(scenario, layout)
    assert travel is not None
    return travel.kitting(scenario.settings.labour)


class _Routing:
    """The routes of one layout, some of which are known from earlier ones."""

    def __init__(self, scenario: Scenario, layout: Layout) -> None:
        from kitgui.routing.travel import effort_for

        self._floor, self._layout, self._boards = scenario.floor, layout, scenario.picked.kits
        self._rule = scenario.settings.route_policy, scenario.settings.labour.cart_reels
        self._effort = effort_for(scenario.picked)
        self._known = _known_routes(self._floor, *self._rule, self._effort)
        if len(self._known) > max(_MOST_ROUTES_KEPT, 4 * len(self._boards)):
            self._known.clear()
        self._keys = [(kit.parts, tuple(map(layout.get, kit.parts))) for kit in self._boards]
        self._routes = [self._known.get(key) for key in self._keys]
        self._wanted = [index for index, route in enumerate(self._routes) if route is None]
        self.lines_left = sum(len(self._boards[index].lines) for index in self._wanted)

    def travel(self, stopped: Callable[[], bool], rough: bool) -> "Travel | None":
        from kitgui.routing.travel import ROUGH_EFFORT, Travel, route_boards

        if self._wanted:
            boards = [self._boards[index] for index in self._wanted]
            effort = ROUGH_EFFORT if rough else self._effort
            fresh = route_boards(self._floor, boards, self._layout, *self._rule, effort)
            for index, route in zip(self._wanted, fresh, strict=True):
                self._routes[index] = route
                if not rough:
                    self._known[self._keys[index]] = route
                if stopped():
                    return None
        travel = Travel(
            tuple(
                replace(route, board=board.name, builds=board.builds)
                for board, route in zip(self._boards, self._routes, strict=True)
                if route
            )
        )
        travel.kitting(Labour())  # here, so that the window's thread finds the sums made
        return travel


@lru_cache(maxsize=6)
def _known_routes(
    floor: Floor, policy: RoutePolicy, cart: int, effort: float
) -> dict[object, "Route"]:
    return {}


def _checked(scenario: Scenario, *, with_paper: bool) -> Assessment:
    plan = scenario.plan
    obstacles = (*floor_faults(scenario.floor), *demand_faults(scenario.demand))
    misfits = tuple(layout_faults(scenario, plan.layout)) if plan else ()
    layouts = {Storage.TODAY: scenario.today} if scenario.today else {}
    if plan and not misfits:
        layouts[Storage.PLAN] = plan.layout
        # Pins that were set later have no bearing on what the paper's method found.
        unpinned = replace(scenario, pins={})
        if with_paper and plan.paper and not layout_faults(unpinned, plan.paper.layout):
            layouts[Storage.PAPER] = plan.paper.layout
    return Assessment(
        scenario, obstacles, misfits, is_dated(scenario), {} if obstacles else layouts
    )


def _baseline(scenario: Scenario, storage: Storage) -> Layout | None:
    """It ignores pins and the seed, so that neither shifts the mark that a plan is held to."""
    from kitgui.planning.base.baselines import popularity_assignment, random_assignment
    from kitgui.planning.base.problem import Problem

    try:
        problem = Problem(scenario, pins={})
        if storage is Storage.RANDOM:
            return problem.layout(random_assignment(problem, seed=1))
        return problem.layout(popularity_assignment(problem))
    except InputError:  # such as too few slots, which Optimise explains
        return None
