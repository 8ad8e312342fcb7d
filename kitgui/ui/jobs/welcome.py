"""What the Jobs tab shows while there are no jobs."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QWidget

from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.shell.theme import leading_button
from kitgui.ui.text import heading, plain_label

_WHY = "A reel that the next jobs need can stay out, and need not be picked again. "
_HOW = (
    "Drop a table of the coming jobs on this window, or copy it in Excel and paste it here. "
    "It needs the columns Job and Board; Day, Line and Qty help.\n\nA layout needs none of this."
)
_FIRST = "To see which, bring in your BOMs first."
_TEXT_WIDTH = 520


class JobsWelcome(QWidget):
    """Says what the tab is for, and offers the next step."""

    def __init__(self) -> None:
        super().__init__()
        self._text = plain_label(wrap=True)
        self._text.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self._text.setFixedWidth(_TEXT_WIDTH)
        self.boms_button = leading_button("Go to the BOMs tab")
        self.files_button = leading_button("Choose a file…")
        self.paste_button = QPushButton("Paste a table")
        self.type_button = QPushButton("Type them")
        self.feeders_button = QPushButton("Reels that never go back…")
        self._ways = (self.files_button, self.paste_button, self.type_button, self.feeders_button)
        row = horizontal(0, self.boms_button, *self._ways, 0)
        column = vertical(2, on=self, spacing=14)
        for widget in (heading("Pick fewer reels", 1.6), self._text):
            column.addWidget(widget, 0, Qt.AlignmentFlag.AlignHCenter)
        column.addLayout(row)
        column.addStretch(3)

    def refresh(self, has_boards: bool) -> None:
        self._text.setText(_WHY + (_HOW if has_boards else _FIRST))
        self._text.setMinimumHeight(self._text.heightForWidth(_TEXT_WIDTH))
        self.boms_button.setVisible(not has_boards)
        for button in self._ways:
            button.setVisible(has_boards)
