"""The time of an average kit in a line, as the Plan tab has it."""

from kitgui.model.aspects import TIMES, TRAVEL, Aspect
from kitgui.planning.base.assessment import Assessment, Storage, assess
from kitgui.ui.background import Derived
from kitgui.ui.boxes import vertical
from kitgui.ui.document import Document
from kitgui.ui.page import Page
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import plain_label, tooltip
from kitgui.ui.wording import minutes

_INPUTS = TRAVEL | TIMES | Aspect.TODAY | Aspect.PLAN | Aspect.PINS
_HINT = (
    "The average is over all boards by their builds, in likely weeks that are not reordered. "
    "The jobs at hand may have larger or smaller kits, or stand in a better order."
)


class AverageKit(Page):
    """Empty while no layout can be measured."""

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__(document, tasks)
        self.label = plain_label(wrap=True)
        self.label.setToolTip(tooltip(_HINT))
        vertical(self.label, on=self, margins=0)
        self._found = Derived(tasks, _INPUTS, self._show)

    def refresh(self) -> None:
        scenario = self.document.scenario
        self._found.follow(scenario, lambda task: assess(scenario, task.stopped))

    def _show(self, found: Assessment) -> None:
        times = [
            f"{minutes(kit.seconds_per_kit)} {when}"
            for storage, when in ((Storage.TODAY, "today"), (Storage.PLAN, "with the plan"))
            if (kit := found.kitting(storage))
        ]
        how = "With reels kept out" if found.scenario.keeping else "Picked in full"
        text = f"{how}, the average kit of all your boards takes {', and '.join(times)}."
        self.label.setText(text if times else "")
