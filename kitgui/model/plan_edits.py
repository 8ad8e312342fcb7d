"""Changes to a plan, and to the settings that it rests on.

A plan has up to three layouts: the chosen one, the paper's tidy zones, and the refined one while
those are chosen. Every edit goes through `with_layouts`, so that choosing another loses nothing.
"""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

from kitgui.model.plan import Layout, PaperPlan, Plan
from kitgui.model.project import Scenario
from kitgui.model.settings import Method


def new_plan(scenario: Scenario, layout: Layout, paper: PaperPlan | None = None) -> Plan:
    """It notes what it was made for."""
    settings = scenario.settings
    return Plan(layout, settings.method, paper, scenario.fingerprint, settings=settings)


def is_tidy(plan: Plan) -> bool:
    return plan.paper is not None and (plan.refined is not None or plan.method is Method.PAPER)


def searched_layout(plan: Plan) -> Layout:
    """What the search found, whichever layout is chosen."""
    return plan.refined or plan.layout


def with_layouts(
    plan: Plan, change: Callable[[Layout], Layout], chosen: Layout | None = None
) -> Plan:
    """`chosen` is the chosen layout after the change, if that has been worked out already."""
    layout, paper = change(plan.layout) if chosen is None else chosen, plan.paper
    if paper:
        paper = replace(paper, layout=layout if is_tidy(plan) else change(paper.layout))
    return replace(plan, layout=layout, paper=paper, refined=plan.refined and change(plan.refined))


def with_tidy_zones(scenario: Scenario, chosen: bool) -> Scenario:
    """Or else with the refined layout. Unchanged if the plan lacks the one that is asked for."""
    plan = scenario.plan
    if plan and plan.paper and chosen and not is_tidy(plan):
        plan = replace(plan, layout=plan.paper.layout, refined=plan.layout)
    elif plan and plan.paper and plan.refined and not chosen:
        paper = replace(plan.paper, layout=plan.layout)
        plan = replace(plan, layout=plan.refined, paper=paper, refined=None)
    return replace(scenario, plan=plan)


def without_parts(scenario: Scenario, parts: Collection[str]) -> Scenario:
    """Their reels have been taken off the racks."""

    def without(layout: Layout) -> Layout:
        return {part: slots for part, slots in layout.items() if part not in parts}

    return replace(
        scenario,
        plan=scenario.plan and with_layouts(scenario.plan, without),
        today=scenario.today and without(scenario.today),
        pins={part: slot for part, slot in scenario.pins.items() if part not in parts},
    )


def with_settings(scenario: Scenario, **changes: Any) -> Scenario:
    """A plan of an older release is taken to have been made with the settings that it had."""
    settings, plan = replace(scenario.settings, **changes), scenario.plan
    if plan and plan.made_for and plan.settings is None and settings != scenario.settings:
        plan = replace(plan, settings=scenario.settings)
    return replace(scenario, settings=settings, plan=plan)


def with_labour(scenario: Scenario, **changes: Any) -> Scenario:
    return with_settings(scenario, labour=replace(scenario.settings.labour, **changes))
