"""The levers in how pickers walk."""

from collections.abc import Callable
from dataclasses import replace

from kitgui.model.plan_edits import with_labour, with_settings
from kitgui.model.recommendations import Lever
from kitgui.model.settings import RoutePolicy
from kitgui.planning.recommending.trial import NothingToGain, Situation, Trial


def shortest_routes(now: Situation, stopped: Callable[[], bool]) -> Trial:
    if now.scenario.settings.route_policy is RoutePolicy.SHORTEST:
        raise NothingToGain(
            "The settings say that pickers do so already. If yours go by location code, "
            "set that under Settings on the Plan tab."
        )
    scenario = with_settings(now.scenario, route_policy=RoutePolicy.SHORTEST)
    note = "Print the pick lists from kitgui, which puts the reels in that order."
    return Trial(Lever.ROUTES, replace(now, scenario=scenario), scenario, note=note)


def larger_cart(now: Situation, stopped: Callable[[], bool]) -> Trial:
    cart = now.scenario.settings.labour.cart_reels
    largest = max(len(kit.lines) for kit in now.scenario.picked.kits)
    if not 0 < cart < largest:
        raise NothingToGain(
            "The settings say that a whole kit fits on the cart. If it does not, "
            "set its size under Settings on the Plan tab."
        )
    reels = min(2 * cart, largest)
    scenario = with_labour(now.scenario, cart_reels=reels)
    action = f"Use a cart for {reels:,} reels in place of {cart:,}"
    return Trial(
        action, replace(now, scenario=scenario), scenario, note="Its price is not counted."
    )
