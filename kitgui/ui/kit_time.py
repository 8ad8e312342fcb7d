"""The one question about times that a supervisor can answer."""

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from kitgui.model.aspects import TRAVEL, Aspect
from kitgui.model.plan_edits import with_labour
from kitgui.model.project import Scenario
from kitgui.model.settings import NEW_PROJECT_SETTINGS
from kitgui.planning.base.assessment import assess
from kitgui.ui.background import Derived
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.controls import Number
from kitgui.ui.document import Document
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import plain_label, tooltip

if TYPE_CHECKING:
    from kitgui.routing.travel import Travel

_QUESTION = "How long does a kit take today?"
_MOST_MINUTES = 9_999


class KitTimeQuestion(QWidget):
    """Shows how long the times make today's mean kit, and fits the time per reel to an answer."""

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__()
        self._document = document
        self._walk = Derived(tasks, TRAVEL | Aspect.TODAY | Aspect.NAME, self._land)
        self._travel: Travel | None = None  # today's, or else with the most picked nearest
        self._answer: tuple[str, float] | None = None  # a scenario and its minutes, until worked in
        self.minutes = Number("min", 0, _MOST_MINUTES, step=1, decimals=1)
        self.minutes.setAccessibleName(_QUESTION)
        self.minutes.setToolTip(
            tooltip(
                "Type the minutes that picking an average kit takes, without putting it back. "
                "kitgui sets the time per reel to match, so that its hours are your real ones."
            )
        )
        self.note = plain_label(wrap=True)
        row = horizontal((plain_label(_QUESTION, wrap=True), 1), self.minutes)
        vertical(row, self.note, on=self, margins=0, spacing=2)
        self.minutes.valueChanged.connect(self._take_answer)
        document.replaced.connect(self._walk.forget)

    def refresh(self) -> None:
        scenario = self._document.scenario
        self._walk.follow(
            scenario, lambda task: assess(replace(scenario, plan=None), task.stopped).before
        )
        if not self._walk.running:
            self._show(scenario)

    def _take_answer(self, minutes: float) -> None:
        self._answer = self._document.scenario.name, minutes
        self.refresh()

    def _land(self, travel: "Travel | None") -> None:
        self._travel = travel
        self.refresh()

    def _show(self, scenario: Scenario) -> None:
        travel, labour, answer, self._answer = (
            self._travel,
            scenario.settings.labour,
            self._answer,
            None,
        )
        self.minutes.setEnabled(travel is not None)
        if travel is None:
            self.minutes.show_value(0)
            self.note.setText("This needs BOMs, and racks that hold their parts.")
            return
        least = travel.kitting(replace(labour, seconds_per_reel=0)).seconds_per_kit
        note = _source_of_time(scenario)
        if answer and answer[0] == scenario.name:
            if (seconds := travel.seconds_per_reel_for(60 * answer[1], labour)) is not None:
                fitted = with_labour(scenario, seconds_per_reel=round(seconds, 3))
                self._document.edit("Change the time of a kit", fitted)
                self._show(fitted)
                return
            note = (
                f"⚠ {answer[1]:g} min is too short: walking, stops and reaching alone take "
                f"{least / 60:,.1f} min. Check the floor's size and how pickers work."
            )
        self.minutes.show_value(round(travel.kitting(labour).seconds_per_kit / 60, 1))
        self.note.setText(note)


def _source_of_time(scenario: Scenario) -> str:
    seconds = scenario.settings.labour.seconds_per_reel
    basis = "" if scenario.today else ", with the most picked parts nearest"
    basis += ", with reels kept out between jobs" if scenario.keeping else ""
    if seconds == NEW_PROJECT_SETTINGS.labour.seconds_per_reel:
        return f"This assumes {seconds:g} s a reel{basis}. Type your own minutes to correct it."
    return f"That is {seconds:,.1f} s a reel{basis}."
