"""The answer: metres a kit, and what that saves."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from kitgui.model.settings import RoutePolicy
from kitgui.model.words import counted
from kitgui.planning.assessment import Assessment, Storage
from kitgui.ui.text import heading, plain_label
from kitgui.ui.wording import (
    gap_in_today,
    hours,
    hours_saved,
    less_or_more,
    metres,
    saving_sentence,
)

_FEW_HOURS = 0.25  # below this, tenths of an hour say too little
_POLICY_NOTES = {
    RoutePolicy.S_SHAPE: "Pickers walk an S-shape.",
    RoutePolicy.CODE_ORDER: "Pickers walk in location-code order.",
}


class Headline(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figure = heading(scale=2.0)
        self.saving = heading(scale=1.1)
        self.detail = plain_label(wrap=True)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        for label in (self.figure, self.saving, self.detail):
            label.setWordWrap(True)
            column.addWidget(label)

    def show_assessment(self, found: Assessment) -> None:
        if found.after:
            self._show(
                f"{metres(found.after.metres_per_kit)} a kit",
                _saving(found, found.after.metres_per_kit),
                *_time_saved(found),
                *_caveats(found),
            )
        elif found.misfits or (found.scenario.plan and found.obstacles):
            self._show(
                "Plan out of date",
                "",
                "It has no figures until it fits again.",
                gap_in_today(found),
            )
        elif found.scenario.plan or Storage.TODAY in found.layouts.keys() - found.travels.keys():
            self._show("Measuring…", "")
        elif today := found.travels.get(Storage.TODAY):
            self._show(
                f"{metres(today.metres_per_kit)} a kit",
                "as the reels stand today",
                "Press Optimise to find a layout with less walking.",
                *_caveats(found),
            )
        else:
            self._show("No plan yet", "", "" if found.obstacles else "Press Optimise to make one.")

    def show_search(self, found: Assessment, metres_per_kit: float | None) -> None:
        if metres_per_kit is None:
            self._show("Searching…", "")
            return
        # The search walks the shortest routes, so only those make a fair comparison.
        comparable = found.scenario.settings.route_policy is RoutePolicy.SHORTEST
        self._show(
            f"{metres(metres_per_kit)} a kit",
            _saving(found, metres_per_kit) if comparable else "",
            "So far, on quickly found routes.",
        )

    def _show(self, figure: str, saving: str, *details: str) -> None:
        self.figure.setText(figure)
        for label, text in ((self.saving, saving), (self.detail, " ".join(details).strip())):
            label.setText(text)
            label.setVisible(bool(text))


def _saving(found: Assessment, after: float) -> str:
    if found.before is None:
        return ""
    return saving_sentence(found.before.metres_per_kit, after, found.reference.in_a_sentence)


def _time_saved(found: Assessment) -> list[str]:
    if not (found.before and found.after):
        return []
    from kitgui.routing.hours import hours_per_period  # loaded by the job that measured

    labour = found.scenario.settings.labour
    before, after = (hours_per_period(travel, labour) for travel in (found.before, found.after))
    saved = hours_saved(before.walking, after.walking)
    size = hours(abs(saved))
    if abs(exact := before.walking - after.walking) < _FEW_HOURS:
        saved, size = exact, counted(round(abs(exact) * 60), "minute")
    return [
        f"That {'saves' if saved >= 0 else 'adds'} {size} of walking a "
        f"{labour.period}. With stops and handling, kitting takes "
        f"{less_or_more(1 - after.total / before.total if before.total else 0)} time."
    ]


def _caveats(found: Assessment) -> list[str]:
    notes = []
    if policy_note := _POLICY_NOTES.get(found.scenario.settings.route_policy):
        notes.append(policy_note)
    if assumed := sum(not board.builds_known for board in found.scenario.demand.boards):
        notes.append(f"1 build is assumed for {counted(assumed, 'board')}: see the BOMs tab.")
    if found.reference is not Storage.TODAY:
        notes.append(
            "Most-picked-nearest is the usual rule: the busiest reels by the I/O point. "
            "Import today's locations on the BOMs tab to compare with your own racks."
        )
    return [*notes, gap_in_today(found)]
