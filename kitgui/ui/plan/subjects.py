"""The layouts that the floor of the Plan tab can flip between."""

from kitgui.planning.base.assessment import Assessment, Storage
from kitgui.ui.plan.live_search import LiveSearch
from kitgui.ui.racks.picture import Subject


def subjects_of(found: Assessment, live: LiveSearch | None) -> list[Subject]:
    """While a search runs, the plan that is shown is the layout that it has in hand."""
    scenario = found.scenario
    layouts = dict(found.layouts)
    plan = scenario.plan if Storage.PLAN in layouts else None
    if live and live.plan:
        plan = live.plan
        layouts[Storage.PLAN] = live.layout_in_hand or plan.layout
        layouts.pop(Storage.PAPER, None)
        if plan.paper:
            layouts[Storage.PAPER] = plan.paper.layout
    paper = plan.paper if plan else None
    subjects = {
        storage: Subject(scenario, storage, layout, paper, live is not None)
        for storage, layout in layouts.items()
    }
    if live and live.clustering and (hand := live.clustering.in_hand):
        subjects[Storage.PLAN] = Subject(
            scenario, Storage.PLAN, hand.layout, hand, live=True, clustering=True
        )
    return list(subjects.values())
