"""The row of controls at the top of the Jobs tab."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QMenu, QPushButton, QWidget

from kitgui.model.jobs.plan import storage_classes
from kitgui.model.schedule import MAX_CAPACITY, line_name
from kitgui.ui.boxes import horizontal
from kitgui.ui.controls import Number
from kitgui.ui.document import Document
from kitgui.ui.jobs.commands import JobsCommands
from kitgui.ui.text import menu_text, plain_label, tooltip

_SEARCH, _STOP = "Find a better order", "Stop"


class JobsToolbar(QWidget):
    """It chooses the line in view and sets its room. The page fills the other menus."""

    line_chosen = Signal()
    feeders_wanted = Signal()

    def __init__(self, document: Document, commands: JobsCommands) -> None:
        super().__init__()
        self._document = document
        self._commands = commands
        self.add_menu = QMenu(self)
        self.reels_menu = QMenu(self)
        self.sheets_menu = QMenu(self)
        self.lines = QComboBox()
        self.lines.setAccessibleName("Line")
        self.lines.setToolTip(tooltip("The line whose room and picture are shown"))
        self.lines.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.lines.setMaximumWidth(140)
        self.capacity = Number("reels", 1, MAX_CAPACITY, 10, 0)
        self.capacity.setAccessibleName("Reels that can be out")
        self.capacity.setToolTip(
            tooltip(
                "How many reels this line can have out of the racks at once, on feeders and "
                "carts, with those of the running job. A wide reel counts as several."
            )
        )
        self.again_button = QPushButton("Read again")
        self.again_button.setToolTip(tooltip("The newest exports, from where the last ones were"))
        self.lines_button = QPushButton("Lines…")
        self.lines_button.setToolTip(tooltip("Their names, room, hours and boards"))
        self.search_button = QPushButton(_SEARCH)
        self.search_button.setMinimumWidth(self.search_button.sizeHint().width())
        self.sheets_button = _menu_button("Job sheets", self.sheets_menu)
        row = horizontal(_menu_button("Add jobs", self.add_menu), on=self, margins=0)
        row.addWidget(self.again_button)
        row.addSpacing(10)
        for widget in (self.lines, plain_label("Room for"), self.capacity, self.lines_button):
            row.addWidget(widget)
        row.addWidget(_menu_button("What goes back", self.reels_menu))
        row.addStretch()
        row.addWidget(self.search_button)
        row.addWidget(self.sheets_button)
        self.lines.currentIndexChanged.connect(self._follow_line)
        self.capacity.valueChanged.connect(lambda v: commands.set_capacity(self.line, int(v)))
        self.reels_menu.aboutToShow.connect(self._fill_reels_menu)

    @property
    def line(self) -> str:
        return self.lines.currentData() or ""

    def choose_line(self, line: str) -> None:
        self.lines.setCurrentIndex(max(0, self.lines.findData(line)))

    def refresh(self) -> None:
        schedule, chosen = self._document.scenario.schedule, self.line
        with QSignalBlocker(self.lines):
            self.lines.clear()
            for line in schedule.lines:
                name = line_name(line) if line else "no line"
                self.lines.addItem(name[0].upper() + name[1:], line)
            self.choose_line(chosen)
        self.again_button.setVisible(bool(self._document.project.imported))
        self.lines.setVisible(len(schedule.lines) > 1)
        self.capacity.show_value(schedule.capacity(self.line))

    def show_search(self, *, running: bool, possible: bool) -> None:
        self.search_button.setText(_STOP if running else _SEARCH)
        self.search_button.setEnabled(running or possible)

    def _follow_line(self) -> None:
        self.capacity.show_value(self._document.scenario.schedule.capacity(self.line))
        self.line_chosen.emit()

    def _fill_reels_menu(self) -> None:
        scenario, menu = self._document.scenario, self.reels_menu
        menu.clear()
        for name in storage_classes(scenario):
            action = menu.addAction(menu_text(f"“{name}” reels go back after every job"))
            action.setCheckable(True)
            action.setChecked(scenario.schedule.always_returns(name))
            action.toggled.connect(partial(self._commands.set_returning, name))
        menu.addSeparator()
        staying = len(scenario.demand.on_feeders)
        title = f"Reels that &never go back{f' ({staying:,})' if staying else ''}…"
        menu.addAction(title, self.feeders_wanted.emit)


def _menu_button(text: str, menu: QMenu) -> QPushButton:
    button = QPushButton(text)
    button.setMenu(menu)
    return button
