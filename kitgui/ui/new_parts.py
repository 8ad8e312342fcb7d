"""Giving the plan's new parts their slots, from whichever tab asks."""

from dataclasses import replace

from kitgui.model.aspects import SEARCH, Aspect
from kitgui.model.project import Scenario
from kitgui.ui.page import Page


class NewPartsPlacer:
    """Finds free slots in the background, and moves nothing else."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._edit = page.background_edit("placing the new parts")

    def start(self) -> None:
        def work(scenario: Scenario, task: object) -> Scenario:
            from kitgui.planning.moves.put_away import with_new_parts_planned

            return with_new_parts_planned(scenario)

        def land(now: Scenario, placed: Scenario) -> None:
            self._page.document.edit("Place new parts", replace(now, plan=placed.plan))
            self._page.said.emit("The parts have the best free slots. Nothing else has moved.")

        if self._page.document.scenario.plan:
            self._page.said.emit("Finding free slots…")
            self._edit.start(SEARCH | Aspect.PLAN | Aspect.MOVE_LIST, work, land)
