"""The table of parts: all of them, or those of the selected board."""

from collections import Counter
from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton

from kitgui.model.demand import Part, clean_text
from kitgui.model.demand_edits import MOST_SLOTS, Details, Update, updated, with_quantity
from kitgui.model.errors import InputError
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.ui.boms.editing import Panel, refill, typed_amount
from kitgui.ui.document import Document
from kitgui.ui.table import Column, TableView

_QUANTITY, _BOARDS, _PICKS, _TODAY = 2, 3, 4, 7


class PartsPanel(Panel):
    """The table's rows are part numbers."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, "parts")
        self._quantities: Mapping[str, float] = {}
        self._boards: Counter[str] = Counter()
        self.table = TableView(self._columns(), "Parts", stretch=1)
        self.all_button = QPushButton("Show all parts")
        self.new_part = QLineEdit()
        self.new_part.setPlaceholderText("Part number to add to this board")
        self.new_part.setAccessibleName(self.new_part.placeholderText())
        self.add_button = QPushButton("Add")
        bottom = QHBoxLayout()
        bottom.addWidget(self.all_button)
        bottom.addStretch(1)
        bottom.addWidget(self.new_part, 1)
        bottom.addWidget(self.add_button)
        self.column.addWidget(self.table, 1)
        self.column.addWidget(self.summary)
        self.column.addLayout(bottom)
        self.search.textChanged.connect(self.table.search)
        self.all_button.clicked.connect(lambda: document.select_board(None))
        self.add_button.clicked.connect(self._add)
        self.new_part.returnPressed.connect(self._add)

    def refresh(self) -> None:
        scenario = self.document.scenario
        self._boards = Counter(part for board in scenario.demand.boards for part in board.parts)
        self.show_board()

    def show_board(self) -> None:
        scenario = self.document.scenario
        board = scenario.demand.board_by_name.get(self.document.board or "")
        self._quantities = dict(board.lines) if board else {}
        parts = board.parts if board else scenario.stored_parts
        self.title.setText(counted(len(parts), "part") + (f" on {board.name}" if board else ""))
        self.summary.setText(
            "A quantity of 0 takes a part off the board." if board else _overview(scenario)
        )
        refill(self.table, parts)
        hidden = {_QUANTITY: not board, _PICKS: bool(board), _TODAY: scenario.today is None}
        for column, hide in hidden.items():
            self.table.setColumnHidden(column, hide)
        for column in (0, *hidden):
            self.table.resizeColumnToContents(column)
        self.table.setColumnWidth(0, min(self.table.columnWidth(0), 220))
        for widget in (self.all_button, self.new_part, self.add_button):
            widget.setEnabled(board is not None)

    def _columns(self) -> list[Column]:
        def part(number: str) -> Part:
            return self.document.scenario.demand.part(number)

        def detail(name: str, details: Callable[[str], Details]) -> Callable[[str, str], None]:
            return self.on_typing(
                name, lambda s, number, text: updated(s, Update(details={number: details(text)}))
            )

        return [
            Column("Part", str),
            Column(
                "Description",
                lambda number: part(number).description,
                edit=detail("Change description", lambda text: Details(clean_text(text))),
            ),
            Column(
                "Quantity",
                lambda number: self._quantities.get(number),
                ",.6g",
                "On one board",
                self.on_typing("Change quantity", self._with_quantity),
            ),
            Column("Boards", lambda number: self._boards[number], ",d", "Boards that use the part"),
            Column(
                "Picks",
                lambda number: self.document.scenario.demand.picks.get(number, 0),
                ",.6g",
                "Kits that need the part in a period",
            ),
            Column(
                "Slots",
                lambda number: part(number).slots,
                "d",
                "Slots that it needs, side by side",
                detail("Change slots needed", lambda text: Details(slots=_typed_slots(text))),
            ),
            Column(
                "Class",
                lambda number: part(number).storage_class,
                hint="Storage class: it goes only into racks of this class, such as a dry cabinet",
                edit=detail("Change storage class", lambda text: Details(storage_class=text)),
            ),
            Column("Location", self._today, hint="Where it is today"),
        ]

    def _today(self, number: str) -> str:
        scenario = self.document.scenario
        slots = filter(scenario.floor.has_slot, (scenario.today or {}).get(number, ()))
        return some_of(map(scenario.floor.code, slots), 2) or "⚠ none"

    def _with_quantity(self, scenario: Scenario, number: str, text: str) -> Scenario:
        if self.document.board is None:
            return scenario
        return with_quantity(
            scenario, self.document.board, number, typed_amount(text, "A quantity")
        )

    def _add(self) -> None:
        board, number = self.document.board, self.new_part.text()
        if board is not None:
            self.change("Add part", lambda scenario: with_quantity(scenario, board, number, None))
            self.new_part.clear()


def _typed_slots(text: str) -> int:
    if not (text.strip().isdecimal() and 1 <= float(text) <= MOST_SLOTS):
        raise InputError(f"Slots must be a whole number from 1 to {MOST_SLOTS}, not “{text}”.")
    return int(text)


def _overview(scenario: Scenario) -> str:
    if scenario.today is None:
        return (
            "Select a board to see its parts. Description, slots and storage class can be changed."
        )
    picks = scenario.demand.picks
    unplaced = sum(part not in scenario.today for part in picks)
    stock = sum(part not in picks for part in scenario.today)
    lacking = (
        counted(unplaced, "part has", "parts have") + " no" if unplaced else "Every part has a"
    )
    unused = f" {counted(stock, 'part is', 'parts are')} in stock but on no BOM." if stock else ""
    return f"{lacking} location today.{unused}"
