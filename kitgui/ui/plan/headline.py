"""The answer: minutes and metres a kit, and what that saves."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from kitgui.model.outcome import Kitting, hours_a_period
from kitgui.model.settings import RoutePolicy
from kitgui.model.words import counted
from kitgui.planning.base.assessment import Assessment, Storage
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.plan.plan_figures import PlanFigures
from kitgui.ui.text import heading, plain_label, tooltip
from kitgui.ui.wording import gap_in_today, kept_out_note, less_or_more, metres, minutes

_SAME_TIME = 0.0005  # a smaller share would be shown as 0.0%
_POLICY_NOTES = {
    RoutePolicy.S_SHAPE: "Pickers walk an S-shape.",
    RoutePolicy.CODE_ORDER: "Pickers walk in location-code order.",
}


class Headline(QWidget):
    """The time of a kit in large type with its walk beside it, and a sentence on the saving."""

    def __init__(self) -> None:
        super().__init__()
        self.figure = heading(scale=1.8)
        self.walk = heading(scale=1.15)
        self.saving = heading()
        self.detail = plain_label(wrap=True)
        self.figure.setToolTip(tooltip("To walk, stop, reach and handle, for an average kit."))
        self.walk.setToolTip(tooltip("The walk for an average kit, from the start point and back."))
        self.saving.setWordWrap(True)
        top = horizontal((self.figure, 1))
        top.addWidget(self.walk, 0, Qt.AlignmentFlag.AlignVCenter)
        vertical(top, self.saving, self.detail, on=self, margins=(0, 0, 4, 0), spacing=1)

    def show_figures(self, figures: PlanFigures, *, just_searched: bool) -> None:
        found = figures.found
        if after := figures.after:
            verdict = _verdict(figures, after) if just_searched else ""
            if found.rough:
                verdict = "A first figure, which may still change a little."
            self._show(after, _saving(figures, after), verdict)
        elif found.misfits or (found.scenario.plan and found.obstacles):
            self._show("Plan out of date", "", "The note above the floor says what to do.")
        elif found.scenario.plan or Storage.TODAY in found.layouts.keys() - found.travels.keys():
            self._show("Measuring…")
        elif today := figures.kits.get(Storage.TODAY):
            self._show(
                today,
                "That is with the reels where they are today.",
                "Press Optimise to find a quicker layout.",
            )
        else:
            self._show("No plan yet", "", "" if found.obstacles else "Press Optimise to make one.")

    def show_first(self, first: Kitting) -> None:
        self._show(first, "Measuring…", "A first figure, which may still change a little.")

    def show_search(self, figures: PlanFigures, best: Kitting | None) -> None:
        if best is None:
            self._show("Searching…")
        else:
            self._show(best, _saving(figures, best), "The best so far. The search goes on.")

    def _show(self, answer: Kitting | str, saving: str = "", detail: str = "") -> None:
        walk = ""
        if isinstance(answer, str):
            self.figure.setText(answer)
        else:
            self.figure.setText(f"{minutes(answer.seconds_per_kit)} a kit")
            walk = f"{metres(answer.metres_per_kit)} walk"
        for label, text in ((self.walk, walk), (self.saving, saving), (self.detail, detail)):
            label.setText(text)
            label.setVisible(bool(text))


def _saving(figures: PlanFigures, after: Kitting) -> str:
    before, reference = figures.before, figures.found.reference.in_a_sentence
    if before is None:
        return ""
    time, walking = (
        1 - new / old if old else 0.0
        for old, new in (
            (before.seconds_per_kit, after.seconds_per_kit),
            (before.metres_per_kit, after.metres_per_kit),
        )
    )
    if abs(time) < _SAME_TIME:
        return f"This plan takes the same time as {reference}."
    size = hours_a_period(abs(before.hours - after.hours), figures.found.scenario.settings.labour)
    return (
        f"This plan {'saves' if time > 0 else 'adds'} {size}: {less_or_more(time)} time and "
        f"{less_or_more(walking)} walking than {reference}."
    )


def _verdict(figures: PlanFigures, after: Kitting) -> str:
    """Empty if the search has found something better."""
    settings = figures.found.scenario.settings
    today = figures.kits.get(Storage.TODAY)
    replaced = figures.replaced
    if today and not after.beats(today, settings) and not gap_in_today(figures.found):
        return "The search found nothing better than today's layout. Leave the reels as they are."
    if replaced and not after.beats(replaced, settings):
        undo = " Undo brings that back." if replaced.beats(after, settings) else ""
        return f"The search found nothing better than the plan that you had.{undo}"
    return ""


def caveats(found: Assessment) -> str:
    """What the figures assume or leave out."""
    settings, notes = found.scenario.settings, [gap_in_today(found)]
    if found.scenario.keeping and (travel := found.after or found.before):
        notes.append(kept_out_note(found.scenario, travel))
    notes.append(_POLICY_NOTES.get(settings.route_policy, ""))
    if cart := settings.labour.cart_reels:
        notes.append(f"The cart holds {counted(cart, 'reel')}.")
    if assumed := sum(not board.builds_known for board in found.scenario.demand.boards):
        period = settings.labour.period
        notes.append(f"1 kit a {period} is assumed for {counted(assumed, 'board')}: see BOMs.")
    if found.reference is not Storage.TODAY and found.after:
        notes.append("Import a stock list on the BOMs tab to compare with your own racks.")
    return " ".join(filter(None, notes))
