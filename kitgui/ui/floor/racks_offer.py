"""The strip on the BOMs tab that leads from imported files to racks on the floor."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Signal

from kitgui.files.stock_racks.learning import FoundRack, stock_codes
from kitgui.model.aspects import Aspect
from kitgui.model.project import Scenario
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
        self._is_news = False

    def refresh(self) -> None:
        scenario = self._page.document.scenario
        if not self._racks.is_for(scenario):
            self._follow(scenario, is_news=False)

    def follow_import(self) -> None:
        self._follow(self._page.document.scenario, is_news=True)

    def _follow(self, scenario: Scenario, is_news: bool) -> None:
        self._is_news = is_news
        self._racks.forget()
        self.hide()
        if is_news or not scenario.floor.racks:
            self._racks.follow(scenario, lambda _: stock_codes(scenario).racks())

    def _offer(self, racks: Sequence[FoundRack]) -> None:
        scenario = self._page.document.scenario
        draw = {"Draw the floor myself": partial(self._page.page_wanted.emit, "Floor")}
        if racks:
            many, names = counted(len(racks), "rack"), some_of(one.rack.name for one in racks)
            self.tell(
                f"The stock list names {many} that the floor lacks: {names}.",
                {"Add the racks…": self.racks_wanted.emit},
            )
            if self._is_news and not scenario.floor.racks and self._page.isVisible():
                self.racks_wanted.emit()
        elif scenario.stock.reels and not scenario.floor.racks:
            self.tell(_NO_CODES, draw)
        elif scenario.demand.boards and not scenario.floor.racks:
            self.tell(_NEXT, {"Choose the stock list…": self._choose_stock_list, **draw})
