"""The paper's estimates for a scenario, each beside the routed figure."""

from dataclasses import dataclass

from kitgui.model.plan import COMMON_CLUSTER
from kitgui.model.words import counted
from kitgui.planning.paper.common_area import with_common_area
from kitgui.planning.paper.curve_travel import least_metres, metres_along_curve
from kitgui.planning.paper.study_context import StudyContext

TRIED_COMMON_SLOTS = 10  # the paper's best size, shown when the user has asked for none


@dataclass(frozen=True)
class StorageForecast:
    """The estimated and the routed travel of one way to store the parts."""

    storage: str
    estimate: float  # metres per kit
    routed: float


@dataclass(frozen=True)
class BoardForecast:
    """The estimates for one board."""

    board: str
    parts: int
    extra_clusters: int
    break_even: float
    random: float  # metres
    clustered: float


@dataclass(frozen=True)
class Forecast:
    """All the paper's estimates for a scenario."""

    storages: tuple[StorageForecast, ...]
    boards: tuple[BoardForecast, ...]
    extra_clusters: float  # for one kit, as are the next
    break_even: float
    curve: str
    metres_along: float
    least_metres: float | None


def forecast(context: StudyContext) -> Forecast:
    matrix, estimator, floor = context.matrix, context.estimator, context.scenario.floor
    labels = context.labels_without_common_area
    shared = context.labels
    if shared is labels:
        shared = with_common_area(
            matrix, labels, context.settings.common_slots or TRIED_COMMON_SLOTS
        )
    common_slots = int(matrix.slots(shared)[COMMON_CLUSTER])
    extra = matrix.extra_clusters(labels)
    break_even = estimator.break_even()
    random = estimator.random()
    clustered = estimator.clustered(extra)
    storages = [
        StorageForecast("Random storage", matrix.per_kit(random), context.random_metres),
        StorageForecast("Clusters", matrix.per_kit(clustered), context.routed_on_curve(labels)),
        StorageForecast(
            f"Clusters and a common area of {counted(common_slots, 'slot')}",
            matrix.per_kit(estimator.of_clusters(matrix, shared)),
            context.routed_on_curve(shared),
        ),
    ]
    columns = (estimator.parts.astype(int), extra.astype(int), break_even, random, clustered)
    layout = context.problem.layout(context.placer.place(labels, context.curve))
    return Forecast(
        tuple(storages if common_slots else storages[:2]),
        tuple(map(BoardForecast, matrix.boards, *(column.tolist() for column in columns))),
        matrix.per_kit(extra),
        matrix.per_kit(break_even),
        context.curve,
        metres_along_curve(
            floor, context.placer.curves.curve(context.curve), matrix, labels, layout
        ),
        least_metres(floor, matrix, labels),
    )
