"""Projects that use every field of the model, and scenarios with a plan."""

from dataclasses import replace
from pathlib import Path

from kitgui.files.project_file import write_project
from kitgui.files.project_file.upgrades import VERSION
from kitgui.model.codes import CodePattern, Numbering
from kitgui.model.demand import Board, Demand, Line, Part
from kitgui.model.floor import Bay, Facing, Floor, Rack, Slot
from kitgui.model.moves import Action, Step
from kitgui.model.plan import Clustering, Curve, PaperPlan, Plan
from kitgui.model.project import ImportedFile, ImportPurpose, Project, Scenario, Underlay
from kitgui.model.settings import (
    Allocation,
    CommonArea,
    Labour,
    Method,
    Objective,
    PaperSettings,
    RoutePolicy,
    Settings,
)
from kitgui.planning.solve import solve
from tests.saved_fields.floor import with_floor_fields
from tests.saved_fields.lines import with_line_fields
from tests.saved_fields.moves import with_move_fields
from tests.saved_fields.re_slotting import with_re_slotting_fields
from tests.saved_fields.schedule import with_schedule_fields
from tests.saved_fields.stock import with_stock_fields

_ONE_PIXEL = bytes.fromhex(
    "89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b55"
    "0000000a49444154789c636800000082008177cd72b60000000049454e44ae426082"
)


def version_1_project():
    """What tests/files/kept/version-1.kitgui holds. Its values never change."""
    codes = CodePattern(
        prefix="K",
        bay=Numbering(separator=".", start=0, padding=3, backwards=True),
        shelf=Numbering(in_letters=True),
        position=Numbering(shown=False),
    )
    left = (Bay(1, (2, 1), Facing.RIGHT), Bay(3, (3, 1), Facing.RIGHT))
    racks = (
        Rack(2, "Süd", left, shelves=3, positions=2, blocked=frozenset({(3, 3, 2), (1, 3, 1)})),
        Rack(3, "Dry", (Bay(1, (1, 3), Facing.DOWN),), 2, 1, storage_class="dry", codes=codes),
        Rack(4, "C", (Bay(1, (2, 5), Facing.LEFT),)),
        Rack(5, "D", (Bay(1, (4, 4), Facing.UP),)),
        Rack(6, "E", (Bay(1, (3, 3), Facing.THROUGH),)),
    )
    floor = Floor(4, 5, 0.75, frozenset({(1, 1), (1, 5)}), (4, 2), racks, last_rack_id=9)
    demand = Demand(
        (
            Board("Gerät <b>1", (Line("007210", 2.0), Line("=A1+1", 0.5)), builds=12.5),
            Board("基板 2", (Line("007210"), Line("IC-3", 4.0)), builds_known=False),
        ),
        {
            "=A1+1": Part("=A1+1", 'A "wide" reel', slots=2),
            "IC-3": Part("IC-3", storage_class="dry"),
        },
    )
    layout = {
        "007210": (Slot(2, 3, 1, 1),),
        "=A1+1": (Slot(2, 1, 2, 1), Slot(2, 1, 2, 2)),
        "IC-3": (Slot(3, 1, 1, 1),),
        "Old stock": (Slot(4, 1, 1, 1),),
    }
    clustering = Clustering(
        boards={"Gerät <b>1": 1, "基板 2": 2},
        parts={"007210": 0, "=A1+1": 1, "IC-3": 2},
        score=0.875,
        objective=Objective.EFFICACY,
        beta=0.6,
    )
    curve = Curve("Moore halves", (((3, 1), (2, 1), (1, 3)), ((3, 3), (4, 4), (2, 5))))
    paper = PaperPlan({**layout, "007210": (Slot(5, 1, 1, 1),)}, clustering, curve)
    settings = Settings(
        method=Method.PAPER,
        seconds=7.5,
        iterations=300,
        seed=42,
        max_moves=25,
        count_stop_time=True,
        route_policy=RoutePolicy.S_SHAPE,
        paper=PaperSettings(
            objective=Objective.EFFICACY,
            beta=0.6,
            clusters=2,
            curve="Moore halves",
            plain_ga=True,
            adjusted_coi=False,
            allocation=Allocation.MATCHING,
            common_slots=1,
            common_area=CommonArea.WHILE_CLUSTERING,
        ),
        labour=Labour(
            walking_speed=0.8,
            seconds_per_stop=4.5,
            seconds_per_reel=5.0,
            put_back=True,
            seconds_per_move=60.0,
            cart_reels=30,
            period="week",
        ),
    )
    scattered = Slot(6, 1, 1, 1), Slot(2, 1, 1, 2)
    full = Scenario(
        "Hall 1",
        floor,
        demand,
        settings,
        plan=Plan(layout, Method.PAPER, paper, made_for="a1986d567cd8416c"),
        pins={"IC-3": Slot(3, 1, 1, 1)},
        today={"007210": scattered, "Old stock": (Slot(4, 1, 1, 1),)},
        underlay=Underlay(_ONE_PIXEL, width=5.5, left=-0.25, top=0.5, opacity=0.3),
        move_list=(
            (
                Step("007210", scattered, layout["007210"], Action.TO_CART),
                Step("IC-3", (), layout["IC-3"]),
                Step("007210", scattered, layout["007210"], Action.FROM_CART),
            ),
            (Step("=A1+1", (), layout["=A1+1"]),),
        ),
    )
    lost_racks = replace(full, name="Racks erased", floor=Floor(4, 5, last_rack_id=9))
    return Project((full, lost_racks, Scenario("Blank", Floor(1, 1))))


def every_field_project():
    """When the model gains a field, give it a value other than its default here."""
    project = version_1_project()
    hall = project.scenarios[0]
    labour = replace(hall.settings.labour, shelf_seconds=(2.5, 0.0, 1.0))
    part_list = {**hall.demand.part_list, "007210": Part("007210", plain_rack=True)}
    hall = replace(
        hall,
        demand=replace(hall.demand, part_list=part_list, on_feeders=frozenset({"IC-3"})),
        settings=replace(hall.settings, labour=labour, gather_reels=True),
        plan=replace(hall.plan, refined=hall.plan.paper.layout, settings=hall.settings),
    )
    for with_fields in (
        with_floor_fields,
        with_move_fields,
        with_schedule_fields,
        with_stock_fields,
        with_line_fields,
        with_re_slotting_fields,
    ):
        hall = with_fields(hall)
    return replace(
        project.with_scenario(0, hall), imported=(ImportedFile("stock.csv", ImportPurpose.STOCK),)
    )


def planned(scenario):
    """With a plan that is quick to make."""
    return replace(scenario, plan=replace(solve(quick(scenario)), settings=scenario.settings))


def quick(scenario):
    return replace(scenario, settings=Settings(method=Method.POPULARITY))


if __name__ == "__main__":  # keeps a file of the current format, until that is released
    kept = Path(__file__).parent / "files" / "kept" / f"version-{VERSION}.kitgui"
    write_project(kept, every_field_project())
