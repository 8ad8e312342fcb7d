"""The dialog that makes a room larger or smaller."""

from PySide6.QtWidgets import QWidget

from kitgui.model.floor import MAX_SIDE, Floor
from kitgui.model.floor_edits.resizing import drawn_box, resize
from kitgui.model.lengths import METRES_IN
from kitgui.ui.canvas.scale import length_unit
from kitgui.ui.floor.fields import Length
from kitgui.ui.floor.preview_dialog import PreviewDialog
from kitgui.ui.text import plain_label


class ResizeDialog(PreviewDialog):
    """How far each side of the room moves, in the user's unit."""

    def __init__(self, parent: QWidget, floor: Floor) -> None:
        super().__init__(parent, "Resize the floor", "Resize")
        self._floor, box = floor, drawn_box(floor)
        self.form.addRow(
            plain_label("Add room at each side. A length below 0 takes empty room away.", wrap=True)
        )
        spare = {
            "At the top": box.top - 1,
            "At the left": box.left - 1,
            "At the bottom": floor.rows - box.bottom,
            "At the right": floor.columns - box.right,
        }
        self.fields: list[Length] = []
        for title, cells in spare.items():
            field = Length(-cells * floor.cell_m, MAX_SIDE * floor.cell_m, self._follow)
            field.setSingleStep(floor.cell_m / METRES_IN[length_unit()])
            field.setKeyboardTracking(True)
            field.show_metres(0)
            self.form.addRow(title, field)
            self.fields.append(field)
        self.fields[0].setFocus()
        self._follow()

    def margins(self) -> list[int]:
        """Top, left, bottom and right, in cells."""
        return [round(field.metres / self._floor.cell_m) for field in self.fields]

    def _follow(self, _: float = 0) -> None:
        self._show(
            lambda: resize(self._floor, *self.margins()),
            lambda floor: f"{floor.columns} × {floor.rows} cells.",
        )
