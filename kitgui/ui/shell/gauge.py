"""The walk and time of the current plan in the status bar, so that an edit shows at once."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout

from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import Assessment, assess
from kitgui.ui import wording
from kitgui.ui.document import Document
from kitgui.ui.page import Page
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import plain_label, tooltip

_KEY = "travel gauge"


class _Reading(NamedTuple):
    """The mean kit of a scenario's plan. It has no figures if the plan does not fit."""

    found: Assessment
    figures: tuple[str, str] | None = None  # its metres and its minutes, as shown


class TravelGauge(Page):
    """One line with the plan's figures, and what they were before the last edit."""

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks)
        self.label = plain_label()
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 0, 6, 0)
        row.addWidget(self.label, alignment=Qt.AlignmentFlag.AlignRight)
        self._last: _Reading | None = None
        document.replaced.connect(self._forget)

    def refresh(self) -> None:
        scenario = self.document.scenario
        if scenario.plan is None:
            self.tasks.cancel(_KEY)
            self._say("No plan yet", "Press Optimise to make one.")
        else:
            self._say("Plan: measuring…")
            self.tasks.start(_KEY, lambda task: _plan_alone(scenario, task), self._show)

    def _show(self, reading: _Reading) -> None:
        found, figures = reading
        if figures is None:
            why = " ".join(fault.message for fault in (*found.obstacles, *found.misfits))
            self._say("⚠ The plan no longer fits", why)
            return
        text, last = "Plan: {} a kit, {}".format(*figures), self._last
        is_same_scenario = last and last.found.scenario.name == found.scenario.name
        if is_same_scenario and last and last.figures and last.figures != figures:
            text += f" (was {', '.join(last.figures)})"
        if found.dated:
            text += ", not optimised for the changes"
        self._last = reading
        self._say(text, "The walk and the time of an average kit, with the parts as planned.")

    def _say(self, text: str, more: str = "") -> None:
        self.label.setText(text)
        self.label.setToolTip(tooltip(more))

    def _forget(self) -> None:
        self._last = None


def _plan_alone(scenario: Scenario, task: Task) -> _Reading:
    """Stops before the reference is measured."""
    from kitgui.routing.hours import time_per_kit

    seen: list[Assessment] = []

    def has_enough() -> bool:
        return task.stopped() or bool(seen[-1].after or seen[-1].misfits)

    found = assess(scenario, has_enough, seen.append)
    if found.after is None:
        return _Reading(found)
    minutes = wording.minutes(time_per_kit(found.after, scenario.settings.labour).total)
    return _Reading(found, (wording.metres(found.after.metres_per_kit), minutes))
