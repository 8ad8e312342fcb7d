"""A strip that says what is wrong, and offers a way forward."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QPushButton, QWidget

from kitgui.ui.text import plain_label

Remedies = Mapping[str, Callable[[], object]]  # by the text of their buttons

# Translucent, so that they suit a light and a dark theme.
_SERIOUS, _GENTLE = QColor(230, 130, 0, 70), QColor(43, 140, 208, 40)


class Notice(QWidget):
    """A message with up to three buttons. It is hidden until it has something to tell."""

    def __init__(self) -> None:
        super().__init__()
        self.label = plain_label(wrap=True)
        self.buttons = (QPushButton(), QPushButton(), QPushButton())
        self._remedies: Remedies = {}
        self._serious = False
        self._box = QBoxLayout(QBoxLayout.Direction.LeftToRight, self)
        self._box.setContentsMargins(10, 6, 8, 6)
        self._box.addWidget(self.label, 1)
        row = QHBoxLayout()
        self._box.addLayout(row)
        for button in self.buttons:
            row.addWidget(button)
            button.clicked.connect(lambda _=False, b=button: self._remedies[b.text()]())
        self.hide()

    def tell(self, text: str, remedies: Remedies, *, serious: bool = False) -> None:
        self._remedies, self._serious = remedies, serious
        self.label.setText(text)
        for button, title in zip(self.buttons, [*remedies, "", "", ""], strict=False):
            button.setText(title)
            button.setVisible(bool(title))
        self._arrange()
        self.show()
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        """Buttons that would squeeze the text go below it."""
        needed = sum(button.sizeHint().width() for button in self.buttons if button.text())
        below, ways = 2 * needed > self.width(), QBoxLayout.Direction
        self._box.setDirection(ways.TopToBottom if below else ways.LeftToRight)

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = _SERIOUS if self._serious else _GENTLE
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(colour)
            painter.setBrush(colour)
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
