"""One of the two floors that stand side by side."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QPushButton, QSizePolicy, QWidget

from kitgui.model.floor import Cell
from kitgui.model.words import cell_name
from kitgui.planning.base.assessment import Storage
from kitgui.ui import wording
from kitgui.ui.background import NO_ASPECT, Derived
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.canvas import FloorCanvas, Label, heat_colours
from kitgui.ui.compare.figures import PlanStatus, ScenarioFigures
from kitgui.ui.compare.maps import HeatMap, MapKind, heat_map
from kitgui.ui.racks.picture import Subject
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import heading, tooltip, wrapped_label

_ADVICE = {
    PlanStatus.NONE: "No plan yet. Optimise all makes one for each scenario.",
    PlanStatus.MISFIT: "⚠ The plan no longer fits: optimise again.",
    PlanStatus.DATED: "Planned before the last changes: optimising again may do better.",
}


class LayoutChoice(NamedTuple):
    """A scenario's plan, or its layout today."""

    scenario: str
    storage: Storage = Storage.PLAN

    @property
    def title(self) -> str:
        return f"{self.scenario}: {'today' if self.storage is Storage.TODAY else 'plan'}"


class FloorPane(QWidget):
    """The map and the figure of one chosen layout."""

    chosen = Signal()  # by the user
    mapped = Signal()
    io_wanted = Signal(object, object)  # a Scenario, and the Cell to try its start point at

    def __init__(self, side: str, tasks: TaskRunner) -> None:
        super().__init__()
        self._mapping = Derived(tasks, NO_ASPECT, self._take_map)
        self.choice: LayoutChoice | None = None
        self.map: HeatMap | None = None
        self._choices: Sequence[LayoutChoice] = ()
        self._kind = MapKind.PICKS
        self._place: Cell | None = None
        self._advice = ""
        self.box = QComboBox()
        self.box.setAccessibleName(f"Scenario on the {side}")
        self.box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.box.setMaximumWidth(280)
        self.box.activated.connect(self._choose)
        self.figure = heading(scale=1.05)
        self.canvas = FloorCanvas(f"Floor on the {side}")
        self.canvas.setMinimumHeight(80)
        self.canvas.set_hover_text(lambda cell: self.map.describe(cell) if self.map else None)
        self.canvas.cell_clicked.connect(self._pick_place)
        self.note = wrapped_label()
        self.try_button = QPushButton("Try it there…")
        self.try_button.setToolTip(
            tooltip("Make a scenario with the start point at the marked place")
        )
        self.try_button.clicked.connect(self._try_place)
        top = horizontal((self.box, 10), 1, self.figure)
        bottom = horizontal((self.note, 1), self.try_button)
        vertical(top, (self.canvas, 1), bottom, on=self, margins=(4, 0, 4, 2), spacing=3)

    def offer(self, choices: Sequence[LayoutChoice], choice: LayoutChoice) -> None:
        if choices != self._choices:
            self.box.clear()
            self.box.addItems([each.title for each in choices])
        self._choices, self.choice = choices, choice
        self.box.setCurrentIndex(choices.index(choice))

    def show_figures(self, figures: ScenarioFigures, kind: MapKind, *, is_searched: bool) -> None:
        assert self.choice is not None
        storage, found = self.choice.storage, figures.found
        kit, self._kind = figures.kitting(storage), kind
        self.figure.setText(wording.time_and_walk(kit) if kit else "")
        self.canvas.set_floor(figures.scenario.floor)
        self._advice = PlanStatus.SEARCHING if is_searched else _advice(figures, storage)
        subject = Subject(
            figures.scenario, storage, found.layouts.get(storage, {}) if found else {}
        )
        if not subject.layout:
            self._mapping.forget()
        if not subject.layout or self._mapping.follow(
            None, lambda task: heat_map(subject, kind, task.stopped), subject, kind
        ):
            self._take_map(None)
        self._show_note()

    def paint_map(self, high: float) -> None:
        """Both panes are given one scale, so that their colours can be compared."""
        colours = heat_colours(self.map.values, high=high) if self.map else {}
        on_bays = self.map is not None and self.map.kind is MapKind.PICKS
        self.canvas.set_bay_colours(colours if on_bays else {})
        self.canvas.set_aisle_colours({} if on_bays else colours)

    def _take_map(self, found: HeatMap | None) -> None:
        self.map = found
        self._place = best = found.best_place() if found else None
        self.canvas.set_labels("best", [Label(best, "Best")] if best else [])
        self._show_note()
        self.mapped.emit()

    def _pick_place(self, cell: Cell) -> None:
        if self.map and self.map.can_take_io(cell):
            self._place = cell
            self._show_note()

    def _show_note(self) -> None:
        text, place, floor = self._advice, self._place, self.canvas.floor
        if self.map and place:
            is_best = place == self.map.best_place()
            where = "Where it is" if floor and place == floor.io else cell_name(place).capitalize()
            text = f"{where}{' is best' if is_best else ''}: {self.map.against_present(place)}"
        elif self._mapping.running and self._kind is MapKind.IO_PLACES:
            text = "Trying the start point at each place…"
        self.note.setText(text)
        self.canvas.set_highlight("place", [place] if place else [])
        self.try_button.setVisible(place is not None)
        self.try_button.setEnabled(floor is not None and place != floor.io)

    def _choose(self, index: int) -> None:
        self.choice = self._choices[index]
        self.chosen.emit()

    def _try_place(self) -> None:
        if self.map:
            self.io_wanted.emit(self.map.picture.subject.scenario, self._place)


def _advice(figures: ScenarioFigures, storage: Storage) -> str:
    found = figures.found
    if found is None:
        return PlanStatus.MEASURING
    if found.obstacles:
        return f"⚠ {found.obstacles[0].message}"
    if storage is Storage.TODAY:
        gap = wording.gap_in_today(found)
        return f"⚠ {gap}" if gap else "The reels where they are today."
    misfits = [fault.message for fault in found.misfits]
    return " ".join([_ADVICE.get(figures.status, ""), *misfits])
