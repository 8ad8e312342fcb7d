"""The travel of the current plan in the status bar, so that an edit shows its effect at once."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout

from kitgui.model.project import Scenario
from kitgui.planning.assessment import Assessment, assess
from kitgui.ui.document import Document
from kitgui.ui.jobs import Job, JobRunner
from kitgui.ui.page import Page
from kitgui.ui.text import plain_label, tooltip

_KEY = "travel gauge"


class TravelGauge(Page):
    def __init__(self, document: Document, jobs: JobRunner) -> None:
        super().__init__(document, jobs)
        self.label = plain_label()
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 0, 6, 0)
        row.addWidget(self.label, alignment=Qt.AlignmentFlag.AlignRight)
        self._last: tuple[str, float] | None = None  # a scenario's name and its metres per kit
        document.replaced.connect(self._forget)

    def refresh(self) -> None:
        scenario = self.document.scenario
        if scenario.plan is None:
            self.jobs.cancel(_KEY)
            self._say("No plan yet", "Press Optimise to make one.")
        else:
            self._say("Plan: measuring…")
            self.jobs.start(_KEY, lambda job: _plan_alone(scenario, job), self._show)

    def _show(self, found: Assessment) -> None:
        if found.after is None:
            why = " ".join(fault.message for fault in (*found.obstacles, *found.misfits))
            self._say("⚠ The plan no longer fits", why)
            return
        name, metres = found.scenario.name, found.after.metres_per_kit
        text = f"Plan: {metres:,.1f} m a kit"
        if self._last and self._last[0] == name and abs(metres - self._last[1]) >= 0.05:
            text += f" (was {self._last[1]:,.1f} m)"
        if found.dated:
            text += ", not optimised since the last changes"
        self._last = name, metres
        self._say(text, "The mean walk for one kit, with the parts where the plan puts them.")

    def _say(self, text: str, more: str = "") -> None:
        self.label.setText(text)
        self.label.setToolTip(tooltip(more))

    def _forget(self) -> None:
        self._last = None


def _plan_alone(scenario: Scenario, job: Job) -> Assessment:
    """Stops before the reference is measured."""
    seen: list[Assessment] = []

    def has_enough() -> bool:
        return job.stopped() or bool(seen[-1].after or seen[-1].misfits)

    return assess(scenario, has_enough, seen.append)
