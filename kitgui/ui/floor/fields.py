"""Input fields that report only what the user enters, and only once it is complete."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from kitgui.model.lengths import METRES_IN
from kitgui.ui.boxes import horizontal
from kitgui.ui.canvas.scale import length_unit
from kitgui.ui.controls import Number
from kitgui.ui.text import plain_label


def whole_number(least: int, most: int, entered: Callable[[float], object]) -> Number:
    field = Number("", least, most, step=1, decimals=0)
    field.valueChanged.connect(entered)
    return field


class Length(Number):
    """A length. It takes and gives metres, and shows the user's unit."""

    def __init__(self, least: float, most: float, entered: Callable[[float], object]) -> None:
        super().__init__("", least, most, step=0.1, decimals=2)
        self._limits = least, most
        self.metres = self.value()  # as given, and not as rounded for showing
        self._entered = entered
        self.valueChanged.connect(self._take)

    def _take(self, value: float) -> None:
        self.metres = value * METRES_IN[length_unit()]
        self._entered(self.metres)

    def show_metres(self, metres: float) -> None:
        self.metres = metres
        if self.suffix() != f" {length_unit()}":
            with QSignalBlocker(self):
                self.setRange(*(limit / METRES_IN[length_unit()] for limit in self._limits))
            self.setSuffix(f" {length_unit()}")
        self.show_value(round(metres / METRES_IN[length_unit()], 2))


class Text(QLineEdit):
    """A line of text, reported when Enter is pressed or the field is left."""

    def __init__(self, entered: Callable[[str], object], longest: int = 40) -> None:
        super().__init__()
        self._entered = entered
        self.setMaxLength(longest)
        self.editingFinished.connect(self._finish)

    def show_value(self, text: str) -> None:
        if not self.isModified():
            self.setMaxLength(max(self.maxLength(), len(text)))
            self.setText(text)

    def _finish(self) -> None:
        if self.isModified():
            self.setModified(False)
            self._entered(self.text())


def pair(first: QWidget, second: QWidget) -> QWidget:
    """Two fields on one line, as in 1.2 m × 0.4 m."""
    both = QWidget()
    row = horizontal(on=both, margins=0, spacing=3)
    for field in (first, second):
        field.setMinimumWidth(field.fontMetrics().horizontalAdvance("00.00 m") + 22)
    row.addWidget(first, 1)
    row.addWidget(plain_label("×"))
    row.addWidget(second, 1)
    return both


def form_on(widget: QWidget) -> QFormLayout:
    form = QFormLayout(widget)
    form.setContentsMargins(6, 2, 2, 8)
    form.setVerticalSpacing(4)
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return form
