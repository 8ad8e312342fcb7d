"""Keeps the figures of the current scenario up to date, in the background."""

from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from kitgui.model.aspects import EVERYTHING, TRAVEL, Aspect, changed
from kitgui.model.outcome import Kitting
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.planning.base.assessment import BASELINES, Assessment, Storage, assess
from kitgui.ui.background import Derived
from kitgui.ui.plan.first_figure import first_figure
from kitgui.ui.plan.plan_figures import PlanFigures, with_alternatives
from kitgui.ui.tasks import Task, TaskRunner

_LINGER_MS = 400
_SURROUNDINGS = TRAVEL | Aspect.NAME  # while they stay, so does the travel of any one layout


class Assessor(QObject):
    """Measures each new scenario. Figures that an edit cannot have changed do not blink."""

    layouts_changed = Signal()  # `found` has new layouts, though their figures may be missing still
    figures_changed = Signal()
    first_found = Signal()
    finished = Signal()  # all figures are there

    def __init__(self, tasks: TaskRunner, scenario: Scenario, parent: QObject) -> None:
        super().__init__(parent)
        self._assessment = Derived(tasks, EVERYTHING, self._finish, progress=self._note)
        self.figures = PlanFigures(Assessment(scenario))
        self.first: Kitting | None = None  # of the plan, until `figures` has the new one
        # After a small edit the plan's old figure stays this long, in wait for the new one.
        self._linger = QTimer(self, singleShot=True, interval=_LINGER_MS)
        self._linger.timeout.connect(self._stop_lingering)

    @property
    def found(self) -> Assessment:
        return self.figures.found

    def follow(self, scenario: Scenario, replaced: Layout | None = None) -> None:
        """`replaced` is an earlier plan to compare with."""
        if self._assessment.is_for(scenario, replaced):
            return
        self.first = None
        earlier = self.figures
        if changed(self.found.scenario, scenario, _SURROUNDINGS):
            self._linger.stop()
            self._take(PlanFigures(Assessment(scenario)))
        else:
            self._linger.start()
        known = self.found
        also = [s for s in Storage if s not in _baselines_kept(known, scenario)]

        def work(task: Task) -> PlanFigures:
            latest = known

            def report(found: Assessment) -> None:
                nonlocal latest
                latest = _with_kept(found, known)
                task.report(PlanFigures(latest))

            if first := first_figure(scenario, earlier, task.stopped):
                task.report(first)
            assess(scenario, task.stopped, report, also=also)
            return with_alternatives(latest, replaced, task.stopped)

        self._assessment.follow(scenario, work, replaced)

    def _note(self, report: PlanFigures | Kitting) -> None:
        if isinstance(report, PlanFigures):
            self._take(report)
        else:
            self.first = report
            self.first_found.emit()

    def _finish(self, figures: PlanFigures) -> None:
        self._take(figures)
        self.finished.emit()

    def _stop_lingering(self) -> None:
        if self.found.scenario is self._assessment.scenario:
            self.figures_changed.emit()

    def _take(self, figures: PlanFigures) -> None:
        old, new = self.found, figures.found
        self.figures = figures
        if figures.after or Storage.PLAN not in new.layouts:
            self.first = None
        if old.scenario is not new.scenario or _drawn(old) != _drawn(new):
            self.layouts_changed.emit()
        awaited = {Storage.PLAN, Storage.TODAY} & (new.layouts.keys() - new.travels.keys())
        if not (awaited and self._linger.isActive()):
            self._linger.stop()
            self.figures_changed.emit()


def _drawn(found: Assessment) -> tuple[object, ...]:
    return found.layouts.keys() - BASELINES, found.obstacles, found.misfits, found.dated


def _baselines_kept(old: Assessment, scenario: Scenario) -> set[Storage]:
    """They depend on today's stock too, for which they must have room."""
    if changed(old.scenario, scenario, Aspect.TODAY):
        return set()
    return old.travels.keys() & BASELINES


def _with_kept(new: Assessment, old: Assessment) -> Assessment:
    kept = {
        storage: travel
        for storage, travel in old.travels.items()
        if storage in BASELINES or new.layouts.get(storage) is old.layouts.get(storage)
    }
    return replace(new, travels={**kept, **new.travels})
