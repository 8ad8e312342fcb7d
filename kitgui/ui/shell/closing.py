"""The questions before closing cuts off a search, an edit or an export."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from kitgui.ui import dialogs
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.tasks import TaskRunner

KEEP_PLAN, DROP_PLAN = "Stop and keep the plan", "Close without the plan"
WAIT, CUT_OFF = "Close when it is done", "Close now"
CANCEL = "Cancel"


class ClosingGuard(QObject):
    """Holds back closing until the user has said what becomes of the work in progress."""

    said = Signal(str)

    def __init__(self, window: QWidget, tasks: TaskRunner, optimiser: Optimiser) -> None:
        super().__init__(window)
        self._window = window
        self._tasks = tasks
        self._optimiser = optimiser
        self._waiting: tuple[Callable[[], bool], Callable[[], object]] | None = None
        for changed in (tasks.busy_changed, optimiser.running_changed):
            changed.connect(self._go_on, Qt.ConnectionType.QueuedConnection)

    @property
    def has_questions(self) -> bool:
        return self._optimiser.running or bool(self._tasks.doing())

    def after_search(self, then: Callable[[], object]) -> None:
        """Call `then` once no search runs or the user gives it up, and never if they cancel."""
        self._waiting = None
        answer = DROP_PLAN
        if self._optimiser.running:
            question = "kitgui is still optimising. Keep the best plan that it has found so far?"
            answer = dialogs.ask(self._window, question, (KEEP_PLAN, DROP_PLAN, CANCEL))
        if answer == KEEP_PLAN:
            self._optimiser.stop()
            self._wait_while(lambda: self._optimiser.running, then)
        elif answer == DROP_PLAN:
            then()

    def after_tasks(self, then: Callable[[], object]) -> None:
        """The same, for the other work that the user would miss."""
        self._waiting = None
        answer = CUT_OFF
        if doing := self._tasks.doing():
            question = f"kitgui is still {doing}. If it closes now, that work is lost."
            answer = dialogs.ask(self._window, question, (WAIT, CUT_OFF, CANCEL))
        if answer == WAIT:
            self.said.emit(f"kitgui will close when it has finished {doing}.")
            self._wait_while(lambda: bool(self._tasks.doing()), then)
        elif answer == CUT_OFF:
            then()

    def _wait_while(self, is_busy: Callable[[], bool], then: Callable[[], object]) -> None:
        self._waiting = is_busy, then
        self._go_on()  # it may have ended during the question

    def _go_on(self) -> None:
        if self._waiting is None:
            return
        is_busy, then = self._waiting
        if not is_busy():
            self._waiting = None
            then()
