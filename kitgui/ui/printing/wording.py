"""An outcome in words, the same on screen and on paper."""

from kitgui.model.outcome import Outcome, duration_text, payback_text
from kitgui.ui.wording import less_or_more, metres


def so_far(outcome: Outcome) -> str:
    return f"{metres(outcome.after.metres_per_kit)} a kit, {less_or_more(outcome.saving)}"


def gain_sentence(outcome: Outcome) -> str:
    return f"The walk goes from {metres(outcome.before.metres_per_kit)} to {so_far(outcome)}."


def cost_sentence(outcome: Outcome, period: str) -> str:
    cost = f"The moves take about {duration_text(outcome.labour_hours)}"
    if outcome.payback is None:
        return f"{cost}, and save no time."
    return (
        f"{cost}, save {duration_text(outcome.hours_saved)} a {period}, "
        f"and pay back in {payback_text(outcome.payback, period)}."
    )
