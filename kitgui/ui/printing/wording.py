"""An outcome in words, the same on screen and on paper."""

from kitgui.model.move_lines import MoveReport, batch_size_text
from kitgui.model.outcome import Outcome, duration_text, hours_text, kit_time_text, payback_text
from kitgui.ui.wording import less_or_more, metres, minutes


def time_saved(outcome: Outcome) -> str:
    """'12 s less a kit'."""
    seconds = outcome.seconds_saved
    return f"{kit_time_text(abs(seconds))} {'less' if seconds > -0.05 else 'more'} a kit"


def kit_time(outcome: Outcome, seconds: float) -> str:
    """Exact enough to show the outcome's saving."""
    return minutes(seconds, exact=abs(outcome.seconds_saved) < 60)


def so_far(outcome: Outcome) -> str:
    """Empty for a batch that was not measured."""
    walk = metres(outcome.after.metres_per_kit)
    return f"{time_saved(outcome)}, {walk}" if outcome.measured else ""


def batch_work(report: MoveReport, index: int) -> str:
    """'10 moves, 25 min'."""
    size, labour = batch_size_text(report.batches[index]), report.labour_hours[index]
    return f"{size}, {duration_text(labour)}" if labour else size


def batch_result(report: MoveReport, index: int) -> str:
    """Of all batches up to this one. Empty for a put-away, which is not meant to save."""
    if report.batches[index][0].is_put_away:
        return ""
    return so_far(report.outcomes[index]) if index < len(report.outcomes) else "measuring…"


def gain_sentence(outcome: Outcome) -> str:
    before, after = outcome.before, outcome.after
    share = outcome.seconds_saved / before.seconds_per_kit if before.seconds_per_kit else 0.0
    return (
        f"A kit goes from {kit_time(outcome, before.seconds_per_kit)} to "
        f"{kit_time(outcome, after.seconds_per_kit)} ({less_or_more(share)}), and its walk from "
        f"{metres(before.metres_per_kit)} to {metres(after.metres_per_kit)} "
        f"({less_or_more(outcome.saving)})."
    )


def cost_sentence(outcome: Outcome, period: str) -> str:
    cost = f"The work takes about {duration_text(outcome.labour_hours)}"
    if not outcome.labour_hours:
        return f"No reel is carried, and {hours_text(outcome.hours_saved)} a {period} are saved."
    if outcome.payback is None:
        return f"{cost}, and saves no time."
    return (
        f"{cost}, saves {hours_text(outcome.hours_saved)} a {period}, "
        f"and pays back in {payback_text(outcome.payback, period)}."
    )


def outcome_text(outcome: Outcome, period: str, *, only_put_aways: bool) -> str:
    """Today's figures leave new parts out, so their put-away has nothing to be compared with."""
    if only_put_aways:
        return f"It takes about {duration_text(outcome.labour_hours)}. Nothing else moves."
    return f"{gain_sentence(outcome)} {cost_sentence(outcome, period)}"


def with_reel(part: str, reel: str) -> str:
    """The reel's ID stands under the part number."""
    return f"{part}\nReel {reel}" if reel else part
