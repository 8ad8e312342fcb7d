"""What the tables of boards and of parts have in common."""

from collections.abc import Callable

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from kitgui.model.demand_edits import LARGEST
from kitgui.model.errors import InputError
from kitgui.model.project import Scenario
from kitgui.ui import dialogs
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.document import Document
from kitgui.ui.text import heading, plain_label


class EditingPanel(QWidget):
    """A heading and a search box, above tables that edit the document."""

    def __init__(self, document: Document, searched: str) -> None:
        super().__init__()
        self.document = document
        self.title, self.summary = heading("", 1.1), plain_label(wrap=True)
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.search = QLineEdit()
        self.search.setPlaceholderText(f"Search {searched}")
        self.search.setAccessibleName(f"Search {searched}")
        self.search.setClearButtonEnabled(True)
        self.top_row = horizontal((self.title, 1), (self.search, 1))
        self.column = vertical(self.top_row, on=self, margins=0)

    def change(self, name: str, edit: Callable[[Scenario], Scenario]) -> None:
        """One undo step, or a message if `edit` refuses."""
        try:
            self.document.edit(name, edit(self.document.scenario))
        except InputError as error:
            dialogs.show_problem(self, str(error))


def typed_amount(text: str, what: str) -> float:
    amount, understood = QLocale().toDouble(text.strip())
    if not understood:  # with the other decimal mark
        amount, understood = QLocale.c().toDouble(text.replace(",", "."))
    if not (understood and 0 <= amount < LARGEST):
        raise InputError(f"{what} must be a number of 0 or more, not {quoted(text)}.")
    return abs(amount)


def quoted(text: str) -> str:
    return f"“{text}”" if text.strip() else "an empty cell"
