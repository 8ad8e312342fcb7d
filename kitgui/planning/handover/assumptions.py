"""What the times in the summary rest on, in words."""

from kitgui.model.project import Scenario
from kitgui.model.settings import RoutePolicy
from kitgui.model.words import counted

_ROUTES = {
    RoutePolicy.SHORTEST: "the shortest route",
    RoutePolicy.S_SHAPE: "an S-shape through the aisles",
    RoutePolicy.CODE_ORDER: "the order of the location codes",
}


def assumptions_of(scenario: Scenario) -> tuple[tuple[str, str], ...]:
    """Each with its title."""
    demand, labour = scenario.demand, scenario.settings.labour
    kits = counted(round(sum(board.builds for board in demand.boards)), "kit")
    work = f"{kits} a {labour.period}, of {counted(len(demand.boards), 'board')}"
    if on_feeders := len(demand.on_feeders & demand.picks.keys()):
        work += f"; {counted(on_feeders, 'part stays', 'parts stay')} on feeders, never picked"
    cart = f"{counted(labour.cart_reels, 'reel')} a trip" if labour.cart_reels else "a whole kit"
    shelves = ", ".join(
        f"{seconds:g} s more on shelf {shelf}"
        for shelf, seconds in enumerate(labour.shelf_seconds, 1)
        if seconds
    )
    return (
        ("Work", work),
        ("Between jobs", _keeping(scenario)),
        ("Pickers follow", _ROUTES[scenario.settings.route_policy]),
        ("The cart holds", cart),
        ("Walking speed", f"{labour.walking_speed:g} m/s"),
        ("Picking", f"{labour.seconds_per_stop:g} s a stop, {labour.seconds_per_reel:g} s a reel"),
        ("Shelf times", shelves or "all shelves alike"),
        ("Putting reels back", "counted, as a second trip" if labour.put_back else "not counted"),
        ("One move", f"{labour.seconds_per_move:g} s to shift a reel and book it, plus the walk"),
    )


def _keeping(scenario: Scenario) -> str:
    if scenario.keeping is None:
        return "every reel goes back, so each kit is picked in full"
    room = " or ".join(
        f"{size:,}" for size in sorted({at.capacity for at in scenario.keeping.lines})
    )
    return (
        f"reels stay out, up to {room} a line; priced on likely weeks that follow from the builds"
    )
