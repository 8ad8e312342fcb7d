"""The notice that scenarios are not like for like."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal

from kitgui.model.differences import (
    Differences,
    differences,
    with_boms_of,
    with_builds_of,
    with_times_of,
)
from kitgui.model.project import Scenario
from kitgui.model.words import counted, some_of
from kitgui.ui.document import Document
from kitgui.ui.notice import Notice

_MOST_SCENARIOS_NAMED = 2


class DifferencesNotice(Notice):
    """Says how other scenarios differ from the current one, and offers to make them alike."""

    said = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document

    def refresh(self) -> None:
        current, scenarios = self._document.scenario, self._document.project.scenarios
        found = {s.name: differences(current, s) for s in scenarios if s is not current}
        clauses = [f"“{name}” has {text}" for name, d in found.items() if (text := _in_words(d))]
        if not clauses:
            self.hide()
            return
        text = f"Unlike “{current.name}”, {'; '.join(clauses[:_MOST_SCENARIOS_NAMED])}."
        if more := clauses[_MOST_SCENARIOS_NAMED:]:
            text += f" {counted(len(more), 'more scenario differs', 'more scenarios differ')} too."
        other_boms = any(each.boms or each.parts for each in found.values())
        offers: dict[str, Callable[[Scenario, Scenario], Scenario]] = {}
        if other_boms:
            offers["BOMs"] = with_boms_of
        elif any(each.builds for each in found.values()):
            offers["builds"] = with_builds_of
        if any(each.times for each in found.values()):
            offers["times"] = with_times_of
        remedies = {
            f"Use this scenario's {what} in all": partial(self._carry, what, carried)
            for what, carried in offers.items()
        }
        self.tell(text, remedies, serious=other_boms)

    def _carry(self, what: str, carried: Callable[[Scenario, Scenario], Scenario]) -> None:
        document, source = self._document, self._document.scenario
        scenarios = tuple(
            s if s is source else carried(s, source) for s in document.project.scenarios
        )
        document.edit_project(
            f"Give all the same {what}", replace(document.project, scenarios=scenarios)
        )
        self.said.emit(f"Every scenario has the {what} of “{source.name}”. Ctrl+Z takes it back.")


def _in_words(found: Differences) -> str:
    listed = (
        ("other BOMs", found.boms),
        ("other slots or classes", found.parts),
        ("other builds", found.builds),
    )
    pieces = [f"{what} ({some_of(names, 2)})" for what, names in listed if names]
    if found.feeders:
        pieces.append("other parts that stay on feeders")
    if found.times:
        pieces.append("other times, routes or carts")
    return " and ".join(pieces)
