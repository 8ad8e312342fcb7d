"""The table of boards and their builds."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QPushButton,
    QWidget,
)

from kitgui.model.cell_edits import with_builds
from kitgui.model.demand_edits import with_board_renamed, with_boards, with_scaled_builds
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.ui.boms.editing import EditingPanel, typed_amount
from kitgui.ui.boxes import horizontal
from kitgui.ui.document import Document
from kitgui.ui.table import Cells, Column, TableView
from kitgui.ui.text import BUILDS_HINT, plain_label
from kitgui.ui.wording import kits

_NOT_GIVEN = "⚠ not given"


class BoardsPanel(EditingPanel):
    """The left half of the BOMs tab. The table's rows are boards."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, "boards")
        columns = (
            Column("Board", lambda board: board.name, put=_put_names),
            Column(
                "Builds",
                lambda board: board.builds if board.builds_known else _NOT_GIVEN,
                ",.6g",
                f"{BUILDS_HINT} Where none is given, 1 is assumed.",
                _put_builds,
            ),
            Column("Parts", lambda board: len(board.lines), ",d", "Different parts on the board"),
        )
        self.table = TableView(columns, "Boards", document=document)
        self.table.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # variants differ at the end
        self.scale_button, self.remove_button = QPushButton("Scale builds…"), QPushButton("Remove")
        self.scale_button.setToolTip("Multiply the builds of the selected boards, or of all shown")
        self.remove_button.setToolTip("Remove the selected boards")
        self.scale_dialog = ScaleDialog(self)
        buttons = horizontal(self.scale_button, self.remove_button, 0)
        self.column.addWidget(self.table, 1)
        self.column.addWidget(self.summary)
        self.column.addLayout(buttons)
        self.search.textChanged.connect(self.table.search)
        self.search.textChanged.connect(self._enable_buttons)
        self.table.selected.connect(self._announce_selection)
        self.scale_button.clicked.connect(lambda: self.scale_dialog.ask(self._scaled_boards()))
        self.scale_dialog.accepted.connect(self._scale)
        self.remove_button.clicked.connect(self._remove)
        document.board_selected.connect(self._follow_selection)
        document.replaced.connect(self._follow_selection)

    def refresh(self) -> None:
        scenario = self.document.scenario
        boards = scenario.demand.boards
        self.title.setText(counted(len(boards), "board"))
        period = scenario.settings.labour.period
        text = f"Builds: how many times a board is kitted in a {period}. "
        if flagged := sum(not board.builds_known for board in boards):
            text += f"⚠ No builds are given for {counted(flagged, 'board')}, so 1 is assumed. "
            text += "Type or paste them in, or import your work orders."
        else:
            text += f"{kits(sum(b.builds for b in boards))} in all. Type or paste as in Excel."
        self.summary.setText(text)
        self.table.set_rows(boards)
        self.table.fit_column(1, [_NOT_GIVEN] if flagged else ())
        self.table.fit_column(2)
        if self.document.board is None and self._selected():  # it was renamed in its cell
            self._announce_selection()
        self._follow_selection()

    def _selected(self) -> list[str]:
        return [board.name for board in self.table.selected_rows()]

    def _announce_selection(self) -> None:
        self.document.select_board(next(iter(self._selected()), None))
        self._enable_buttons()

    def _follow_selection(self) -> None:
        self.table.select_key(self.document.board)
        self._enable_buttons()

    def _enable_buttons(self) -> None:
        self.remove_button.setEnabled(bool(self._selected()))
        self.scale_button.setEnabled(bool(self.table.shown_rows))

    def _scaled_boards(self) -> list[str]:
        return self._selected() or [board.name for board in self.table.shown_rows]

    def _scale(self) -> None:
        names, factor = {*self._scaled_boards()}, self.scale_dialog.factor.value()
        self.change("Scale builds", lambda scenario: with_scaled_builds(scenario, names, factor))

    def _remove(self) -> None:
        names = {*self._selected()}
        self.change(
            f"Remove {counted(len(names), 'board')}",
            lambda s: with_boards(s, (b for b in s.demand.boards if b.name not in names)),
        )


def _put_names(scenario: Scenario, cells: Cells) -> Scenario:
    for board, text in cells:
        scenario = with_board_renamed(scenario, board.name, text)
    return scenario


def _put_builds(scenario: Scenario, cells: Cells) -> Scenario:
    builds = {
        board.name: None if text.strip() in ("", _NOT_GIVEN) else typed_amount(text, "Builds")
        for board, text in cells
    }
    return with_builds(scenario, builds)


class ScaleDialog(QDialog):
    """Asks by how much to multiply the builds of some boards."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Scale builds")
        self._whose = plain_label(wrap=True)
        self.factor = QDoubleSpinBox()
        self.factor.setRange(0, 1000)
        self.factor.setDecimals(2)
        self.factor.setSingleStep(0.1)
        self.factor.setValue(2)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(self._whose)
        form.addRow("&Multiply builds by", self.factor)
        form.addRow(buttons)

    def ask(self, names: list[str]) -> None:
        self._whose.setText(f"For {counted(len(names), 'board')}: {some_of(names)}.")
        self.factor.selectAll()
        self.open()
