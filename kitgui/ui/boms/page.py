"""The BOMs tab."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMenu,
    QPushButton,
    QSizePolicy,
    QSplitter,
    QStackedWidget,
    QToolButton,
    QWidget,
)

from kitgui.files.atomic import write_file
from kitgui.files.importing.notes import Note
from kitgui.files.resources import RESOURCES
from kitgui.model.words import counted, some_of
from kitgui.ui import dialogs
from kitgui.ui.boms.boards import BoardsPanel
from kitgui.ui.boms.findings import Report, fill
from kitgui.ui.boms.importer import Importer, readable_again
from kitgui.ui.boms.parts import PartsPanel
from kitgui.ui.boxes import split, vertical
from kitgui.ui.document import Document
from kitgui.ui.floor.racks_offer import RacksOffer
from kitgui.ui.page import Page
from kitgui.ui.shell.theme import leading_button
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import heading, plain_label, tooltip

_KINDS = (
    "Workbooks and tables (*.xlsx *.xlsm *.xls *.xlsb *.ods *.csv *.tsv *.txt *.bom);;All files (*)"
)
_AGAIN = "Read {} again, or a newer export with such a name in the same folder"
_WELCOME = (
    "Drop files or a whole folder on this window, just as they come from Altium, KiCad, OrCAD or "
    "your ERP. Or copy a table in Excel and paste it here. You see what was understood before "
    "anything changes.\n\n"
    "To type a table of your own, give it the columns Board, Builds, Part and Qty, "
    "or start from the template."
)


class BomsPage(Page):
    """The buttons that import, above the tables of boards and of parts."""

    racks_wanted = Signal()  # those that the stock list names

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks)
        self.importer = Importer(document, tasks)
        self.boards, self.parts = BoardsPanel(document), PartsPanel(document)
        self.report = Report(self)
        self._views = QStackedWidget()
        self._views.addWidget(self._empty_view())
        self._views.addWidget(self._tables())
        self.offer = RacksOffer(self, self.choose_today)
        self.offer.racks_wanted.connect(self.racks_wanted)
        vertical(self._buttons(), self.importer, self.offer, (self._views, 1), on=self)
        QShortcut(QKeySequence.StandardKey.Paste, self, self.paste)
        self.importer.finished.connect(self._after_import)
        self.parts.said.connect(self.said)
        document.board_selected.connect(self._follow_board)
        document.replaced.connect(self.report_button.hide)

    def refresh(self) -> None:
        scenario = self.document.scenario
        self._views.setCurrentIndex(1 if scenario.stored_parts else 0)
        self.forget_action.setEnabled(scenario.today is not None)
        names = [Path(file.path).name for file in readable_again(self.document.project)]
        self.again_button.setVisible(bool(names))
        self.again_button.setToolTip(tooltip(_AGAIN.format(some_of(names))))
        self.offer.refresh()
        self.boards.refresh()
        self.parts.refresh()

    def import_paths(self, paths: Sequence[Path]) -> None:
        self.importer.start(list(paths))

    def choose_files(self) -> None:
        if paths := dialogs.choose_files(self, "Import BOMs", _KINDS, topic="boms"):
            self.import_paths(paths)

    def choose_folder(self) -> None:
        if folder := dialogs.choose_folder(self, "Import a folder of BOMs", topic="boms"):
            self.import_paths([folder])

    def choose_today(self) -> None:
        title = "Import today's locations"
        if path := dialogs.choose_file(self, title, _KINDS, topic="today"):
            self.importer.start([path], today=True)

    def paste(self) -> None:
        copied = QGuiApplication.clipboard().mimeData()
        urls = copied.urls() if copied else []
        files = [Path(url.toLocalFile()) for url in urls if url.isLocalFile()]
        self.importer.start(files or QGuiApplication.clipboard().text())

    def save_template(self) -> None:
        name = "BOM template.xlsx"
        path = dialogs.choose_target(
            self, "Save the template", "Workbook (*.xlsx)", name, topic="boms"
        )

        def write(path: Path) -> list[str]:
            write_file(path, (RESOURCES / "sample-boms.xlsx").read_bytes())
            return ["Put your own lines in it, then import it."]

        self.save_file(path, write)

    def _follow_board(self) -> None:
        if self.isVisible():
            self.parts.refresh()
        else:
            self._outdated = True

    def _paste_today(self) -> None:
        self.importer.start(QGuiApplication.clipboard().text(), today=True)

    def _forget_today(self) -> None:
        self.document.edit("Forget today's locations", replace(self.document.scenario, today=None))

    def _after_import(self, message: str, notes: Sequence[Note]) -> None:
        self.offer.follow_import()
        fill(self.report.notes, notes)
        self.report_button.setText(f"Last import: {counted(len(notes), 'note')}…")
        self.report_button.setVisible(bool(notes))
        self.document.select_board(None)
        scenario = self.document.scenario
        if (
            scenario.floor.racks
            and scenario.demand.boards
            and not (scenario.today or scenario.plan)
        ):
            message += " Next, import today's locations, or press Optimise."
        self.said.emit(message)

    def _buttons(self) -> QHBoxLayout:
        row = QHBoxLayout()

        def button(text: str, hint: str) -> QPushButton:
            made = QPushButton(text)
            made.setToolTip(hint)
            row.addWidget(made)
            return made

        self.again_button = QToolButton()
        self.again_button.setText("Read again")
        self.again_button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        self.again_button.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        again = QMenu(self)
        again.addAction("The &newest exports", lambda: self.importer.read_again(newest=True))
        again.addAction("The &same files", lambda: self.importer.read_again(newest=False))
        self.again_button.setMenu(again)
        self.again_button.clicked.connect(again.actions()[0].trigger)
        row.addWidget(self.again_button)
        self.files_button = button("Import files…", "BOMs, builds, work orders or part lists")
        self.folder_button = button("Import a folder…", "Every workbook and CSV file in it")
        self.paste_button = button("Paste a table", "Cells copied in Excel, with their header")
        self.today_button = button("Today's locations", "Where each part is now")
        row.addStretch()
        self.report_button = button("", "Lines that were left out or are in doubt")
        self.report_button.hide()
        self.template_button = button("Save the template…", "A workbook to fill in")
        menu = QMenu(self)
        menu.addAction("&Import from a file…", self.choose_today)
        menu.addAction("&Paste a table", self._paste_today)
        self.forget_action = menu.addAction("&Forget them", self._forget_today)
        self.today_button.setMenu(menu)
        self.files_button.clicked.connect(self.choose_files)
        self.folder_button.clicked.connect(self.choose_folder)
        self.paste_button.clicked.connect(self.paste)
        self.report_button.clicked.connect(self.report.open)
        self.template_button.clicked.connect(self.save_template)
        return row

    def _tables(self) -> QSplitter:
        splitter = split("boms", {self.boards: 400, self.parts: 940})
        splitter.setHandleWidth(12)
        return splitter

    def _empty_view(self) -> QWidget:
        view, text = QWidget(), plain_label(_WELCOME, wrap=True)
        text.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        text.setFixedWidth(520)
        text.setMinimumHeight(text.heightForWidth(520))
        button = leading_button("Choose BOM files…")
        button.clicked.connect(self.choose_files)
        column = vertical(2, on=view, spacing=14)
        for widget in (heading("Bring in your BOMs", 1.6), text, button):
            column.addWidget(widget, 0, Qt.AlignmentFlag.AlignHCenter)
        column.addStretch(3)
        return view
