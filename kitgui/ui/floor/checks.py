"""The floor's faults and its room for the parts, checked in the background after each edit."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from kitgui.model.aspects import PLAN_SETTINGS, SEARCH, Aspect
from kitgui.model.faults import Capacity, Fault, capacities, code_faults, floor_faults
from kitgui.model.floor import Cell
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.planning.base.assessment import Assessment, assess
from kitgui.ui.background import Derived
from kitgui.ui.boxes import vertical
from kitgui.ui.canvas.colours import theme_of
from kitgui.ui.tasks import Task, TaskRunner
from kitgui.ui.text import heading, plain_label

_INPUTS = SEARCH | PLAN_SETTINGS | Aspect.PLAN


@dataclass(frozen=True)
class FloorFindings:
    """What the checks of a floor have found."""

    faults: Sequence[Fault] = ()
    rooms: Sequence[Capacity] = ()


class CheckPanel(QWidget):
    """The faults, the slots needed against those in racks, and the plan's walk."""

    checked = Signal()
    cells_wanted = Signal(object)

    def __init__(self, tasks: TaskRunner) -> None:
        super().__init__()
        self._checks = Derived(tasks, _INPUTS, self._show_travel, progress=self._show_findings)
        self.findings = FloorFindings()
        self.verdict, self.travel = heading(scale=1.1), plain_label(wrap=True)
        self.details = QWidget()
        self._column = vertical(
            self.verdict, self.details, self.travel, on=self, margins=(6, 4, 2, 4), spacing=4
        )

    @property
    def faulty_cells(self) -> set[Cell]:
        return {cell for fault in self.findings.faults for cell in fault.cells}

    def follow(self, scenario: Scenario) -> None:
        def work(task: Task) -> Assessment | None:
            floor = scenario.floor
            task.report(
                FloorFindings(floor_faults(floor) + code_faults(floor), capacities(scenario))
            )
            return assess(scenario, task.stopped, plan_alone=True) if scenario.plan else None

        if self._checks.follow(scenario, work):
            self.travel.setVisible(scenario.plan is not None)
            self.travel.setText("Measuring the plan…")

    def _show_findings(self, findings: FloorFindings) -> None:
        short = [room for room in findings.rooms if room.needed > room.available]
        count = len(findings.faults) + len(short)
        self.verdict.setText(f"{counted(count, 'thing')} to put right" if count else "No faults")
        if findings != self.findings:
            self.findings, old, self.details = findings, self.details, self._details(findings)
            self._column.replaceWidget(old, self.details)
            old.hide()
            self.details.show()
            old.deleteLater()
        self.checked.emit()

    def _details(self, findings: FloorFindings) -> QWidget:
        details = QWidget()
        column, grid = QVBoxLayout(details), QGridLayout()
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        warning = theme_of(self.palette()).fault
        for fault in findings.faults:
            column.addLayout(row := QHBoxLayout())
            row.addWidget(_coloured(plain_label(fault.message, wrap=True), warning), 1)
            if fault.cells:
                row.addWidget(show := QPushButton("Show"))
                show.setFixedWidth(self.fontMetrics().horizontalAdvance("Show") + 20)
                show.clicked.connect(
                    lambda _=False, cells=fault.cells: self.cells_wanted.emit(cells)
                )
        column.addLayout(grid)
        grid.setColumnStretch(0, 1)
        grid.setVerticalSpacing(2)
        grid.setHorizontalSpacing(10)
        lacking = any(room.needed > room.available for room in findings.rooms)
        unclassed = "No class" if len(findings.rooms) > 1 else "All racks"
        table = [("Slots", "Needed", "In racks", "Missing" if lacking else "Spare")]
        for room in findings.rooms:
            rest = max(room.needed - room.available, 0) if lacking else room.available - room.needed
            figures = (f"{number:,}" for number in (room.needed, room.available, rest))
            table.append((room.storage_class or unclassed, *figures))  # type: ignore[arg-type]
        for line, texts in enumerate(table if findings.rooms else ()):
            for place, text in enumerate(texts):
                label = plain_label(text, wrap=not place)
                if not line:
                    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
                elif lacking and texts[-1] != "0":
                    _coloured(label, warning)
                if place:
                    label.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                grid.addWidget(label, line, place)
        return details

    def _show_travel(self, found: Assessment | None) -> None:
        if not found:
            return
        if found.after:
            text = f"The plan's walk on this floor: {found.after.metres_per_kit:,.1f} m a kit."
            self.travel.setText(text + (" Optimise may find a shorter one." if found.dated else ""))
        elif found.misfits:
            self.travel.setText("The plan no longer fits: press Optimise for a new one.")
        else:
            self.travel.setText("The plan cannot be measured until the faults are put right.")


def _coloured(label: QLabel, colour: QColor) -> QLabel:
    palette = label.palette()
    palette.setColor(QPalette.ColorRole.WindowText, colour)
    label.setPalette(palette)
    return label
