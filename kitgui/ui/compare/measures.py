"""The figures that both the table and the chart can show."""

from collections.abc import Callable
from typing import NamedTuple

from kitgui.ui.compare.figures import ScenarioFigures
from kitgui.ui.method import facts
from kitgui.ui.table import Column


class Measure(NamedTuple):
    """One figure of a scenario."""

    name: str  # for the chart
    unit: str
    column: Column


def _of_hours(name: str) -> Callable[[ScenarioFigures], float | None]:
    return lambda row: getattr(row.kitting(), name, None)


def _of_curve(name: str) -> Callable[[ScenarioFigures], float | None]:
    return lambda row: getattr(row.factors, name, None)


MEASURES = (
    Measure(
        "Walk for a kit",
        "m a kit",
        Column("Plan\nm a kit", ScenarioFigures.metres, ",.1f", "The walk for an average kit."),
    ),
    Measure(
        "Time for a kit",
        "min a kit",
        Column("Plan\nmin a kit", ScenarioFigures.minutes, ",.2f", "The time for an average kit."),
    ),
    Measure(
        "Hours of walking in a period",
        "h",
        Column(
            "Plan\nwalking h", _of_hours("walking_hours"), ",.1f", "For all the kits of a period."
        ),
    ),
    Measure(
        "Hours of kitting in a period",
        "h",
        Column(
            "Plan\nkitting h", _of_hours("hours"), ",.1f", "Walking, stopping, handling, reaching."
        ),
    ),
    Measure(
        "Slots used",
        "slots",
        Column("Slots\nused", lambda row: row.slots_used, ",d", "Without a plan: slots needed."),
    ),
    Measure(
        "Step length of the curve (μ)", "bays", Column("Step\nμ", _of_curve("mu"), ".2f", facts.MU)
    ),
    Measure(
        "Unevenness of its steps (σ)",
        "σ",
        Column("Uneven\nσ", _of_curve("sigma"), ".2f", facts.SIGMA),
    ),
    Measure(
        "Stray from even growth (λ)",
        "bays",
        Column("Stray\nλ", _of_curve("lambda_"), ".2f", facts.LAMBDA),
    ),
)
