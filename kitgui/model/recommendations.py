"""What to do to save kitting time, in the words that the window and the paper share."""

from dataclasses import dataclass
from enum import StrEnum

from kitgui.model.outcome import duration_text, hours_a_period, hours_text, payback_text, per_year
from kitgui.model.project import Scenario
from kitgui.model.settings import Labour

LEAST_HOURS_A_YEAR = 1.0  # a smaller saving is not worth a change of habit
RULE = (
    "A step is worth it if it pays back within a year. Those that gain most in their first year "
    "come first. Time that two steps would both save is counted for one of them."
)


class Lever(StrEnum):
    """The ways to save time, in the order in which they are tried."""

    KEEPING_OUT = "Keep reels out between jobs"
    ROUTES = "Walk the shortest routes"
    CART = "Use a larger cart"
    JOB_ORDER = "Reorder the jobs"
    START_POINT = "Move the start point"
    MOVES = "Make the best moves"
    RACKS = "Move racks"
    RE_SLOTTING = "Re-slot as reels go back"
    DEAD_STOCK = "Clear dead stock"


class Verdict(StrEnum):
    """What came of a lever. The values head the parts of the page."""

    WORTH_IT = "Worth doing"
    LACKS_DATA = "Needs more data"
    NOT_WORTH_IT = "Not worth it"


@dataclass(frozen=True)
class Recommendation:
    """One lever. Savings are in hours for the period of the builds."""

    lever: Lever
    verdict: Verdict
    action: str
    note: str = ""
    saved: float | None = None  # beyond what the other steps save; None if nothing was tried
    saved_alone: float = 0.0
    labour_hours: float = 0.0  # once
    scenario: Scenario | None = None  # with this step alone

    def first_year_gain(self, labour: Labour) -> float:
        return per_year(self.saved or 0.0, labour.period) - self.labour_hours

    def pays(self, labour: Labour) -> bool:
        yearly = per_year(self.saved or 0.0, labour.period)
        return yearly >= max(LEAST_HOURS_A_YEAR, self.labour_hours)

    def text(self, labour: Labour) -> str:
        """The sentences under `action`."""
        if self.saved is None:
            return self.note
        saving = (
            f"Saves {hours_a_period(self.saved, labour)}" if self.saved > 0 else "Saves nothing"
        )
        if hours_text(self.saved) != hours_text(self.saved_alone) and self.saved_alone > 0:
            saving += f" on top of the other steps ({hours_text(self.saved_alone)} alone)"
        effort = ""
        if self.labour_hours and self.saved > 0:
            payback = payback_text(self.labour_hours / self.saved, labour.period)
            effort = (
                f"It takes {duration_text(self.labour_hours)} once, and pays back in {payback}."
            )
        return " ".join(filter(None, [f"{saving}.", effort, self.note if self.saved else ""]))


@dataclass(frozen=True)
class Recommendations:
    """The levers that have been tried so far, the best first."""

    scenario: Scenario
    hours: float  # of kitting, with every kit picked in full
    steps: tuple[Recommendation, ...] = ()
    doing: str = ""  # empty once all is done
    done: float = 0.0  # from 0 to 1
    hours_beside_handling: float = 0.0  # that are left after the steps

    def with_verdict(self, verdict: Verdict) -> list[Recommendation]:
        return [step for step in self.steps if step.verdict is verdict]

    @property
    def saved(self) -> float:
        return sum(step.saved or 0.0 for step in self.with_verdict(Verdict.WORTH_IT))

    @property
    def labour_hours(self) -> float:
        return sum(step.labour_hours for step in self.with_verdict(Verdict.WORTH_IT))

    @property
    def answer(self) -> str:
        labour, worth = self.scenario.settings.labour, self.with_verdict(Verdict.WORTH_IT)
        whole = hours_a_period(self.hours, labour)
        if not worth:
            return f"No step that could be tried is worth it. Kitting takes {whole}."
        steps = "One step saves" if len(worth) == 1 else f"{len(worth)} steps together save"
        cost = f", for {duration_text(self.labour_hours)} of work" if self.labour_hours else ""
        return (
            f"{steps} {hours_a_period(self.saved, labour)}{cost}. That is "
            f"{self.saved / self.hours:.1%} of the {whole} that picking every kit in full takes."
        )

    @property
    def bound(self) -> str:
        """What is left to gain from where things stand."""
        left, rest = self.hours_beside_handling, self.hours - self.saved
        share = left / rest if rest > 0 else 0.0
        return (
            f"{'Little is left after that: no' if share < 0.1 else 'After that, no'} layout, "
            "route or room can save more than the remaining walking, stopping and reaching, "
            f"which take {hours_a_period(left, self.scenario.settings.labour)}. "
            f"The other {1 - share:.0%} is handling reels, which only fewer picks shorten."
        )
