"""The one question about times that a supervisor can answer."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from kitgui.model.aspects import TRAVEL, Aspect, changed
from kitgui.model.project import Scenario
from kitgui.model.settings import NEW_PROJECT_SETTINGS
from kitgui.planning.base.assessment import assess
from kitgui.ui.controls import Number
from kitgui.ui.document import Document
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import plain_label, tooltip

if TYPE_CHECKING:
    from kitgui.routing.travel import Travel

_QUESTION = "How long does a kit take today?"
_WALK = TRAVEL | Aspect.TODAY
_TIME = _WALK | Aspect.GOAL | Aspect.HANDLING | Aspect.NAME
_MOST_MINUTES = 9_999


@dataclass(frozen=True)
class _KitTiming:
    """The mean kit of a scenario as it is stored today, or else most-picked-nearest."""

    scenario: Scenario
    travel: "Travel | None" = None  # None where nothing can be walked
    minutes: float = 0.0  # by the scenario's times
    least_minutes: float = 0.0  # were reels to take no time
    seconds_per_reel: float | None = None  # with which it takes as long as was answered


class KitTimeQuestion(QWidget):
    """Shows how long the times make today's mean kit, and fits the time per reel to an answer."""

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__()
        self._document = document
        self._tasks = tasks
        self._key = f"kit time {id(self)}"
        self._followed: Scenario | None = None
        self._timing: _KitTiming | None = None
        self._answer: float | None = None  # in minutes, until it has been worked in
        self.minutes = Number("min", 0, _MOST_MINUTES, step=1, decimals=1)
        self.minutes.setAccessibleName(_QUESTION)
        self.minutes.setToolTip(
            tooltip(
                "To pick an average kit, without putting it back. What the walk and the stops "
                "leave of it is the time per reel, so that savings are a share of your real time."
            )
        )
        self.note = plain_label(wrap=True)
        row = QHBoxLayout()
        row.addWidget(plain_label(_QUESTION, wrap=True), 1)
        row.addWidget(self.minutes)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(row)
        column.addWidget(self.note)
        self.minutes.valueChanged.connect(self._take_answer)
        document.replaced.connect(self._forget)

    def refresh(self) -> None:
        if changed(self._followed, self._document.scenario, _TIME):
            self._measure()

    def _forget(self) -> None:
        self._tasks.cancel(self._key)
        self._followed = self._timing = self._answer = None

    def _take_answer(self, minutes: float) -> None:
        self._followed, self._answer = self._document.scenario, minutes
        self._measure()

    def _measure(self) -> None:
        scenario = self._document.scenario
        if changed(self._followed, scenario, Aspect.NAME):
            self._answer = None
        self._followed = scenario
        known, answer = self._timing, self._answer
        self._tasks.start(
            self._key, lambda task: _timing(scenario, known, answer, task), self._land
        )

    def _land(self, timing: _KitTiming) -> None:
        scenario = self._document.scenario
        if changed(timing.scenario, scenario, _TIME):
            self._measure()
            return
        answer = self._answer
        self._timing, self._answer = timing, None
        if timing.seconds_per_reel is not None:
            seconds = round(timing.seconds_per_reel, 3)
            labour = replace(scenario.settings.labour, seconds_per_reel=seconds)
            settings = replace(scenario.settings, labour=labour)
            self._document.edit("Change the time of a kit", replace(scenario, settings=settings))
            self._measure()
            return
        self.minutes.setEnabled(timing.travel is not None)
        self.minutes.show_value(round(timing.minutes, 1))
        self.note.setText(_note(timing, answer))


def _timing(
    scenario: Scenario, known: _KitTiming | None, answer: float | None, task: Task
) -> _KitTiming:
    from kitgui.routing.hours import seconds_per_reel_for, time_per_kit

    if known and not changed(known.scenario, scenario, _WALK):
        travel = known.travel
    else:
        travel = assess(replace(scenario, plan=None), task.stopped).before
    if travel is None:
        return _KitTiming(scenario)
    labour = scenario.settings.labour
    time = time_per_kit(travel, labour)
    fitted = None if answer is None else seconds_per_reel_for(60 * answer, travel, labour)
    return _KitTiming(scenario, travel, time.total / 60, (time.total - time.handling) / 60, fitted)


def _note(timing: _KitTiming, refused: float | None) -> str:
    if timing.travel is None:
        return "This needs BOMs, and racks that hold their parts."
    if refused is not None:
        return (
            f"⚠ {refused:g} min is too short: walking, stops and reaching alone take "
            f"{timing.least_minutes:,.1f} min. Check the floor's size and how pickers work."
        )
    seconds = timing.scenario.settings.labour.seconds_per_reel
    basis = "" if timing.scenario.today else ", with the most picked parts nearest"
    if seconds == NEW_PROJECT_SETTINGS.labour.seconds_per_reel:
        return f"Assumed from {seconds:g} s a reel{basis}. Type your own."
    return f"That is {seconds:,.1f} s a reel{basis}."
