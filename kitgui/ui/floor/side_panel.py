"""The panel beside the floor."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QFrame, QScrollArea, QVBoxLayout, QWidget

from kitgui.ui.canvas.scale import length_text, length_unit, set_length_unit
from kitgui.ui.floor.checks import CheckPanel
from kitgui.ui.floor.code_form import CodeForm
from kitgui.ui.floor.editor import Editor
from kitgui.ui.floor.fields import Length, form_on
from kitgui.ui.floor.rack_form import RackForm
from kitgui.ui.floor.scan_form import ScanForm
from kitgui.ui.floor.slot_form import SlotForm
from kitgui.ui.folding import FoldingSection
from kitgui.ui.jobs import JobRunner
from kitgui.ui.text import plain_label, tooltip


class ScaleForm(QWidget):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor = editor
        self.extent = plain_label(wrap=True)
        self.cell = Length(0.05, 99, self._set_cell)
        self.cell.setToolTip(tooltip("The side of one cell of the grid: about the width of a bay."))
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


class SidePanel(QScrollArea):
    def __init__(self, editor: Editor, jobs: JobRunner) -> None:
        super().__init__()
        self._editor = editor
        self.checks = CheckPanel(jobs)
        self.rack, self.slots, self.codes = RackForm(editor), SlotForm(editor), CodeForm(editor)
        self.scale, self.scan = ScaleForm(editor), ScanForm(editor.document, jobs)
        self.sections = {
            form: FoldingSection(title, form, opened=form is self.slots)
            for title, form in (
                ("Slots of a bay", self.slots),
                ("Location codes", self.codes),
                ("Scale", self.scale),
                ("Scanned plan", self.scan),
            )
        }
        content = QWidget()
        column = QVBoxLayout(content)
        column.setContentsMargins(0, 0, 4, 0)
        column.setSpacing(4)
        rule = QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken)
        for widget in (self.checks, rule, self.rack, *self.sections.values()):
            column.addWidget(widget)
        column.addStretch()
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        bar = self.verticalScrollBar().sizeHint().width()
        self.setMinimumWidth(self.codes.minimumSizeHint().width() + bar + 8)
        editor.changed.connect(self._refresh)

    def _refresh(self) -> None:
        for form in (self.rack, self.slots, self.codes, self.scale, self.scan):
            form.refresh()
        self.checks.follow(self._editor.document.scenario)
