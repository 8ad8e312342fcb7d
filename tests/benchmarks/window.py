"""How quickly the window answers, on the sample plant and on one of ten times its size.

    python -m tests.benchmarks.window

Each run is a process of its own, which starts and ends as the application does. Without a
display, set QT_QPA_PLATFORM=offscreen. Processor times mean something on a busy machine too: for a
hold it is that of the window's thread, and otherwise that of all threads.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from functools import partial

SEARCH_SECONDS = 12
FIGURES = {  # and their marks, in seconds
    "Longest hold of the event loop, starting": 0.1,
    "Longest hold of the event loop, opening the plant": 0.1,
    "Longest hold of the event loop, searching": 0.1,
    "Longest hold of the event loop, editing": 0.1,
    "Longest hold of the event loop, changing tabs": 0.1,
    "First plan on the floor": 2.0,
    "Stop": 0.3,
    "Travel after a part is moved": 0.5,
    "Travel after builds are doubled": 0.5,
    "Travel after the start point is moved": 0.5,
}


def plant(scale):
    from kitgui.model.floor_templates import parallel_aisles
    from kitgui.model.project import Scenario
    from kitgui.model.sample import generate_demand, in_number_order, sample_scenario

    if scale == 1:
        return sample_scenario()
    floor = parallel_aisles(2 * scale, 42, 2, shelves=4, positions=3)
    demand = generate_demand(90 * scale, 1759 * scale, seed=1)
    return Scenario("Large", floor, demand, today=in_number_order(floor, demand.picks))


class Pulse:
    """The longest time for which a quick timer has had to wait."""

    def __init__(self, parent):
        from PySide6.QtCore import Qt, QTimer

        self.longest, self._last = (0.0, 0.0), self._clocks()
        timer = QTimer(parent, timerType=Qt.TimerType.PreciseTimer)
        timer.timeout.connect(self._beat)
        timer.start(5)

    def take(self):
        longest, self.longest = self.longest, (0.0, 0.0)
        return longest

    def _beat(self):
        now = self._clocks()
        waits = (after - before for before, after in zip(self._last, now, strict=True))
        self.longest, self._last = tuple(map(max, self.longest, waits)), now

    def _clocks(self):
        return time.perf_counter(), time.thread_time()


def seconds_until(condition, action=lambda: None):
    began, worked = time.perf_counter(), time.process_time()
    action()
    yield condition
    return time.perf_counter() - began, time.process_time() - worked


def move_a_part(scenario):
    from kitgui.model.layout_edits import move_in_plan

    picks = scenario.demand.picks
    typical = sorted(picks, key=picks.get)[len(picks) // 2]
    return move_in_plan(scenario, typical, scenario.floor.slots[-1])


def double_builds(scenario):
    first, *others = scenario.demand.boards
    boards = (replace(first, builds=2 * first.builds), *others)
    return replace(scenario, demand=replace(scenario.demand, boards=boards))


def move_the_start(scenario):
    floor = scenario.floor
    return replace(scenario, floor=replace(floor, io=floor.racks[0].bays[0].stop))


EDITS = {
    "a part is moved": move_a_part,
    "builds are doubled": double_builds,
    "the start point is moved": move_the_start,
}


def start_up(window):
    yield window.windowHandle().isExposed
    window.repaint()
    print(json.dumps({"at": time.time()}), flush=True)


def work(window, scale):
    """Yields each condition that it waits for."""
    from kitgui.model.project import Project
    from kitgui.model.settings import NEW_PROJECT_SETTINGS
    from kitgui.ui.shell.tabs import TABS

    document, optimiser, pulse = window.document, window.optimiser, Pulse(window)

    def idle():
        return not (window.tasks.is_running() or window.preparation.running)

    yield lambda: window.preparation.running
    yield idle
    found = {"Longest hold of the event loop, starting": pulse.take()}
    settings = replace(NEW_PROJECT_SETTINGS, seconds=3 * SEARCH_SECONDS)
    window.project_file.start(lambda: Project((replace(plant(scale), settings=settings),)))
    yield lambda: window.has_project
    page = window.go_to("Plan")
    yield idle
    found["Longest hold of the event loop, opening the plant"] = pulse.take()
    end = time.perf_counter() + SEARCH_SECONDS
    window.optimise_button.click()
    found["First plan on the floor"] = yield from seconds_until(
        lambda: page.floor.picture.subject.storage == "This plan"
    )
    page.finder.boards.selectRow(0)
    yield lambda: time.perf_counter() > end
    window.optimise_button.click()
    found["Stop"] = yield from seconds_until(lambda: not optimiser.running)
    yield idle
    found["Longest hold of the event loop, searching"] = pulse.take()
    for name, change in EDITS.items():
        edited = change(document.scenario)
        found[f"Travel after {name}"] = yield from seconds_until(
            lambda: (
                page.assessor.first
                or (page.assessor.found.scenario is document.scenario and page.assessor.found.after)
            ),
            partial(document.edit, name, edited),
        )
        yield idle
    found["Longest hold of the event loop, editing"] = pulse.take()
    for title in (*TABS, "Plan"):
        window.go_to(title)
        yield idle
    found["Longest hold of the event loop, changing tabs"] = pulse.take()
    end = time.perf_counter() + SEARCH_SECONDS / 3
    window.optimise_button.click()
    yield lambda: time.perf_counter() > end
    assert optimiser.running
    print(json.dumps({**found, "at": time.time()}), flush=True)


def run_script(scale):
    return follow_script(partial(work, scale=scale) if scale else start_up)


def follow_script(script_for):
    """Open the application, follow a script in it, and close it."""
    from PySide6.QtCore import QTimer

    from kitgui.ui import app, dialogs

    dialogs.ask = lambda parent, question, answers: answers[1]  # go on without saving
    open_window = app.open_window

    def scripted(project):
        window = open_window(project)
        sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))
        script = script_for(window)

        def go_on(condition):
            condition = next(script, None) if condition() else condition
            QTimer.singleShot(5, window, (lambda: go_on(condition)) if condition else window.close)

        go_on(lambda: True)
        return window

    app.open_window = scripted
    return app.run_window(None)


def measure(scale, folder):
    """What the script found, when the process was started, and when it was gone."""
    command = [sys.executable, "-m", __spec__.name, str(scale)]
    began = time.time()
    run = subprocess.run(
        command, env={**os.environ, "KITGUI_DATA": folder}, stdout=subprocess.PIPE, check=True
    )
    return json.loads(run.stdout), began, time.time()


def main():
    from kitgui.cli.answer import text_table

    with tempfile.TemporaryDirectory() as folder:
        runs = [measure(scale, folder) for scale in (1, 10)]
        starts = [measure(0, folder) for _ in range(5)]
    start = statistics.median(found["at"] - began for found, began, _ in starts)
    rows = [["Window on screen, warm start", f"{start:.2f}", "", "2"]]
    for name, mark in FIGURES.items():
        figures = ("{:.3f} ({:.3f})".format(*found[name]) for found, _, _ in runs)
        rows.append([name, *figures, f"{mark:g}" if mark else ""])
    exits = (f"{ended - found['at']:.3f}" for found, _, ended in runs)
    rows.append(["Exit when closed during a search", *exits, ""])
    print(text_table(["Seconds (of the processor)", "90 boards", "900 boards", "mark"], rows))


if __name__ == "__main__":
    sys.exit(run_script(int(sys.argv[1])) if sys.argv[1:] else main())
