"""Printing and saving job sheets, which the project then remembers as they went out."""

from collections.abc import Callable, Collection
from dataclasses import replace
from pathlib import Path

from kitgui.model.aspects import Aspect
from kitgui.model.jobs.booking import void_sheets, with_printed
from kitgui.model.jobs.plan import plan_jobs
from kitgui.model.jobs.wording import sheet_name
from kitgui.model.paperwork import KIND_TITLES, Kind, Request, endings_of
from kitgui.model.project import Scenario
from kitgui.model.re_slotting.proposals import needs_search
from kitgui.ui import dialogs
from kitgui.ui.background import WRITING
from kitgui.ui.handover import exports
from kitgui.ui.handover.request_form import chosen_paper
from kitgui.ui.jobs.offer import PICKS_REST_ON
from kitgui.ui.page import Page
from kitgui.ui.printing.pages import Pages
from kitgui.ui.tasks import Task

_ON_PAPER = PICKS_REST_ON | Aspect.PLAN | Aspect.ROUTES


class HandingOut:
    """Sheets that are void are always replaced along with those that were asked for."""

    def __init__(self, page: Page, before: Callable[[], object]) -> None:
        """`before` ends other work that would change the jobs while their sheets go out."""
        self._page, self._before = page, before
        self._preparing = page.background_edit(WRITING)

    def print(self, indexes: Collection[int]) -> None:
        request = Request(Kind.JOB_SHEETS, paper=chosen_paper(), jobs=tuple(indexes))

        def work(scenario: Scenario, task: Task) -> tuple[Scenario, Pages]:
            issued, own = _issued(scenario, request, task)
            return issued, _pages(issued, own, task)

        def land(scenario: Scenario, found: tuple[Scenario, Pages]) -> None:
            def say(line: str) -> None:  # nothing is said if the print dialog is cancelled
                if self._page.document.scenario.schedule is scenario.schedule:
                    self._remember(found[0])
                self._page.said.emit(line)

            self._page.said.emit("")
            exports.print_pages(self._page, self._page.tasks, found[1], 0, say)

        self._before()
        self._page.said.emit("Preparing the pages…")
        self._preparing.start(_ON_PAPER, work, land, failed=self._refuse)

    def save(self, indexes: Collection[int]) -> None:
        page, kind = self._page, Kind.JOB_SHEETS
        request = Request(kind, paper=chosen_paper(), jobs=tuple(indexes))
        scenario = page.document.scenario
        path = exports.choose_target(page, scenario, KIND_TITLES[kind], endings_of(kind))

        def land(_: Scenario, found: tuple[Scenario, Request]) -> None:
            self._remember(found[0])
            page.save_file(path, lambda path: _write(path, *found))

        if path:
            self._before()
            page.said.emit("Preparing the sheets…")
            self._preparing.start(
                _ON_PAPER,
                lambda scenario, task: _issued(scenario, request, task),
                land,
                failed=self._refuse,
            )

    def print_shortages(self) -> None:
        page, request = self._page, Request(Kind.SHORTAGES, paper=chosen_paper())
        self._preparing.start(
            _ON_PAPER,
            lambda scenario, task: _pages(scenario, request, task),
            lambda _, pages: exports.print_pages(page, page.tasks, pages, 0, page.said.emit),
            failed=self._refuse,
        )

    def save_shortages(self) -> None:
        page, request = self._page, Request(Kind.SHORTAGES, paper=chosen_paper())
        scenario, endings = page.document.scenario, (".xlsx", ".pdf", ".csv")
        exports.save_paperwork(page, page.tasks, scenario, request, endings, page.said.emit)

    def _remember(self, issued: Scenario) -> None:
        document = self._page.document
        if issued.schedule != document.scenario.schedule:
            scenario = replace(document.scenario, schedule=issued.schedule)
            document.edit("Hand out job sheets", scenario)

    def _refuse(self, message: str) -> None:
        self._page.said.emit("")
        dialogs.show_problem(self._page, message)


def _issued(scenario: Scenario, request: Request, task: Task) -> tuple[Scenario, Request]:
    plan = plan_jobs(scenario)
    if needs_search(scenario, plan):
        from kitgui.planning.re_slotting.sheets import with_new_slots

        scenario = with_new_slots(scenario, task.stopped)
        plan = plan_jobs(scenario)
    void = void_sheets(scenario, plan)
    jobs = tuple(dict.fromkeys([*(request.jobs or ()), *void]))
    names = tuple(sheet_name(scenario.schedule.jobs[index]) for index in void)
    return with_printed(scenario, jobs, plan), replace(request, jobs=jobs, void=names)


def _pages(scenario: Scenario, request: Request, task: Task) -> Pages:
    from kitgui.ui.printing.paperwork import pages_of

    return pages_of(exports.content_for(scenario, request, task.stopped))


def _write(path: Path, scenario: Scenario, request: Request) -> tuple[str, ...]:
    from kitgui.ui.printing.paperwork import write_paperwork

    return write_paperwork(path, exports.content_for(scenario, request, lambda: False))
