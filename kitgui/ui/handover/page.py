"""The Hand over tab."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QTabBar

from kitgui.model.paperwork import Basis, Kind
from kitgui.ui.boxes import vertical
from kitgui.ui.document import Document
from kitgui.ui.handover.controller import MoveListController
from kitgui.ui.handover.moves_view import MovesView
from kitgui.ui.handover.paperwork_view import PaperworkView
from kitgui.ui.handover.parts_view import PartsView
from kitgui.ui.page import Page
from kitgui.ui.tasks import TaskRunner

_TITLES = ("Moves", "New and unused parts", "Paperwork")


class HandOverPage(Page):
    """Moves, new and unused parts, and paperwork, each on a tab of its own."""

    today_wanted = Signal()  # the user wants to import where each part is

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks)
        self.listing = MoveListController(self)
        self.moves = MovesView(self, self.listing)
        self.parts = PartsView(self, self.listing)
        self.paperwork = PaperworkView(self)
        self._views = (self.moves, self.parts, self.paperwork)
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName("Parts of the hand-over")
        self._stack = QStackedWidget()
        for title, view in zip(_TITLES, self._views, strict=True):
            self.tabs.addTab(title)
            self._stack.addWidget(view)
        vertical(self.tabs, (self._stack, 1), on=self)
        self.tabs.currentChanged.connect(self._turn)
        self.moves.today_wanted.connect(self.today_wanted)
        self.moves.paperwork_wanted.connect(lambda kind: self._show_paperwork(kind, Basis.MOVED))
        self.parts.paperwork_wanted.connect(self._show_paperwork)
        self.listing.made.connect(self._show_new_list)

    def refresh(self) -> None:
        self.listing.follow(self.document.scenario)
        self._views[self.tabs.currentIndex()].refresh()

    def show_paperwork(self) -> None:
        """What was last shown there; without a move list, the pick lists in its place."""
        kind = self.paperwork.form.kind
        lacking = kind is Kind.MOVES and not self.document.scenario.move_list
        self._show_paperwork(Kind.PICK_LISTS if lacking else kind)

    def _show_paperwork(self, kind: Kind, basis: Basis | None = None) -> None:
        self.paperwork.show_kind(Kind(kind), basis)
        self.tabs.setCurrentIndex(self._views.index(self.paperwork))

    def _show_new_list(self) -> None:
        if self._stack.currentWidget() is self.parts:
            self.tabs.setCurrentIndex(self._views.index(self.moves))
        self.said.emit("The move list is ready. Print it, and tick off each batch when it is done.")

    def _turn(self, index: int) -> None:
        self._stack.setCurrentIndex(index)
        self.refresh()
