"""What the views of the Method tab have in common."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QLayout, QSplitter, QWidget

from kitgui.model.aspects import Aspect
from kitgui.model.faults import capacity_faults, demand_faults, floor_faults
from kitgui.model.project import Scenario
from kitgui.model.settings import PaperSettings
from kitgui.ui.background import Derived
from kitgui.ui.boxes import vertical
from kitgui.ui.document import Document
from kitgui.ui.notice import Notice
from kitgui.ui.page import Page
from kitgui.ui.table import TableView
from kitgui.ui.tasks import Task, TaskRunner


class MethodView(Page):
    """A view that works out its figures in the background, when what they rest on changes."""

    aspects = Aspect.FLOOR | Aspect.DEMAND | Aspect.TODAY | Aspect.PINS
    working = "Working it out…"
    doing = ""

    def __init__(self, document: Document, tasks: TaskRunner, name: str) -> None:
        super().__init__(document, tasks)
        self.figures = Derived[Any](
            tasks,
            self.aspects,
            self.show_result,
            progress=self.show_result,
            failed=self.refuse,
            doing=self.doing,
        )
        self.notice = Notice()
        self.body = QSplitter(childrenCollapsible=False)
        self.body.hide()
        self.body.setObjectName(f"method {name}")
        self.column = vertical(self.notice, (self.body, 1), 0, on=self, margins=6)

    def split_body(self, left: QWidget, right: QWidget, widths: tuple[int, int]) -> None:
        self.body.addWidget(left)
        self.body.addWidget(right)
        self.body.setSizes(widths)

    def work_out(self, scenario: Scenario, task: Task) -> object:
        """On a task's thread. Its reports and its result go to `show_result`."""
        raise NotImplementedError

    def show_result(self, result: Any) -> None:
        raise NotImplementedError

    def paper_settings(self, scenario: Scenario) -> PaperSettings:
        """As far as they matter here."""
        return scenario.settings.paper

    def other_inputs(self, scenario: Scenario) -> tuple[object, ...]:
        paper = scenario.plan.paper if scenario.plan else None
        return paper, self.paper_settings(scenario), scenario.settings.seed

    def refresh(self) -> None:
        self.follow(self.document.scenario)

    def follow(self, scenario: Scenario) -> bool:
        """What is on show is greyed out until `show_body`. True if the inputs are new."""
        work = partial(self.work_out, scenario)
        if is_new := self.figures.follow(scenario, work, *self.other_inputs(scenario)):
            self.notice.tell(self.working, {})
            self.body.setEnabled(False)
        return is_new

    def show_body(self) -> None:
        self.notice.hide()
        self.body.setEnabled(True)
        self.body.show()

    def refuse(self, message: str) -> None:
        scenario, remedies = self.document.scenario, {}
        if floor_faults(scenario.floor) or capacity_faults(scenario):
            remedies["Go to the floor"] = lambda: self.page_wanted.emit("Floor")
        if demand_faults(scenario.demand):
            remedies["Go to the BOMs"] = lambda: self.page_wanted.emit("BOMs")
        self.notice.tell(message, remedies, serious=True)
        self.body.hide()


def stacked(*items: QWidget | QLayout, grow: QWidget | None = None) -> QWidget:
    """One above the other. Spare height goes to `grow`, or else to the bottom."""
    stack = QWidget()
    column = vertical(on=stack, margins=(2, 0, 2, 0))
    for item in items:
        if isinstance(item, QLayout):
            column.addLayout(item)
        else:
            column.addWidget(item, item is grow)
    column.addStretch(grow is None)
    return stack


def fill_snugly(table: TableView, rows: Sequence[object], *, wrap_names: bool = False) -> None:
    """No column is wider than it needs to be, and none is cut short."""
    table.set_rows(rows)
    metrics = table.fontMetrics()
    model = table.model()
    for column in range(1, model.columnCount()):
        title = str(
            model.headerData(column, Qt.Orientation.Horizontal, Qt.ItemDataRole.DisplayRole)
        )
        table.setColumnWidth(
            column, max(map(metrics.horizontalAdvance, [*title.splitlines(), "000.0"])) + 14
        )
    if wrap_names:
        return
    # A first column that stretches would be squeezed away in a narrow window.
    table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
    table.horizontalHeader().setStretchLastSection(True)
