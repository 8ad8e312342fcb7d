"""The strip on the BOMs tab that leads from imported files to racks on the floor."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Signal

from kitgui.files.importing.notes import Note
from kitgui.files.stock_racks.finding import unread_reels, with_reels_added
from kitgui.files.stock_racks.learning import FoundRack, stock_codes
from kitgui.model.aspects import Aspect
from kitgui.model.project import Scenario
from kitgui.model.stock import StockReel
from kitgui.model.words import counted, some_of
from kitgui.ui.background import Derived
from kitgui.ui.notice import Notice
from kitgui.ui.page import Page

_NEXT = "Next, import your stock list. kitgui draws the racks from its location codes."
_NO_CODES = "The stock list's locations describe no racks, so the floor has to be drawn."


class RacksOffer(Notice):
    """It stands while the floor has no racks, and else after an import that names more of them."""

    racks_wanted = Signal()

    def __init__(self, page: Page, choose_stock_list: Callable[[], object]) -> None:
        super().__init__()
        self._page, self._choose_stock_list = page, choose_stock_list
        self._racks = Derived(page.tasks, Aspect.FLOOR | Aspect.TODAY, self._offer)
        self._unread: Sequence[StockReel] = ()  # of the last import
        self._is_news = False

    def refresh(self) -> None:
        scenario = self._page.document.scenario
        if not self._racks.is_for(scenario):
            self._follow(scenario, (), is_news=False)

    def follow_import(self, notes: Sequence[Note]) -> None:
        scenario = self._page.document.scenario
        self._follow(scenario, unread_reels(scenario, notes), is_news=True)

    def _follow(self, scenario: Scenario, unread: Sequence[StockReel], is_news: bool) -> None:
        self._unread, self._is_news = unread, is_news
        self._racks.forget()
        self.hide()
        if is_news or not scenario.floor.racks:
            self._racks.follow(scenario, lambda _: stock_codes(scenario, unread).racks())

    def _offer(self, racks: Sequence[FoundRack]) -> None:
        scenario = self._page.document.scenario
        draw = {"Draw the floor myself": partial(self._page.page_wanted.emit, "Floor")}
        if racks:
            many, names = counted(len(racks), "rack"), some_of(one.rack.name for one in racks)
            self.tell(
                f"The stock list names {many} that the floor lacks: {names}.",
                {"Add the racks…": partial(self._add, racks)},
            )
            if self._is_news and not scenario.floor.racks and self._page.isVisible():
                self.racks_wanted.emit()
        elif scenario.stock.reels and not scenario.floor.racks:
            self.tell(_NO_CODES, draw)
        elif scenario.demand.boards and not scenario.floor.racks:
            self.tell(_NEXT, {"Choose the stock list…": self._choose_stock_list, **draw})

    def _add(self, racks: Sequence[FoundRack]) -> None:
        document, cells = self._page.document, {c for found in racks for c in found.rack.cells}
        if reels := [reel for reel in self._unread if reel.elsewhere in cells]:
            document.edit(
                "Import the reels of new racks", with_reels_added(document.scenario, reels)
            )
        self.racks_wanted.emit()
