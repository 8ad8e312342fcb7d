"""Input fields that report only what the user enters, and only once it is complete."""

from collections.abc import Callable

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from kitgui.ui.canvas.scale import METRES_IN, length_unit
from kitgui.ui.controls import Number


def whole_number(least: int, most: int, entered: Callable[[float], object]) -> Number:
    field = Number("", least, most, step=1, decimals=0)
    field.valueChanged.connect(entered)
    return field


class Length(Number):
    """It takes and gives metres, and shows the user's unit."""

    def __init__(self, least: float, most: float, entered: Callable[[float], object]) -> None:
        super().__init__("", least, most, step=0.1, decimals=2)
        self.valueChanged.connect(lambda value: entered(value * METRES_IN[length_unit()]))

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
