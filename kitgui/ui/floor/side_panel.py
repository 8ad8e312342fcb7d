"""The panel beside the floor."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QCheckBox, QFrame, QWidget

from kitgui.ui.boxes import boxed, scrolling, vertical
from kitgui.ui.canvas.scale import length_text, length_unit, set_length_unit
from kitgui.ui.floor.checks import CheckPanel
from kitgui.ui.floor.code_form import CodeForm
from kitgui.ui.floor.editor import Editor
from kitgui.ui.floor.fields import Length, form_on
from kitgui.ui.floor.rack_form import RackForm
from kitgui.ui.floor.scan_form import ScanForm
from kitgui.ui.floor.slot_form import SlotForm
from kitgui.ui.folding import FoldingSection
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import plain_label, tooltip


class ScaleForm(QWidget):
    """The size of a cell, and the unit in which lengths are shown."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.extent = plain_label(wrap=True)
        self.cell = Length(0.05, 99, self._set_cell)
        self.cell.setToolTip(
            tooltip("The side of one cell of the grid. All that is drawn grows with it.")
        )
        self.feet = QCheckBox("Show the floor's lengths in feet")
        self.feet.clicked.connect(self._set_unit)
        form = form_on(self)
        form.addRow(self.extent)
        form.addRow("One cell", self.cell)
        form.addRow(self.feet)

    def refresh(self) -> None:
        floor = self._editor.floor
        self.extent.setText(
            f"{floor.columns} × {floor.rows} cells: {length_text(floor.columns * floor.cell_m)} "
            f"wide and {length_text(floor.rows * floor.cell_m)} deep."
        )
        self.cell.show_metres(floor.cell_m)
        self.feet.setChecked(length_unit() == "ft")

    def _set_cell(self, metres: float) -> None:
        self._editor.change("Change the cell size", lambda f: replace(f, cell_m=round(metres, 6)))

    def _set_unit(self) -> None:
        set_length_unit("ft" if self.feet.isChecked() else "m")
        self._editor.changed.emit()


class SidePanel(QWidget):
    """The forms, and below them the checks: fields keep their place as faults come and go."""

    def __init__(self, editor: Editor, tasks: TaskRunner) -> None:
        super().__init__()
        self._editor = editor
        self.checks = CheckPanel(tasks)
        self.rack, self.slots, self.codes = RackForm(editor), SlotForm(editor), CodeForm(editor)
        self.scale, self.scan = ScaleForm(editor), ScanForm(editor.document, tasks)
        self.sections = {
            form: FoldingSection(title, form, opened=form is self.slots)
            for title, form in (
                ("Slots of a bay", self.slots),
                ("Location codes", self.codes),
                ("Scale", self.scale),
                ("Scanned plan", self.scan),
            )
        }
        content = boxed(
            vertical(self.rack, *self.sections.values(), 0, margins=(0, 0, 4, 0), spacing=4)
        )
        fields, self._findings = scrolling(content), scrolling(self.checks)
        vertical(
            (fields, 1),
            QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken),
            self._findings,
            on=self,
            margins=(0, 4, 0, 0),
            spacing=2,
        )
        bar = fields.verticalScrollBar().sizeHint().width()
        self.setMinimumWidth(self.codes.minimumSizeHint().width() + bar + 8)
        self.checks.installEventFilter(self)
        self.checks.checked.connect(self._fit_findings)
        editor.changed.connect(self._refresh)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self._fit_findings()
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_findings()

    def _fit_findings(self) -> None:
        wanted = self.checks.heightForWidth(self.width())
        wanted = wanted if wanted > 0 else self.checks.sizeHint().height()
        self._findings.setFixedHeight(min(wanted, self.height() * 2 // 5))

    def _refresh(self) -> None:
        for form in (self.rack, self.slots, self.codes, self.scale, self.scan):
            form.refresh()
        self.checks.follow(self._editor.document.scenario)
