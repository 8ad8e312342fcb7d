"""The memory of a window that stays open all week: python -m tests.benchmarks.week [DAYS]

The sample store gets three rounds a day. Each imports new BOMs and a new stock list, searches,
prints, visits every tab and saves. The first also lists the whole plan's moves and ticks some off.
The window is never closed or left, and only the garbage collector's clock passes the nights.
It reads the memory from /proc, so it needs Linux. Without a display, set QT_QPA_PLATFORM=offscreen.
"""

import csv
import os
import random
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

from tests.benchmarks.window import follow_script

ROUNDS_A_DAY = 3
NIGHT_SECONDS = 12 * 3600
MOST_GROWTH = 0.03  # over the last three days


def resident_megabytes():
    pages = int(Path("/proc/self/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


def write_csv(path, header, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, *rows])
    return path


def export_boms(path, scenario, dice):
    rows = [
        (board.name, builds, line.part, line.quantity)
        for board in scenario.demand.boards
        for builds in [dice.randint(1, 60)]
        for line in board.lines
    ]
    return write_csv(path, ("Board", "Builds", "Part", "Qty"), rows)


def export_stock(path, scenario, dice):
    code = scenario.floor.code
    rows = [
        (reel.id or f"R{number:06}", reel.part, code(reel.slots[0]), dice.randint(500, 5000))
        for number, reel in enumerate(scenario.stock)
        if reel.slots
    ]
    return write_csv(path, ("Reel", "Part", "Location", "Qty"), rows)


def one_round(window, folder, dice, with_moves):
    """Yields each condition that it waits for."""
    from kitgui.model.paperwork import Kind
    from kitgui.ui.shell.tabs import TABS

    def idle():
        return not window.tasks.is_running()

    importer = window.go_to("BOMs").importer
    for export, today in ((export_boms, False), (export_stock, True)):
        path = export(folder / f"{export.__name__}.csv", window.document.scenario, dice)
        importer.start([path], today=today)
        yield lambda: importer.preview and importer.preview.import_button.isEnabled()
        importer.preview.import_button.click()
        yield idle
    window.optimise()
    yield lambda: idle() and not window.optimiser.running
    hand_over = window.pages.page("Hand over")
    hand_over.tabs.setCurrentIndex(0 if with_moves else 2)
    window.go_to("Hand over")
    yield idle
    if with_moves:
        hand_over.listing.list_whole_plan()
        yield idle
        hand_over.listing.tick(0, True)
        yield idle
        hand_over.tabs.setCurrentIndex(2)
    for kind in (*[Kind.MOVES] * with_moves, Kind.PICK_LISTS, Kind.LABELS, Kind.MAP):
        hand_over.paperwork.show_kind(kind)
        yield idle
        assert hand_over.paperwork.preview.pages, hand_over.paperwork.preview.sheet.text()
        hand_over.paperwork.print_button.click()
        yield idle
    for title in TABS:
        window.go_to(title)
        yield idle
    window.project_file.save()
    yield idle


def night():
    from kitgui.ui.shell import interpreter

    clock, end = interpreter.time.monotonic, time.monotonic() + 2
    interpreter.time = SimpleNamespace(monotonic=lambda: clock() + NIGHT_SECONDS)
    yield lambda: time.monotonic() > end


def week(window, folder, days):
    from PySide6.QtGui import QPdfWriter

    from kitgui.model.project import Project
    from kitgui.model.sample_store import sample_store
    from kitgui.ui import dialogs
    from kitgui.ui.handover import exports

    def first_pages_to_a_file(parent, pages, shown):
        return QPdfWriter(str(folder / "printed.pdf")), list(range(len(pages.pages)))[:10]

    exports.choose_printer = first_pages_to_a_file
    dialogs.choose_target = lambda *question, topic: folder / "store.kitgui"
    dialogs.ask = lambda parent, question, answers: answers[0]
    dialogs.show_problem = lambda parent, message: sys.exit(message)
    yield lambda: window.preparation.running
    yield lambda: not window.preparation.running
    store, dice, ends = sample_store(), random.Random(1), []
    store = replace(store, settings=replace(store.settings, seconds=1))
    window.project_file.start(lambda: Project((store,)))
    yield lambda: window.has_project and not window.tasks.is_running()
    print(f"sample opened: {resident_megabytes():.0f} MB", flush=True)
    for day in range(1, days + 1):
        for number in range(ROUNDS_A_DAY):
            yield from one_round(window, folder, dice, with_moves=not number)
        ends.append(resident_megabytes())
        yield from night()
        steps = window.document.undo_stack.count()
        print(
            f"day {day}: {ends[-1]:.0f} MB, and {resident_megabytes():.0f} MB next morning, with "
            f"{sys.getallocatedblocks():,} objects and {steps} undo steps",
            flush=True,
        )
    growth = ends[-1] / ends[-4:][0] - 1
    print(f"The last three days added {growth:.1%}. The mark is {MOST_GROWTH:.0%}.")


def main(days=7):
    with tempfile.TemporaryDirectory() as folder:
        os.environ["KITGUI_DATA"] = folder
        return follow_script(lambda window: week(window, Path(folder), days))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
