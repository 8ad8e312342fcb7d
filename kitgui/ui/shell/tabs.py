"""The tabs, and their pages, each built when it is first wanted."""

from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QRect, QSettings, QSize, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QSplitter, QStackedWidget, QTabBar

from kitgui.ui.document import Document
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.page import Page
from kitgui.ui.shell.loading import load_module
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import tooltip


class Tab(NamedTuple):
    """Where a tab's page is defined, and what is said about it."""

    module: str
    page_class: str
    purpose: str
    manual: str  # the page that F1 opens
    optimises: bool = False


TABS = {
    "Floor": Tab(
        "kitgui.ui.floor.page", "FloorPage", "Draw the room and its racks", "reference/floor"
    ),
    "BOMs": Tab(
        "kitgui.ui.boms.page", "BomsPage", "Your boards, parts and stock", "reference/imports"
    ),
    "Plan": Tab("kitgui.ui.plan.page", "PlanPage", "Where each reel goes", "reference/plans", True),
    "Method": Tab(
        "kitgui.ui.method.page", "MethodPage", "For engineers: how it works", "reference/method"
    ),
    "Compare": Tab(
        "kitgui.ui.compare.page",
        "ComparePage",
        "What to do, and scenarios side by side",
        "what-if",
        True,
    ),
    "Hand over": Tab(
        "kitgui.ui.handover.page",
        "HandOverPage",
        "Print move lists, pick lists and labels",
        "every-month",
    ),
    "Jobs": Tab(
        "kitgui.ui.jobs.page",
        "JobsPage",
        "Order the coming jobs, to pick fewer reels",
        "every-morning",
    ),
}


class TabBar(QTabBar):
    """The row of tabs: flat words, the current one bold and underlined."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Tabs")
        self.setDrawBase(False)
        self.setExpanding(False)
        self.setUsesScrollButtons(False)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        for number, (title, tab) in enumerate(TABS.items(), 1):
            self.setTabToolTip(self.addTab(title), tooltip(f"{tab.purpose} (Ctrl+{number})"))

    def tabSizeHint(self, index: int) -> QSize:
        metrics = QFontMetrics(self._font(bold=True))
        return QSize(metrics.horizontalAdvance(self.tabText(index)) + 30, metrics.height() + 22)

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self.tabSizeHint(index) - QSize(20, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        colour, role = self.palette().color, QPalette.ColorRole
        hovered = self.tabAt(self.mapFromGlobal(self.cursor().pos())) if self.underMouse() else -1
        with QPainter(self) as painter:
            for index in range(self.count()):
                box, current = self.tabRect(index), index == self.currentIndex()
                if index == hovered or (current and self.hasFocus()):
                    painter.fillRect(box, colour(role.Midlight))
                if current:
                    line = QRect(box.left(), box.bottom() - 2, box.width(), 3)
                    painter.fillRect(line, colour(role.Accent))
                painter.setFont(self._font(bold=current))
                painter.setPen(colour(role.Accent if current else role.WindowText))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, self.tabText(index))

    def _font(self, *, bold: bool) -> QFont:
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.1)
        font.setBold(bold)
        return font


class PageStack(QStackedWidget):
    """The pages of the tabs, one of which is in view."""

    built = Signal(object)  # a Page

    def __init__(self, document: Document, tasks: TaskRunner, optimiser: Optimiser) -> None:
        super().__init__()
        self._document, self._tasks, self._optimiser = document, tasks, optimiser
        self._pages: dict[str, Page] = {}

    def page(self, title: str) -> Any:
        if title not in self._pages:
            tab = TABS[title]
            build: Callable[..., Page] = getattr(load_module(tab.module), tab.page_class)
            more = [self._optimiser] if tab.optimises else []
            page = self._pages[title] = build(self._document, self._tasks, *more)
            self.addWidget(page)
            for splitter in page.findChildren(QSplitter):
                _remember(splitter, f"splitters/{title}/{splitter.objectName()}")
            self.built.emit(page)
        return self._pages[title]

    def minimumSizeHint(self) -> QSize:
        """No page may push the window past the edge of a small screen."""
        return QSize(760, 340)


def _remember(splitter: QSplitter, key: str) -> None:
    if not splitter.objectName():
        return
    sizes = str(QSettings().value(key, "")).split()
    if len(sizes) == splitter.count() and all(map(str.isdecimal, sizes)):
        splitter.setSizes([int(size) for size in sizes])
    splitter.splitterMoved.connect(
        lambda: QSettings().setValue(key, " ".join(map(str, splitter.sizes())))
    )
