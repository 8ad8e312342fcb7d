"""What the window shows while no project is open."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from kitgui.ui.boxes import vertical
from kitgui.ui.shell.recent import recent_projects
from kitgui.ui.shell.theme import application_icon, leading_button
from kitgui.ui.text import heading, plain_label, tooltip

_WIDTH = 760


class StartView(QScrollArea):
    """The ways to begin: a sample, a new project, or a saved one."""

    recent_chosen = Signal(object)  # a Path

    def __init__(self) -> None:
        super().__init__()
        self.sample_button = leading_button("Open the sample store")
        self.paper_sample_button = QPushButton("Open the smaller sample")
        self.files_button = QPushButton("Start from my files…")
        self.new_button = QPushButton("New project")
        self.open_button = QPushButton("Open a project…")
        self.recent = QListWidget()
        self.recent.setAccessibleName("Recent projects")
        self.recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.recent.setSpacing(3)
        self.recent.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.recent.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.recent.itemClicked.connect(self._choose)
        self.recent.itemActivated.connect(self._choose)
        self._no_recent = _quiet("Projects that you save will be listed here.")
        self._no_recent.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.note = plain_label(wrap=True)
        self.note.setFrameShape(QFrame.Shape.StyledPanel)
        self.note.setMargin(8)

        # The note lies in the space below, or the buttons would jump when it goes.
        below = QScrollArea(widgetResizable=True)
        below.setFrameShape(QFrame.Shape.NoFrame)
        below.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        below.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        below.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 22)
        vertical(self.note, 0, on=(holder := QWidget()), margins=0)
        below.setWidget(holder)

        middle = QWidget()
        middle.setMaximumWidth(_WIDTH)
        vertical(
            2,
            _title(),
            self._choices(),
            _quiet("You can also drag BOM files, a folder of them or a project onto this window."),
            (below, 3),
            on=middle,
            spacing=14,
        )
        page = QWidget()
        QHBoxLayout(page).addWidget(middle)
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusProxy(self.sample_button)
        self.refresh()

    def refresh(self, note: str = "") -> None:
        self.note.setText(note)
        self.note.setVisible(bool(note))
        paths = recent_projects()
        if paths != [self._path(self.recent.item(row)) for row in range(self.recent.count())]:
            self.recent.clear()
            for path in paths:
                item = QListWidgetItem(f"{path.stem}\n{path.parent}", self.recent)
                item.setIcon(application_icon())
                item.setData(Qt.ItemDataRole.UserRole, str(path))
                item.setToolTip(tooltip(str(path)))
        self.recent.setVisible(bool(paths))
        self._no_recent.setVisible(not paths)

    def _choices(self) -> QGridLayout:
        start = vertical(spacing=4)
        _add_choice(start, self.sample_button, "Try kitgui on a made-up store with full racks.")
        _add_choice(
            start, self.paper_sample_button, "A simpler room, with just one reel of each part."
        )
        _add_choice(start, self.files_button, "BOMs and a stock list: the racks draw themselves.")
        _add_choice(start, self.new_button, "Lay out your own room, then import your BOMs.")
        saved = vertical((self.recent, 1), (self._no_recent, 1), spacing=4)
        saved.addSpacing(10)
        _add_choice(saved, self.open_button, "Continue with a project that you have saved.")
        grid = QGridLayout()
        grid.setHorizontalSpacing(40)
        grid.addWidget(heading("Start", 1.15), 0, 0)
        grid.addLayout(start, 1, 0)
        grid.addWidget(heading("Recent projects", 1.15), 0, 1)
        grid.addLayout(saved, 1, 1)
        for side in (0, 1):
            grid.setColumnStretch(side, 1)
        return grid

    def _choose(self, item: QListWidgetItem) -> None:
        self.recent_chosen.emit(self._path(item))

    @staticmethod
    def _path(item: QListWidgetItem) -> Path:
        return Path(item.data(Qt.ItemDataRole.UserRole))


def _add_choice(column: QVBoxLayout, button: QPushButton, words: str) -> None:
    button.setMinimumHeight(38)
    button.setAutoDefault(True)  # Enter presses it
    column.addWidget(button)
    column.addWidget(_quiet(words))
    column.addSpacing(10)


def _title() -> QGridLayout:
    icon = QLabel()
    icon.setPixmap(application_icon().pixmap(72))
    grid = QGridLayout()
    grid.setHorizontalSpacing(16)
    grid.setVerticalSpacing(0)
    grid.addWidget(icon, 0, 0, 2, 1)
    grid.addWidget(heading("kitgui", 2.6), 0, 1)
    grid.addWidget(plain_label("Where to store each reel so that kitting takes least time"), 1, 1)
    grid.setColumnStretch(1, 1)
    return grid


def _quiet(text: str) -> QLabel:
    label = plain_label(text, wrap=True)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label
