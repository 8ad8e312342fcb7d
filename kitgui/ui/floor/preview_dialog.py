"""The frame of a dialog that shows a floor as it is set."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QGridLayout, QWidget

from kitgui.model.errors import InputError
from kitgui.model.floor import Floor
from kitgui.ui.canvas import FloorCanvas
from kitgui.ui.canvas.scale import length_text
from kitgui.ui.text import plain_label


class PreviewDialog(QDialog):
    """A form beside a picture of the floor that it makes."""

    def __init__(self, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.form = QFormLayout()
        self.preview = FloorCanvas("Preview")
        self.preview.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.summary = plain_label(wrap=True)
        self.summary.setMinimumHeight(3 * self.fontMetrics().lineSpacing() + 2)
        self.form.setHorizontalSpacing(10)
        buttons = QDialogButtonBox(self)
        self.confirm = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton("Cancel", QDialogButtonBox.ButtonRole.RejectRole).setAutoDefault(False)
        self.confirm.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        grid = QGridLayout(self)
        grid.addLayout(self.form, 0, 0, 2, 1)
        grid.addWidget(self.preview, 0, 1)
        grid.addWidget(self.summary, 1, 1)
        grid.addWidget(buttons, 2, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(0, 1)
        grid.setHorizontalSpacing(14)
        self.resize(820, 420)

    def _show(self, make: Callable[[], Floor], more: Callable[[Floor], str]) -> None:
        try:
            floor = make()
        except InputError as error:
            self.summary.setText(str(error))
            self.confirm.setEnabled(False)
            return
        self.confirm.setEnabled(True)
        self.preview.set_floor(floor)
        width, depth = (length_text(cells * floor.cell_m) for cells in (floor.columns, floor.rows))
        self.summary.setText(f"{width} wide and {depth} deep. {more(floor)}")
