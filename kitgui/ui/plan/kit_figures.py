"""The metres and the time of a kit, for each layout that the Plan tab compares."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from kitgui.model.faults import layout_faults
from kitgui.model.plan import Layout
from kitgui.model.settings import Labour, Settings
from kitgui.planning.base.assessment import Assessment, Storage, travel_of

if TYPE_CHECKING:
    from kitgui.routing.hours import Hours
    from kitgui.routing.travel import Travel

_NOTICEABLE = 1e-6  # the share of a cost that is more than rounding


class KitFigures(NamedTuple):
    """Of the mean kit in one layout. A running search may not know the time."""

    metres: float
    seconds: float | None = None
    hours: "Hours | None" = None  # of all kits of a period

    def beats(self, other: "KitFigures", settings: Settings) -> bool:
        """In what the search seeks."""
        if settings.count_stop_time and self.seconds is not None and other.seconds is not None:
            return self.seconds < other.seconds * (1 - _NOTICEABLE)
        return self.metres < other.metres * (1 - _NOTICEABLE)


@dataclass(frozen=True)
class PlanFigures:
    """An assessment with the times of its layouts, which take too long for the window's thread."""

    found: Assessment
    kits: Mapping[Storage, KitFigures] = field(default_factory=dict)
    refined: KitFigures | None = None  # of the layout that tidy zones have set aside
    replaced: KitFigures | None = None  # of the plan that the last search replaced
    tidy_fits: bool = True  # False if parts have been pinned elsewhere since
    complete: bool = False  # the three above have been worked out

    @property
    def before(self) -> KitFigures | None:
        return self.kits.get(self.found.reference)

    @property
    def after(self) -> KitFigures | None:
        return self.kits.get(Storage.PLAN)


def kit_figures(travel: "Travel", labour: Labour) -> KitFigures:
    from kitgui.routing.hours import hours_per_period, time_per_kit

    seconds = time_per_kit(travel, labour).total
    return KitFigures(travel.metres_per_kit, seconds, hours_per_period(travel, labour))


def with_times(found: Assessment, known: PlanFigures) -> PlanFigures:
    labour = found.scenario.settings.labour
    alike = known.found.travels if known.found.scenario.settings.labour == labour else {}
    kits = {
        storage: known.kits[storage]
        if alike.get(storage) is travel
        else kit_figures(travel, labour)
        for storage, travel in found.travels.items()
    }
    return PlanFigures(found, kits)


def with_alternatives(
    figures: PlanFigures, replaced: Layout | None, stopped: Callable[[], bool]
) -> PlanFigures:
    scenario, plan = figures.found.scenario, figures.found.scenario.plan
    if not (plan and figures.after):
        return figures

    def measured(layout: Layout | None) -> KitFigures | None:
        if not layout or stopped() or layout_faults(scenario, layout):
            return None
        travel = travel_of(scenario, layout, stopped)
        return kit_figures(travel, scenario.settings.labour) if travel else None

    return replace(
        figures,
        complete=True,
        refined=measured(plan.refined),
        replaced=measured(replaced),
        tidy_fits=not (scenario.pins and plan.paper and layout_faults(scenario, plan.paper.layout)),
    )
