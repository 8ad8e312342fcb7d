"""A section that folds away under its title."""

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from kitgui.ui.boxes import vertical
from kitgui.ui.text import menu_text


class FoldingSection(QWidget):
    """A title that shows or hides its content. Whether it is open is remembered."""

    def __init__(self, title: str, content: QWidget, *, opened: bool = False) -> None:
        super().__init__()
        self._content = content
        self._key = f"folds/{title}"
        self.button = QToolButton()
        self.button.setText(menu_text(title))
        self.button.setAutoRaise(True)
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        font = self.button.font()
        font.setBold(True)
        self.button.setFont(font)
        self.button.clicked.connect(self._toggle)
        vertical(self.button, content, on=self, margins=0, spacing=2)
        self.set_open(bool(QSettings().value(self._key, opened, bool)))

    @property
    def is_open(self) -> bool:
        return not self._content.isHidden()

    def set_open(self, opened: bool) -> None:
        self._content.setVisible(opened)
        self.button.setArrowType(Qt.ArrowType.DownArrow if opened else Qt.ArrowType.RightArrow)
        self.button.setAccessibleDescription("Open" if opened else "Folded away")

    def _toggle(self) -> None:
        self.set_open(not self.is_open)
        QSettings().setValue(self._key, self.is_open)
