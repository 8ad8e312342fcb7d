"""The line under the floor."""

from typing import TYPE_CHECKING

from kitgui.model.outcome import Kitting
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.planning.base.assessment import Storage
from kitgui.planning.zones.families import FamilyZone
from kitgui.ui.racks.picture import LayoutPicture
from kitgui.ui.wording import kits, metres, minutes

if TYPE_CHECKING:
    from kitgui.routing.travel import Route


def layout_caption(picture: LayoutPicture, in_hand: Kitting | None) -> str:
    subject, zoning = picture.subject, picture.zoning
    if not subject.layout:
        return ""
    if subject.clustering:
        return "Clusters of boards that share parts are forming along the curve."
    if subject.storage is Storage.PAPER:
        return "Tidy zones: the parts of each family of boards stand together along the curve."
    if not subject.forming and zoning.zones:
        return "Click a zone, a board or a bay to see more."
    if not subject.forming:
        mixed = "No family of boards has a zone here. " if zoning.shared_bays else ""
        return f"{mixed}Click a board for its route, a bay for its shelves."
    if in_hand is None:
        return "The best layout so far."
    time, walk = minutes(in_hand.seconds_per_kit), metres(in_hand.metres_per_kit)
    return f"The layout that is being tried: {time} and {walk} a kit."


def zone_caption(zone: FamilyZone) -> str:
    size = f"{counted(len(zone.boards), 'board')} in {counted(len(zone.bays), 'bay')}"
    return f"Zone {zone.number}: {size}, listed on the left."


def route_caption(route: "Route", scenario: Scenario) -> str:
    labour = scenario.settings.labour
    kit = f"A full kit of {route.board}" if scenario.keeping else route.board
    facts = [minutes(route.kitting(labour).seconds_per_kit), f"{metres(route.metres)} walk"]
    if len(route.trips) > 1:
        facts.append(counted(len(route.trips), "trip"))
    facts += [counted(route.stop_count, "stop"), counted(len(route.parts), "reel")]
    left_out = f" It leaves out {counted(len(route.unplaced), 'part')} with no slot."
    return f"{kit}: {', '.join(facts)}, {kits(route.builds)} a {labour.period}." + (
        left_out if route.unplaced else ""
    )
