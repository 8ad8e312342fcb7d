"""The three kinds of background work: deriving a value, making an edit, and writing a file."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from kitgui.model.aspects import Aspect, changed
from kitgui.model.project import Scenario
from kitgui.ui import dialogs
from kitgui.ui.document import Document
from kitgui.ui.tasks import Task, TaskRunner

_Value = TypeVar("_Value")
Say = Callable[[str], object]

NO_ASPECT = Aspect(0)
WRITING = "exporting or printing"


class Derived(Generic[_Value]):
    """A value that is worked out from some aspects of a scenario, and from any other inputs.

    Only the result for the inputs that were followed last reaches `show`.
    """

    def __init__(
        self,
        tasks: TaskRunner,
        aspects: Aspect,
        show: Callable[[_Value], object],
        *,
        progress: Callable[[Any], object] | None = None,
        failed: Say | None = None,
        doing: str = "",
    ) -> None:
        self._tasks, self._aspects, self._show = tasks, aspects, show
        self._options: dict[str, Any] = {"progress": progress, "failed": failed, "doing": doing}
        self.scenario: Scenario | None = None
        self._others: tuple[object, ...] = ()

    @property
    def running(self) -> bool:
        return self._tasks.is_running(self)

    def is_for(self, scenario: Scenario | None, *others: object) -> bool:
        return not changed(self.scenario, scenario, self._aspects) and others == self._others

    def follow(
        self, scenario: Scenario | None, work: Callable[[Task], _Value], *others: object
    ) -> bool:
        """Start the work, unless its inputs are the last ones. True if they are new."""
        if self.is_for(scenario, *others):
            return False
        self.scenario, self._others = scenario, others
        self._tasks.start(self, work, self._show, **self._options)
        return True

    def stop(self) -> None:
        """Ask the work to finish early. Its result still lands."""
        self._tasks.stop(self)

    def forget(self) -> None:
        self.scenario, self._others = None, ()
        self._tasks.cancel(self)


class BackgroundEdit(QObject):
    """Work whose result changes a scenario. It is given up as soon as its inputs change."""

    given_up = Signal(str)  # why, as in "because ..."

    def __init__(
        self, document: Document, tasks: TaskRunner, doing: str, *, out_of_sight: bool = False
    ) -> None:
        """With `out_of_sight`, it goes on while another scenario is shown."""
        super().__init__(document)
        self._document, self._tasks, self._doing = document, tasks, doing
        self._out_of_sight, self._aspects = out_of_sight, NO_ASPECT
        self.scenario = document.scenario  # the one that the work is for, as it is now
        document.replaced.connect(self._follow_replacement)
        document.changed.connect(self._follow_document)

    @property
    def running(self) -> bool:
        return self._tasks.is_running(self)

    def start(
        self,
        aspects: Aspect,
        work: Callable[[Scenario, Task], _Value],
        land: Callable[[Scenario, _Value], object],
        *,
        scenario: Scenario | None = None,
        progress: Callable[[Any], object] | None = None,
        failed: Say | None = None,
    ) -> None:
        """`aspects` are all that the work reads or will overwrite.

        `land` gets the scenario as it is by then, so that edits of other aspects are kept.
        """
        self.scenario = given = scenario or self._document.scenario
        self._aspects = aspects
        self._tasks.start(
            self,
            lambda task: work(given, task),
            lambda value: land(self.scenario, value),
            progress=progress,
            failed=failed,
            doing=self._doing,
        )

    def stop(self) -> None:
        """Ask the work to finish early. Its result still lands."""
        self._tasks.stop(self)

    def cancel(self) -> None:
        self._tasks.cancel(self)

    def _follow_replacement(self) -> None:
        self._give_up("another project was opened")

    def _follow_document(self) -> None:
        if not self.running:
            return
        name = self.scenario.name
        now = self._document.scenario_that_was(name)
        if now is None:
            self._give_up(f"“{name}” was removed")
        elif changed(self.scenario, now, self._aspects):
            self._give_up(f"“{now.name}” was changed meanwhile")
        elif now is not self._document.scenario and not self._out_of_sight:
            self._give_up("another scenario was chosen meanwhile")
        else:
            self.scenario = now

    def _give_up(self, cause: str) -> None:
        if self.running:
            self.cancel()
            self.given_up.emit(cause)


def save_file(
    parent: QWidget,
    tasks: TaskRunner,
    say: Say,
    path: Path | None,
    write: Callable[[Path], Iterable[str] | None],
    *,
    saved: Callable[[], object] = lambda: None,
) -> None:
    """Nothing happens without a path. `write` may return remarks, and is never stopped half way."""
    if path is None:
        return

    def refuse(message: str) -> None:
        say(f"{path.name} was not written.")
        dialogs.show_problem(parent, message)

    def confirm(remarks: Iterable[str] | None) -> None:
        saved()
        say(" ".join([f"Saved {path}.", *(remarks or ())]))

    say(f"Writing {path.name}…")
    tasks.start(path, lambda task: write(path), confirm, failed=refuse, doing=WRITING)
