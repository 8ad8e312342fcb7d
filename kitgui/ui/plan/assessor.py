"""Keeps the figures of the current scenario up to date, in the background."""

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from kitgui.model.project import Scenario
from kitgui.planning.assessment import BASELINES, Assessment, Storage, assess
from kitgui.ui.jobs import JobRunner

_LINGER_MS = 400


class Assessor(QObject):
    """Figures that an edit cannot have changed are kept, so that they do not blink."""

    layouts_changed = Signal()  # `found` is new, though its figures may be missing still
    figures_changed = Signal()

    def __init__(self, jobs: JobRunner, scenario: Scenario, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self.found = Assessment(scenario)
        self._followed = scenario
        # After a small edit the plan's old figure stays this long, in wait for the new one.
        self._linger = QTimer(self, singleShot=True, interval=_LINGER_MS)
        self._linger.timeout.connect(self._stop_lingering)

    def follow(self, scenario: Scenario) -> None:
        self._followed = scenario
        if _surroundings(scenario) == _surroundings(self.found.scenario):
            self._linger.start()
        else:
            self._linger.stop()
            self._take(Assessment(scenario))
        known = self.found.travels.keys() & BASELINES
        also = [storage for storage in Storage if storage not in known]
        self._jobs.start(
            "plan-assessment",
            lambda job: assess(scenario, job.stopped, job.report, also=also),
            lambda found: None,
            progress=self._take,
        )

    def _stop_lingering(self) -> None:
        if self.found.scenario is self._followed:
            self.figures_changed.emit()

    def _take(self, new: Assessment) -> None:
        old = self.found
        if _surroundings(new.scenario) == _surroundings(old.scenario):
            kept = {
                storage: travel
                for storage, travel in old.travels.items()
                if storage in BASELINES or new.layouts.get(storage) is old.layouts.get(storage)
            }
            new = replace(new, travels={**kept, **new.travels})
        self.found = new
        self.layouts_changed.emit()
        awaited = {Storage.PLAN, Storage.TODAY} & (new.layouts.keys() - new.travels.keys())
        if not (awaited and self._linger.isActive()):
            self._linger.stop()
            self.figures_changed.emit()


def _surroundings(scenario: Scenario) -> tuple[object, ...]:
    """While these stay the same, so do the baselines and the travel of any one layout."""
    policy = scenario.settings.route_policy
    return scenario.name, scenario.floor, scenario.demand, policy, len(scenario.today or ())
