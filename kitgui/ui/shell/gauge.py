"""The walk and time of the current plan in the status bar, so that an edit shows at once."""

from PySide6.QtCore import Qt

from kitgui.model.aspects import EVERYTHING
from kitgui.planning.base.assessment import Assessment, assess
from kitgui.ui import wording
from kitgui.ui.background import Derived
from kitgui.ui.boxes import horizontal
from kitgui.ui.document import Document
from kitgui.ui.page import Page
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import plain_label, tooltip


class TravelGauge(Page):
    """One line with the plan's figures, and what they were before the last edit."""

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks)
        self.label = plain_label()
        row = horizontal(on=self, margins=(6, 0, 6, 0))
        row.addWidget(self.label, alignment=Qt.AlignmentFlag.AlignRight)
        self._found = Derived(tasks, EVERYTHING, self._show)
        self._last = "", ""  # the name of a scenario, and its figures
        document.replaced.connect(self._forget)

    def refresh(self) -> None:
        scenario = self.document.scenario
        if scenario.plan is None:
            self._found.forget()
            self._say("No plan yet", "Press Optimise to make one.")
        elif self._found.follow(
            scenario, lambda task: assess(scenario, task.stopped, plan_alone=True)
        ):
            self._say("Plan: measuring…")

    def _show(self, found: Assessment) -> None:
        kit, name = found.kitting(), found.scenario.name
        if kit is None:
            why = " ".join(fault.message for fault in (*found.obstacles, *found.misfits))
            self._say("⚠ The plan no longer fits: see the Plan tab", why)
            return
        walk, time = wording.metres(kit.metres_per_kit), wording.minutes(kit.seconds_per_kit)
        text = f"Plan: {walk} a kit, {time}"
        last, self._last = self._last, (name, f"{walk}, {time}")
        if last[0] == name and last != self._last:
            text += f" (was {last[1]})"
        if found.dated:
            text += ", not optimised since your changes"
        self._say(text, "How far a picker walks for an average kit, and how long it takes.")

    def _say(self, text: str, more: str = "") -> None:
        self.label.setText(text)
        self.label.setToolTip(tooltip(more))

    def _forget(self) -> None:
        self._last = "", ""
