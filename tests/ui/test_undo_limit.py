import gc
import tracemalloc
import weakref
from dataclasses import replace

import pytest

from kitgui.files.project_file import pack_project
from kitgui.model.demand import Board, Demand, Line
from kitgui.ui import document as document_module
from kitgui.ui.document import LEAST_UNDO_STEPS, UNDO_STEPS
from kitgui.ui.undo_size import bytes_dropped


def imported(number):
    lines = [[Line(f"P{part}", number + part / 7) for part in range(100)] for _ in range(20)]
    return Demand(tuple(Board(f"B{at}", tuple(own)) for at, own in enumerate(lines)))


def test_the_size_of_a_step_is_that_of_what_it_does_not_share():
    tracemalloc.start()
    old = imported(1)
    size, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert size / 3 < bytes_dropped(old, imported(2)) < size
    first, *others = old.boards
    assert bytes_dropped(old, Demand((replace(first, builds=2.0), *others))) < size / 100


@pytest.mark.parametrize("room", [15.5, 1])
def test_large_steps_push_the_oldest_out_of_memory(document, monkeypatch, room):
    def take(number):
        document.edit(f"Import {number}", replace(document.scenario, demand=imported(number)))

    take(1)
    first = weakref.ref(document.scenario.demand)
    pack_project(document.project)
    take(2)
    before = document.project
    take(3)
    monkeypatch.setattr(
        document_module, "UNDO_BYTES", room * bytes_dropped(before, document.project)
    )
    del before
    changes = []
    document.changed.connect(lambda: changes.append(1))
    for number in range(4, 31):
        take(number)
    pack_project(document.project)
    gc.collect(1)
    stack, kept = document.undo_stack, max(int(room), LEAST_UNDO_STEPS)
    assert (stack.count(), len(changes), first()) == (kept, 27, None)
    stack.setIndex(0)
    assert document.scenario.demand == imported(30 - kept)
    stack.redo()
    assert document.scenario.demand == imported(31 - kept)
    take(99)
    stack.undo()
    assert (document.scenario.demand, stack.count()) == (imported(31 - kept), 2)


def test_small_steps_are_kept_up_to_their_number(document):
    for number in range(UNDO_STEPS + 5):
        document.edit("Rename", replace(document.scenario, name=str(number)))
    document.undo_stack.setIndex(0)
    assert document.scenario.name == "4"
