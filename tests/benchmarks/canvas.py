"""Frames a second while painting, panning and zooming floors of 20,000 slots.

Each frame is one real mouse or wheel event on the Floor tab and the repaint that follows it.
The mark is 30 frames a second. With --cpu it counts processor time, for a busy machine.
"""

import statistics
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import replace

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from kitgui.model.demand import Demand
from kitgui.model.floor_edits.resizing import resize
from kitgui.model.floor_templates import parallel_aisles
from kitgui.model.grid import floor_from_grid
from kitgui.model.project import Project, Scenario
from kitgui.model.rack_types import REEL_RACK
from kitgui.model.rooms import room_with_rows
from kitgui.planning.base.assessment import Storage
from kitgui.ui.canvas import FloorPath, cluster_colour
from kitgui.ui.document import Document
from kitgui.ui.floor.page import FloorPage
from kitgui.ui.racks.picture import Colouring, Subject, picture_of
from kitgui.ui.racks.shelves import Shelves
from kitgui.ui.tasks import TaskRunner
from tests.plants import board
from tests.ui.floor.hand import PLAIN, Hand

FLOORS = {
    "1,000 bays of 20 slots": parallel_aisles(20, 25, 1, shelves=5, positions=4),
    "20,000 bays of 1 slot": parallel_aisles(100, 100, 3, shelves=1, positions=1),
    "56 racks of 360 slots, to scale": room_with_rows(17, 13, 8, 7),
    "56 racks on cells of 0.1 m": room_with_rows(17, 13, 8, 7, replace(REEL_RACK, depth_m=0.5)),
}
FRAMES, FREE_ROWS = 40, 8
CLOCK = time.thread_time if "--cpu" in sys.argv else time.perf_counter


def measure(title: str, step: Callable[[int], object], frames: Iterable[int]) -> None:
    seconds = []
    for frame in frames:
        start = CLOCK()
        step(frame)
        QApplication.processEvents()
        seconds.append(CLOCK() - start)
    rate, slowest = 1 / statistics.mean(seconds), 1000 * max(seconds)
    figures = f"{rate:4.0f} frames/s, slowest" if len(seconds) > 1 else "once"
    print(f"  {title:44} {figures:>22} {slowest:4.0f} ms")


def drag(hand: Hand, title: str, tool: str, start, cell_of) -> None:
    def step(frame: int) -> None:
        hand.move(cell_of(frame))

    hand.choose(tool)
    hand.press(start)
    measure(title, step, range(1, FRAMES))
    measure("  letting go", lambda _: hand.release(cell_of(FRAMES - 1)), range(1))
    hand.page.document.undo_stack.setIndex(0)
    while hand.page.tasks.is_running():
        time.sleep(0.02)
        QApplication.processEvents()


def navigate(hand: Hand, what: str) -> None:
    canvas, middle = hand.canvas, QPointF(hand.viewport.rect().center())

    def wheel(frame: int) -> None:
        turn = QPoint(0, 60 if frame < FRAMES / 2 else -60)
        buttons, phase = Qt.MouseButton.NoButton, Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(middle, middle, QPoint(), turn, buttons, PLAIN, phase, False)
        QApplication.sendEvent(hand.viewport, event)

    measure(f"zooming {what}", wheel, range(FRAMES))
    while canvas.zooming:
        time.sleep(0.02)
        QApplication.processEvents()
    for size in (canvas.frame().size, 9, 17):
        canvas.zoom(size / canvas.frame().size)
        measure(f"painting all of {what}, cells of {size:.0f} px", lambda _: None, range(1))
        measure(
            f"panning {what}, cells of {size:.0f} px",
            lambda n: canvas.pan(QPointF(9, 5) * (-1) ** (n // 8)),
            range(FRAMES),
        )
    canvas.fit()


def show_a_plan(hand: Hand) -> None:
    """As the Plan tab does: every bay coloured, and a curve that passes them all."""
    bays = [(rack, bay) for rack in hand.floor.racks for bay in rack.bays]
    hand.canvas.set_bay_colours({bay.cell: cluster_colour(r.id + bay.number) for r, bay in bays})
    zigzag = sorted((bay.cell for _, bay in bays), key=lambda cell: ((cell[1] - 1) // 3, cell))
    hand.canvas.set_paths("curve", [FloorPath(zigzag)])
    QApplication.processEvents()


def show_a_rack(bays: int) -> None:
    """A rack of so many bays on a full floor of 20,000 slots."""
    floor = floor_from_grid(["v" * bays + "#" + "v" * (56 - bays), "@"], shelves=6, positions=60)
    today = {f"PART-{number}": (slot,) for number, slot in enumerate(floor.slots)}
    demand = Demand((board("All", list(today)[::2], 10),))
    scenario = Scenario("Full", floor, demand, today=today)
    picture = picture_of(Subject(scenario, Storage.TODAY, today), Colouring.PICKS, lambda: False)
    shelves = Shelves(Document(Project((scenario,))), lambda point: None)
    shelves.resize(950, 240)
    shelves.show_picture(picture, ())
    print(f"The face of a rack with {bays * 360:,} slots")
    measure("opening", lambda _: shelves.open_bay((1, 1)), range(1))
    measure("zooming", lambda n: shelves.face.zoom(1.3 if n < FRAMES / 2 else 0.7), range(FRAMES))
    shelves.close()


def main() -> None:
    application = QApplication([])
    tasks = TaskRunner()
    for title, floor in FLOORS.items():
        print(title)
        document = Document(Project((Scenario(title, resize(floor, FREE_ROWS, 0, 0, 0)),)))
        page = FloorPage(document, tasks)
        page.resize(1366, 640)
        page.show()
        application.processEvents()
        hand, first_bay = Hand(page), min(document.scenario.floor.bay_at)
        drag(hand, "painting racks", "Rack", (1, 1), lambda frame: (6, 1 + frame))
        drag(hand, "painting a wall over racks", "Wall", first_bay, lambda frame: (20, 1 + frame))
        drag(hand, "moving a rack", "Select", first_bay, lambda frame: (5, 1 + frame))
        navigate(hand, "the editor")
        show_a_plan(hand)
        navigate(hand, "a plan")
        page.close()
    for bays in (1, 6, 20):
        show_a_rack(bays)
    tasks.close()


if __name__ == "__main__":
    main()
