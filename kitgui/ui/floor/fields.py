"""Input fields that report only what the user enters, and only once it is complete."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QDoubleSpinBox, QFormLayout, QLineEdit, QWidget

from kitgui.ui.canvas.scale import METRES_IN, length_unit


class Number(QDoubleSpinBox):
    def __init__(self, least: float, most: float, entered: Callable[[float], object]) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setKeyboardTracking(False)
        self.setDecimals(0)
        self.setRange(least, most)
        self.valueChanged.connect(entered)

    def show_value(self, value: float) -> None:
        """A value from a file may lie outside what can be typed."""
        if value != self.value():  # or what is being typed would be wiped
            with QSignalBlocker(self):
                self.setRange(min(self.minimum(), value), max(self.maximum(), value))
                self.setValue(value)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # the wheel scrolls the panel, and changes nothing on its way


class Length(Number):
    """It takes and gives metres, and shows the user's unit."""

    def __init__(self, least: float, most: float, entered: Callable[[float], object]) -> None:
        super().__init__(least, most, lambda value: entered(value * METRES_IN[length_unit()]))
        with QSignalBlocker(self):
            self.setDecimals(2)
            self.setRange(least, most)
        self.setSingleStep(0.1)

    @property
    def metres(self) -> float:
        return self.value() * METRES_IN[length_unit()]

    def show_metres(self, metres: float) -> None:
        self.setSuffix(f" {length_unit()}")
        self.show_value(round(metres / METRES_IN[length_unit()], 2))


class Text(QLineEdit):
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


def form_on(widget: QWidget) -> QFormLayout:
    form = QFormLayout(widget)
    form.setContentsMargins(6, 2, 2, 8)
    form.setVerticalSpacing(4)
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return form
