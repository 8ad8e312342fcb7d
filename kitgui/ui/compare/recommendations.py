"""What to do: the ranked steps, each with a button that opens it."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QProgressBar, QPushButton, QWidget

from kitgui.model.aspects import EVERYTHING
from kitgui.model.paperwork import Basis, Content, Kind
from kitgui.model.project import Scenario
from kitgui.model.recommendations import RULE, Lever, Recommendation, Recommendations, Verdict
from kitgui.ui.background import Derived
from kitgui.ui.boxes import boxed, horizontal, scrolling, vertical
from kitgui.ui.compare.paper_buttons import ContentMaker, PaperButtons
from kitgui.ui.method.facts import quiet_label
from kitgui.ui.page import Page
from kitgui.ui.shell.theme import leading_button
from kitgui.ui.tasks import Task
from kitgui.ui.text import heading, plain_label, tooltip, wrapped_label

QUESTION = "What should I do?"
_STEPS = 1000
_INTRODUCTION = (
    "kitgui tries every way to save kitting time that your data allows: keeping reels out, the "
    "order of the jobs, re-slotting as reels go back, the best moves, moving racks or the start "
    "point, the cart, the routes, and clearing dead stock.\n\n"
    "It ranks them by the hours saved against the work that they take. That takes up to a "
    "minute, and changes nothing in your project.\n\n"
    "To try an idea of your own, choose What if > Duplicate at the top, and change the copy."
)
_OF_JOBS = (Lever.KEEPING_OUT, Lever.JOB_ORDER)


class StepRow(QFrame):
    """One recommendation, with its button if it leads anywhere."""

    def __init__(self, title: str, text: str, button: str) -> None:
        super().__init__()
        self.title, self.text, self.button = heading(title), wrapped_label(), QPushButton(button)
        self.title.setWordWrap(True)
        self.title.setMinimumWidth(1)
        self.text.setText(text)
        self.button.setAccessibleName(f"{button}: {title}")
        top = horizontal((self.title, 1))
        top.addWidget(self.button, 0, Qt.AlignmentFlag.AlignTop)
        vertical(top, self.text, on=self, margins=(0, 2, 0, 4), spacing=1)
        self.button.setVisible(bool(button))


class RecommendationsPanel(QWidget):
    """It stays with the scenario that it was asked about, while the user opens others."""

    opened = Signal(object, object)  # the Scenario that was asked about, and a Recommendation

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page = page
        self._search = Derived(
            page.tasks, EVERYTHING, self._show, progress=self._show, failed=self._say
        )
        self.found: Recommendations | None = None
        self.rows: dict[Lever, StepRow] = {}
        self.start_button = leading_button(QUESTION)
        self.paper = PaperButtons(page, Kind.SUMMARY, self._content_maker)
        self.answer, self.status = heading(scale=1.1), plain_label(wrap=True)
        self.answer.setWordWrap(True)
        self.answer.setToolTip(tooltip(RULE))
        self.bar = QProgressBar(maximum=_STEPS, textVisible=False)
        self.bar.setAccessibleName("Progress of the recommendations")
        self.bar.setFixedHeight(6)
        self._list = scrolling(QWidget(), 280)
        top = horizontal(self.start_button, 1, self.paper)
        parts = top, self.bar, self.status, self.answer, (self._list, 1)
        vertical(*parts, on=self, margins=(0, 0, 6, 0), spacing=5)
        self.start_button.clicked.connect(self._start_or_stop)
        page.document.replaced.connect(self._start_afresh)
        page.tasks.busy_changed.connect(self._show_state)
        self._start_afresh()

    def start(self) -> None:
        """For the current scenario, unless its answer is there or on its way."""
        scenario = self._page.document.scenario
        if not (self._search.running or (self.found and not self.found.doing)):
            self._search.forget()
        if self._search.follow(scenario, partial(_recommend, scenario)):
            self._say("Measuring how things stand…")

    def refresh(self) -> None:
        if asked := self._search.scenario:
            scenarios = self._page.document.project.scenarios
            if not any(map(self._search.is_for, scenarios)):
                self._search.forget()
                self._say(f"“{asked.name}” has changed. Press “{QUESTION}” for a new answer.")
        self._show_state()

    def _start_or_stop(self) -> None:
        if self._search.running:
            self._search.stop()
        else:
            self.start()

    def _start_afresh(self) -> None:
        self._search.forget()
        self._say(_INTRODUCTION)

    def _say(self, text: str) -> None:
        self.found = None
        self.status.setText(text)
        self.bar.setValue(0)
        self._fill(None)
        self._show_state()

    def _show(self, found: Recommendations) -> None:
        self.found = found
        self.bar.setValue(round(found.done * _STEPS))
        self._fill(found)
        self._show_state()

    def _show_state(self) -> None:
        found, running = self.found, self._search.running
        complete = found is not None and not found.doing
        elsewhere = not self._search.is_for(self._page.document.scenario)
        self.start_button.setText("Stop" if running else QUESTION)
        self.start_button.setEnabled(not complete or elsewhere)
        self.bar.setVisible(running)
        self.paper.setEnabled(complete)
        self.answer.setVisible(complete)
        if found and complete:
            self.answer.setText(found.answer)
            self.status.setText(f"This answer is for “{found.scenario.name}”." if elsewhere else "")
        elif found:
            stopped = "Stopped before all was tried. These savings may overlap, so do not add them."
            self.status.setText(f"{found.doing}…" if running else stopped)
        self.status.setVisible(bool(self.status.text()))

    def _fill(self, found: Recommendations | None) -> None:
        self.rows = {}
        column = vertical(margins=(0, 0, 4, 0), spacing=3)
        for verdict in Verdict if found else ():
            assert found is not None
            steps = found.with_verdict(verdict)
            if steps and verdict is not Verdict.WORTH_IT:
                column.addSpacing(6)
                column.addWidget(heading(verdict, 1.15))
            for rank, step in enumerate(steps, 1):
                self.rows[step.lever] = self._row(found.scenario, step, rank)
                column.addWidget(self.rows[step.lever])
            if verdict is Verdict.WORTH_IT and not found.doing:
                column.addWidget(plain_label(found.bound, wrap=True))
        if found:
            column.addWidget(quiet_label(RULE))
        column.addStretch(1)
        place = self._list.verticalScrollBar().value()
        self._list.takeWidget().deleteLater()  # not at once: one of its buttons may be in use
        self._list.setWidget(content := boxed(column))
        content.setAutoFillBackground(False)
        self._list.verticalScrollBar().setValue(place)

    def _row(self, asked: Scenario, step: Recommendation, rank: int) -> StepRow:
        title = f"{rank}. {step.action}" if step.verdict is Verdict.WORTH_IT else step.action
        text = step.text(asked.settings.labour)
        if step.verdict is Verdict.LACKS_DATA or step.scenario is asked:
            tab = "Jobs" if step.lever in _OF_JOBS else "BOMs"
            row = StepRow(title, text, f"Go to {tab}")
            row.button.clicked.connect(lambda: self._page.page_wanted.emit(tab))
        else:
            row = StepRow(title, text, "Open as a scenario" if step.scenario else "")
            row.button.setToolTip(tooltip("A copy with this step alone. Your own stays as it is."))
            row.button.clicked.connect(lambda: self.opened.emit(asked, step))
        return row

    def _content_maker(self) -> ContentMaker:
        found = self.found
        assert found is not None
        scenario = found.scenario
        basis = Basis.TODAY if scenario.today else Basis.PLAN
        return lambda request: Content(scenario, request, basis, {}, recommendations=found)


def _recommend(scenario: Scenario, task: Task) -> Recommendations:
    from kitgui.planning.recommending.search import recommend

    return recommend(scenario, task.stopped, task.report)
