"""What the notice above the floor says, and the ways forward that it offers."""

from dataclasses import replace

from kitgui.model.faults import demand_faults
from kitgui.model.layout_edits import unpin, unusable_pins
from kitgui.model.plan import Plan
from kitgui.model.words import counted, some_of
from kitgui.planning.base.assessment import Assessment
from kitgui.ui import dialogs
from kitgui.ui.notice import Notice
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.page import Page
from kitgui.ui.tasks import Task


class Advice:
    """Fills the notice of the Plan tab, and carries out the remedies that it offers."""

    def __init__(self, page: Page, optimiser: Optimiser) -> None:
        self._page = page
        self._optimiser = optimiser
        self.notice = Notice()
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
                {**again, "Place only these parts": self._place_new_parts},
                serious=True,
            )
        elif found.dated:
            tell(
                "The floor or the boards have changed since this plan was made. "
                "Its figures are up to date, but a better plan may exist.",
                again,
            )
        else:
            self.notice.hide()

    def _release_pins(self) -> None:
        document = self._page.document
        document.edit("Unpin", unpin(document.scenario, unusable_pins(document.scenario)))

    def _place_new_parts(self) -> None:
        page = self._page
        scenario = page.document.scenario
        if scenario.plan is None:
            return

        def work(task: Task) -> Plan:
            from kitgui.planning.moves.put_away import plan_with_new_parts

            return plan_with_new_parts(scenario)

        def land(plan: Plan) -> None:
            if page.document.scenario is scenario:
                placed = replace(scenario, plan=plan)
                page.document.edit("Place new parts", placed)
                page.said.emit("The parts have the best free slots. Nothing else has moved.")
            else:
                self.show_news("No parts were placed, because the scenario was changed meanwhile.")

        page.said.emit("Finding free slots…")
        page.tasks.start(
            "plan-new-parts", work, land, failed=lambda message: dialogs.show_problem(page, message)
        )
