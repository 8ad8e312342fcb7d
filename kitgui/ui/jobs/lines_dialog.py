"""The lines: their names, room, hours and boards."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from kitgui.model.demand import clean_text, name_key
from kitgui.model.errors import InputError
from kitgui.model.jobs.out_now import with_lines_renamed, without_lines
from kitgui.model.project import Scenario
from kitgui.model.schedule import MAX_CAPACITY, MAX_REELS, Schedule
from kitgui.ui import dialogs
from kitgui.ui.boxes import boxed, horizontal, scrolling, vertical
from kitgui.ui.controls import Number
from kitgui.ui.document import Document
from kitgui.ui.text import plain_label

_TITLES = ("Name", "Room for", "Hours a day", "", "")
_TICKED, _UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class _LineForm:
    """The fields of one line. `was` is None for a new one."""

    def __init__(self, schedule: Schedule, was: str | None, name: str) -> None:
        self.was = was
        self.name = QLineEdit(name)
        self.room = Number("reels", 1, MAX_CAPACITY, 10, 0)
        self.room.setValue(
            schedule.capacity(was if was is not None else schedule.lines_for("")[-1])
        )
        self.hours = Number("h", 0, 10_000, 0.5, 1)
        self.hours.setSpecialValueText("No limit")
        self.hours.setValue(0 if was is None else schedule.line_hours.get(was, 0))
        self.ahead = QCheckBox("The next kit is picked while a job runs")
        self.ahead.setChecked(was in schedule.ahead)
        self.remove = QPushButton("Remove")
        self.remove.setAutoDefault(False)
        self.widgets = (self.name, self.room, self.hours, self.ahead, self.remove)
        for widget, title in zip(self.widgets[:3], _TITLES, strict=False):
            widget.setAccessibleName(title)


class LinesDialog(QDialog):
    """OK makes one undo step."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Lines")
        self._document = document
        schedule = document.scenario.schedule
        self.forms: list[_LineForm] = []
        self._columns: list[_LineForm] = []  # of the boards, also for lines that were removed
        self._grid = QGridLayout()
        for column, title in enumerate(_TITLES):
            self._grid.addWidget(plain_label(title), 0, column)
        self.boards = QTreeWidget()
        self.boards.setAccessibleName("The lines that each board can run on")
        self.boards.setRootIsDecorated(False)
        self.boards.setUniformRowHeights(True)
        self.boards.setHeaderLabels(["Board, and the lines that it can run on"])
        self.boards.setColumnWidth(0, 320)
        self._items = {
            name: QTreeWidgetItem(self.boards, [name])
            for name in document.scenario.demand.board_by_name
        }
        for line in schedule.lines or ("",):
            self._add(line, line)
        self.add_button = QPushButton("Add a line")
        self.add_button.setAutoDefault(False)
        self.free = QCheckBox("The search may also change the lines that jobs came with")
        self.free.setChecked(schedule.free_lines)
        self.reels = Number("", 1, MAX_REELS, 1, 0)
        self.reels.setValue(schedule.reels)
        self.loss = Number("%", 0, 100, 0.5, 1)
        self.loss.setValue(schedule.feeder_loss * 100)
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        form.addRow("Reels of a part that no stock list covers", self.reels)
        form.addRow("Allowance for feeder loss, in shortages", self.loss)
        kinds = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        lines = scrolling(boxed(vertical(self._grid, horizontal(self.add_button, 0), 0, margins=0)))
        vertical((lines, 1), (self.boards, 1), self.free, form, self.buttons, on=self)
        room = parent.screen().availableSize()
        self.resize(min(860, room.width() - 40), min(560, room.height() - 70))
        self.add_button.clicked.connect(self._add_new)
        self.buttons.accepted.connect(self._apply)
        self.buttons.rejected.connect(self.reject)

    def _add_new(self) -> None:
        for form in self.forms:
            form.name.setText(form.name.text() or "1")
        names = {form.name.text() for form in self.forms}
        self._add(None, next(str(n) for n in range(1, len(names) + 2) if str(n) not in names))

    def _add(self, was: str | None, name: str) -> None:
        schedule = self._document.scenario.schedule
        form = _LineForm(schedule, was, name)
        self.forms.append(form)
        self._columns.append(form)
        at = len(self._columns)
        for column, widget in enumerate(form.widgets):
            self._grid.addWidget(widget, at, column)
        self.boards.setColumnCount(at + 1)
        self.boards.headerItem().setText(at, name)
        for board, item in self._items.items():
            limits = schedule.board_lines.get(board)
            item.setCheckState(at, _TICKED if limits is None or was in limits else _UNTICKED)
        form.name.textChanged.connect(lambda text: self.boards.headerItem().setText(at, text))
        form.remove.clicked.connect(lambda: self._remove(form))
        self._enable()

    def _remove(self, form: _LineForm) -> None:
        self.forms.remove(form)
        self.boards.hideColumn(self._columns.index(form) + 1)
        for widget in form.widgets:
            widget.hide()
        self._enable()

    def _enable(self) -> None:
        for form in self.forms:
            form.remove.setEnabled(len(self.forms) > 1)
        self.boards.setEnabled(len(self.forms) > 1)

    def _apply(self) -> None:
        try:
            self._document.edit("Change the lines", self._changed(self._document.scenario))
        except InputError as error:
            dialogs.show_problem(self, str(error))
        else:
            self.accept()

    def _changed(self, scenario: Scenario) -> Scenario:
        names = {form: clean_text(form.name.text()) for form in self.forms}
        if len(names) > 1 and len({*map(name_key, names.values())} - {""}) < len(names):
            raise InputError("Give each line a name of its own.")
        limits = {}
        for board, item in self._items.items():
            ticks = {form: item.checkState(self._columns.index(form) + 1) for form in self.forms}
            own = frozenset(names[form] for form, tick in ticks.items() if tick == _TICKED)
            if len(names) > 1 and not own:
                raise InputError(f"Tick at least one line for the board {board}.")
            if own and len(own) < len(names):
                limits[board] = own
        kept = {form.was for form in self.forms}
        scenario = without_lines(scenario, [n for n in scenario.schedule.lines if n not in kept])
        renamed = {f.was: name for f, name in names.items() if f.was not in (None, name)}
        scenario = with_lines_renamed(scenario, renamed)
        schedule = replace(
            scenario.schedule,
            named_lines=tuple(filter(None, names.values())),
            capacities={name: int(form.room.value()) for form, name in names.items()},
            line_hours={name: f.hours.value() for f, name in names.items() if f.hours.value()},
            ahead=frozenset(name for form, name in names.items() if form.ahead.isChecked()),
            board_lines=limits,
            free_lines=self.free.isChecked(),
            reels=int(self.reels.value()),
            feeder_loss=self.loss.value() / 100,
        )
        return replace(scenario, schedule=schedule)
