"""The four experiments of the paper's section 5, and its estimates as a table."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from kitgui.model.project import Scenario
from kitgui.model.settings import CommonArea
from kitgui.planning.paper.appendix_b import appendix_b
from kitgui.planning.paper.choices import CURVES, DEFAULT_CURVE, STUDIES
from kitgui.planning.paper.common_area import with_common_area
from kitgui.planning.paper.comparison import measured_curves, with_travel
from kitgui.planning.paper.curve_travel import least_metres
from kitgui.planning.paper.forecast import forecast
from kitgui.planning.paper.study_context import RANDOM_PLANS, Stopped, StudyContext

Row = tuple[str | float, ...]

BETAS = (0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99)
COMMON_SLOTS = (0, 5, 10, 15, 20, 30, 50, 75, 100, 150, 200)
_MOST_STEPS = 12  # of extra clusters


@dataclass(frozen=True)
class Heading:
    """The title of a study's column, and how its values are shown."""

    title: str
    number_format: str = ",.1f"
    line: str = ""  # its name in the plot, which shows metres per kit against the first column


@dataclass(frozen=True)
class Study:
    """A study's table, as far as it has been worked out."""

    note: str
    headings: tuple[Heading, ...]
    steps: int  # the rows that it has when it is done
    title: str = ""
    rows: tuple[Row, ...] = ()

    @property
    def titles(self) -> list[str]:
        return [heading.title for heading in self.headings]

    @property
    def rounded_rows(self) -> list[list[str | float]]:
        """For a spreadsheet, which would show every digit."""
        return [[v if isinstance(v, str) else round(v, 4) for v in row] for row in self.rows]


_Plan = tuple[Study, Iterator[Row]]
_SAVING = Heading("Less than random (%)")


def generated_scenario(name: str, seed: int) -> Scenario:
    """The paper's generated data, with imperfect clusters for the studies that need them."""
    return appendix_b(seed, blurred=name in ("beta", "common-area"))


def run_study(name: str, scenario: Scenario, stopped: Stopped = lambda: False) -> Iterator[Study]:
    """Yields the table each time it has grown. Raises InputError for an unfit scenario."""
    study, rows = _STUDIES[name](StudyContext(scenario, stopped))
    study = replace(study, title=STUDIES[name])
    for row in rows:
        if stopped():
            return
        study = replace(study, rows=(*study.rows, row))
        yield study


def _saving(metres: float, random: float) -> float:
    return 100 * (1 - metres / random) if random else 0.0


def _extra_clusters(context: StudyContext) -> _Plan:
    matrix, estimator = context.matrix, context.estimator
    random, break_even = matrix.per_kit(estimator.random()), matrix.per_kit(estimator.break_even())
    last = max(5, math.ceil(break_even) + 1)
    extras = range(0, last + math.ceil(last / _MOST_STEPS), math.ceil(last / _MOST_STEPS))
    note = (
        f"Estimates for an open floor. Clusters beat random storage up to about "
        f"{max(break_even, 0):.1f} extra clusters; here a kit visits "
        f"{matrix.per_kit(matrix.extra_clusters(context.labels)):.1f}."
    )
    if least := least_metres(context.scenario.floor, matrix, context.labels):
        note += f" No plan can need less than {least:,.1f} m."
    headings = (
        Heading("Extra clusters (m)", ".0f"),
        Heading("Clusters (m a kit)", line="Clusters"),
        Heading("Random storage (m a kit)", line="Random storage"),
        _SAVING,
    )
    metres = ((extra, matrix.per_kit(estimator.clustered(extra))) for extra in extras)
    rows = ((extra, found, random, _saving(found, random)) for extra, found in metres)
    return Study(note, headings, len(extras)), rows


