"""What the notice above the floor says, and the ways forward that it offers."""

from kitgui.model.faults import demand_faults
from kitgui.model.layout_edits import unpin, unusable_pins
from kitgui.model.words import counted, some_of
from kitgui.planning.base.assessment import Assessment
from kitgui.ui.new_parts import NewPartsPlacer
from kitgui.ui.notice import Notice
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.page import Page


class Advice:
    """Fills the notice of the Plan tab, and carries out the remedies that it offers."""

    def __init__(self, page: Page, optimiser: Optimiser) -> None:
        self._page = page
        self._optimiser = optimiser
        self.notice, self._placer = Notice(), NewPartsPlacer(page)
        self._found = Assessment(page.document.scenario)
        self._news = ""  # why the last search was given up

    def show_assessment(self, found: Assessment) -> None:
        self._found = found
        self._show()

    def show_news(self, news: str) -> None:
        self._news = news
        self._show()

    def _show(self) -> None:
        found, tell = self._found, self.notice.tell
        searched = self._optimiser.scenario
        again = {"Optimise again": self._optimiser.start} if searched is None else {}
        if self._news:
            tell(self._news, {"OK": lambda: self.show_news("")}, serious=True)
        elif searched and searched.name == found.scenario.name:
            self.notice.hide()
        elif found.obstacles:
            first = found.obstacles[0]
            tab = "BOMs" if first in demand_faults(found.scenario.demand) else "Floor"
            tell(first.message, {f"Go to {tab}": lambda: self._page.page_wanted.emit(tab)})
        elif pins := unusable_pins(found.scenario):
            tell(
                f"{counted(len(pins), 'part is', 'parts are')} pinned to a slot that is gone or "
                f"no longer suits: {some_of(pins)}.",
                {"Unpin": self._release_pins},
                serious=True,
            )
        elif found.misfits:
            faults = " ".join(fault.message for fault in found.misfits)
            tell(
                f"The plan no longer fits, and is not shown. {faults}",
                {**again, "Place only these parts": self._placer.start},
                serious=True,
            )
        elif found.dated:
            tell(
                "The floor, the boards or the settings have changed since this plan was made. "
                "The figures allow for that, but a better plan may exist.",
                again,
            )
        else:
            self.notice.hide()

    def _release_pins(self) -> None:
        document = self._page.document
        document.edit("Unpin", unpin(document.scenario, unusable_pins(document.scenario)))
