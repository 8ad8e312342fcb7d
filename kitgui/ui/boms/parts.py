"""The table of parts: all of them, or those of the selected board."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton

from kitgui.model.cell_edits import with_quantities
from kitgui.model.demand_edits import with_quantity
from kitgui.model.layout_edits import leave_as_they_are
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.ui.boms import part_cells
from kitgui.ui.boms.editing import EditingPanel, typed_amount
from kitgui.ui.boxes import horizontal
from kitgui.ui.document import Document
from kitgui.ui.table import Cells, Column, TableView
from kitgui.ui.text import menu_text

_PART, _DESCRIPTION, _QUANTITY, _BOARDS, _PICKS, _SLOTS, _CLASS, _TODAY, _LEAVE = range(9)
_ROOMY_DIGITS = 90  # below this width, descriptions come before the count of boards
_USUAL_SLOTS = (1, 2, 3, 4, 5, 6)


class PartsPanel(EditingPanel):
    """The right half of the BOMs tab. The table's rows are part numbers."""

    said = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document, "parts")
        self._quantities: Mapping[str, float] = {}
        self.table = TableView(self._columns(), "Parts", stretch=_DESCRIPTION, document=document)
        self.set_button = QPushButton("Set for selected")
        self.set_button.setToolTip("Select rows with Shift or Ctrl, or all with Ctrl+A")
        self.set_button.setMenu(self._selection_menu())
        self.all_button = QPushButton("Show all parts")
        self.new_part = QLineEdit()
        self.new_part.setPlaceholderText("Part to add to this board")
        self.new_part.setAccessibleName(self.new_part.placeholderText())
        self.add_button = QPushButton("Add")
        bottom = horizontal(
            self.set_button, self.all_button, 1, (self.new_part, 4), self.add_button
        )
        self.column.addWidget(self.table, 1)
        self.column.addWidget(self.summary)
        self.column.addLayout(bottom)
        self.search.textChanged.connect(self.table.search)
        self.search.textChanged.connect(self._enable_setting)
        self.table.selected.connect(self._enable_setting)
        self.all_button.clicked.connect(lambda: document.select_board(None))
        self.add_button.clicked.connect(self._add)
        self.new_part.returnPressed.connect(self._add)

    def refresh(self) -> None:
        scenario = self.document.scenario
        board = scenario.demand.board_by_name.get(self.document.board or "")
        self._quantities = dict(board.lines) if board else {}
        parts = board.parts if board else scenario.stored_parts
        self.title.setText(counted(len(parts), "part") + (f" on {board.name}" if board else ""))
        self.summary.setText(
            "A quantity of 0 takes a part off the board." if board else _overview(scenario)
        )
        self.table.set_rows(parts)
        hidden = {
            _QUANTITY: not board,
            _PICKS: bool(board),
            _TODAY: scenario.today is None,
            _LEAVE: scenario.today is None and not scenario.pins,
        }
        for column, hide in hidden.items():
            self.table.setColumnHidden(column, hide)
        self._fit_columns()
        for widget in (self.all_button, self.new_part, self.add_button):
            widget.setEnabled(board is not None)
        self._enable_setting()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_columns()

    def _fit_columns(self) -> None:
        inferred = [
            name + part_cells.AS_TODAY for name in part_cells.rack_classes(self.document.scenario)
        ]
        for column in (_PART, _QUANTITY, _BOARDS, _PICKS, _SLOTS, _TODAY, _LEAVE):
            if column == _BOARDS or not self.table.isColumnHidden(column):
                self.table.fit_column(column)
        is_narrow = self.width() < self.fontMetrics().horizontalAdvance("0" * _ROOMY_DIGITS)
        if is_narrow:  # a class may then take two lines
            self.table.fit_column(_CLASS, widest=self.fontMetrics().horizontalAdvance("0" * 14))
        else:
            self.table.fit_column(_CLASS, inferred)
        self.table.setColumnHidden(_BOARDS, is_narrow and self.document.scenario.today is not None)

    def _columns(self) -> list[Column]:
        document = self.document

        def of_part(text: Callable[[Scenario, str], object]) -> Callable[[str], object]:
            return lambda number: text(document.scenario, number)

        return [
            Column("Part", str),
            Column(
                "Description",
                lambda number: document.scenario.demand.part(number).description,
                put=part_cells.put_descriptions,
            ),
            Column(
                "Qty",
                lambda number: self._quantities.get(number),
                ",.6g",
                "The quantity on one board",
                self._put_quantities,
            ),
            Column(
                "Boards",
                lambda number: document.scenario.demand.board_counts.get(number, 0),
                ",d",
                "Boards that use the part",
            ),
            Column(
                "Picks",
                lambda number: document.scenario.demand.picks.get(number, 0),
                ",.6g",
                "Kits that need the part in a period",
            ),
            Column(
                "Slots",
                lambda number: document.scenario.demand.part(number).slots,
                "d",
                "Slots that each of its reels needs, side by side",
                part_cells.put_slots,
            ),
            Column(
                "Class",
                of_part(part_cells.class_text),
                hint="Storage class: it goes only into racks of this class, such as a dry cabinet. "
                "Left empty, it keeps the class of today's rack. "
                f"“{part_cells.NO_CLASS}” sends it to the ordinary racks.",
                put=part_cells.put_classes,
                suggestions=self._classes,
            ),
            Column(
                "Location",
                of_part(part_cells.location_text),
                hint="Where it is picked today. +1 is a second reel: point at it to see where.",
                brief=lambda number: part_cells.brief_location(document.scenario, number),
            ),
            Column(
                "Leave",
                of_part(part_cells.leave_text),
                hint="Leave as it is: type yes, and no plan moves the part",
                put=part_cells.put_leave,
            ),
        ]

    def _selection_menu(self) -> QMenu:
        menu = QMenu(self)
        self.class_menu = menu.addMenu("Storage cla&ss")
        self.class_menu.aboutToShow.connect(self._offer_classes)
        self.slots_menu = menu.addMenu("Slots for each &reel")
        for slots in _USUAL_SLOTS:
            self.slots_menu.addAction(str(slots), partial(self.table.fill, _SLOTS, str(slots)))
        self.leave_action = menu.addAction("Leave as &it is", self._leave)
        self.free_action = menu.addAction(
            "Let plans &move it", partial(self.table.fill, _LEAVE, "")
        )
        self.table.addActions(menu.actions())
        return menu

    def _classes(self) -> list[str]:
        return [*part_cells.rack_classes(self.document.scenario), part_cells.NO_CLASS]

    def _offer_classes(self) -> None:
        self.class_menu.clear()
        for name in self._classes():
            self.class_menu.addAction(menu_text(name), partial(self.table.fill, _CLASS, name))
        self.class_menu.addSeparator()
        self.class_menu.addAction("That of today's rack", partial(self.table.fill, _CLASS, ""))

    def _enable_setting(self) -> None:
        self.set_button.setEnabled(self.table.selectionModel().hasSelection())

    def _leave(self) -> None:
        parts, today = self.table.selected_rows(), self.document.scenario.held_today
        self.change("Leave as it is", lambda scenario: leave_as_they_are(scenario, parts))
        unplaced = [part for part in parts if part not in today]
        if 0 < len(unplaced) < len(parts):
            self.said.emit(f"With no location today, these still get a slot: {some_of(unplaced)}.")

    def _put_quantities(self, scenario: Scenario, cells: Cells) -> Scenario:
        if self.document.board is None:
            return scenario
        quantities = {number: typed_amount(text, "A quantity") for number, text in cells}
        return with_quantities(scenario, self.document.board, quantities)

    def _add(self) -> None:
        board, number = self.document.board, self.new_part.text()
        if board is not None:
            self.change("Add part", lambda scenario: with_quantity(scenario, board, number, None))
            self.new_part.clear()


def _overview(scenario: Scenario) -> str:
    if scenario.today is None:
        return (
            "Select a board to see its parts. Description, slots and storage class can be changed."
        )
    picks = scenario.demand.picks
    placed = sum(map(scenario.today.__contains__, picks))
    unplaced, stock = len(picks) - placed, len(scenario.today) - placed
    lacking = (
        counted(unplaced, "part has", "parts have") + " no" if unplaced else "Every part has a"
    )
    unused = f" {counted(stock, 'part is', 'parts are')} in stock but on no BOM." if stock else ""
    return f"{lacking} location today.{unused}"