def _curves(context: StudyContext) -> _Plan:
    def rows() -> Iterator[Row]:
        for measured in measured_curves(context.scenario.floor, context.stopped):
            row = with_travel(measured, context)
            factors = measured.factors.overall
            metres = row.metres or 0.0
            yield (
                *(row.curve.name, factors.mu, factors.sigma, factors.lambda_, factors.g),
                *(row.metres_along or 0.0, metres, _saving(metres, context.random_metres)),
            )

    note = (
        "The same clusters, laid on each curve by their COI. "
        f"Random storage needs {context.random_metres:,.1f} m a kit."
    )
    headings = (
        Heading("Curve", ""),
        *(Heading(symbol, ".2f") for symbol in "μσλg"),
        Heading("Along the curve (m a kit)"),
        Heading("Routed (m a kit)", line="Routed"),
        _SAVING,
    )
    return Study(note, headings, len(CURVES)), rows()


def _beta(context: StudyContext) -> _Plan:
    matrix, place = context.matrix, context.placer.place

    def row(beta: float) -> Row:
        labels = context.clustered(replace(context.settings, beta=beta))
        rng = np.random.default_rng(context.scenario.settings.seed % 2**64)
        # Frequencies in proportion to size cancel it out, and chance alone decides the order.
        orders = (matrix.slots(labels) * rng.random(labels.bound) for _ in range(RANDOM_PLANS))
        unordered = float(
            np.mean([context.routed(place(labels, DEFAULT_CURVE, f)) for f in orders])
        )
        return (
            *(beta, matrix.gamma(labels, beta), len(np.unique(labels.parts[labels.parts > 0]))),
            matrix.per_kit(matrix.extra_clusters(labels)),
            *(unordered, _saving(unordered, context.random_metres)),
            context.routed(place(labels, DEFAULT_CURVE)),
        )

    note = (
        "Routed on multiple dual curves. Clusters in random order show what clustering alone "
        f"gains. Random storage needs {context.random_metres:,.1f} m a kit."
    )
    headings = (
        Heading("Weight β", "g"),
        Heading("Γ", ".3f"),
        Heading("Clusters", ",.0f"),
        Heading("Extra clusters a kit", ".2f"),
        Heading("In random order (m a kit)", line="Clusters in random order"),
        _SAVING,
        Heading("By COI (m a kit)", line="Clusters by COI"),
    )
    return Study(note, headings, len(BETAS)), map(row, BETAS)


def _common_area(context: StudyContext) -> _Plan:
    matrix, labels = context.matrix, context.labels_without_common_area
    sizes = [slots for slots in COMMON_SLOTS if slots <= len(matrix.parts) / 4]

    def row(slots: int) -> Row:
        after = with_common_area(matrix, labels, slots)
        during = replace(
            context.settings, common_slots=slots, common_area=CommonArea.WHILE_CLUSTERING
        )
        return (
            slots,
            matrix.per_kit(matrix.extra_clusters(after)),
            matrix.per_kit(context.estimator.of_clusters(matrix, after)),
            context.routed_on_curve(after),
            context.routed_on_curve(context.clustered(during) if slots else labels),
        )

    note = (
        "The common area is filled after clustering, or during it. "
        f"Routed on the {context.curve} curve; the estimate is for filling it after."
    )
    headings = (
        Heading("Common area (slots)", ",.0f"),
        Heading("Extra clusters a kit", ".2f"),
        Heading("Estimate (m a kit)", line="Estimate"),
        Heading("Filled after (m a kit)", line="Routed, filled after"),
        Heading("Filled during (m a kit)", line="Routed, filled during"),
    )
    return Study(note, headings, len(sizes)), map(row, sizes)


def _estimates(context: StudyContext) -> _Plan:
    found = forecast(context)
    note = (
        f"A kit visits {found.extra_clusters:.1f} extra clusters; the break-even number is "
        f"{found.break_even:.1f}. Along the {found.curve} curve it needs "
        f"{found.metres_along:,.1f} m."
    )
    if found.least_metres is not None:
        note += f" The lower bound is {found.least_metres:,.1f} m."
    headings = (
        Heading("Storage", ""),
        Heading("Routed (m a kit)", line="Routed"),
        Heading("Estimate (m a kit)"),
    )
    rows = ((row.storage, row.routed, row.estimate) for row in found.storages)
    return Study(note, headings, len(found.storages)), rows


_STUDIES: dict[str, Callable[[StudyContext], _Plan]] = {
    "extra-clusters": _extra_clusters,
    "curves": _curves,
    "beta": _beta,
    "common-area": _common_area,
    "estimates": _estimates,
}
