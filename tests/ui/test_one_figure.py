from dataclasses import replace

from kitgui.model.plan import Plan
from kitgui.model.project import Project
from kitgui.model.sample import in_number_order
from kitgui.planning.base.assessment import kitting_with
from kitgui.ui.compare.page import ComparePage
from kitgui.ui.jobs.page import JobsPage
from kitgui.ui.optimiser import Optimiser
from kitgui.ui.plan.page import PlanPage
from kitgui.ui.shell.gauge import TravelGauge
from kitgui.ui.wording import minutes
from tests.untidy_stores import store_with_every_lever


def test_every_tab_gives_the_time_of_a_kit_with_reels_kept_out(qtbot, document, tasks, settle):
    store = store_with_every_lever()
    layout = in_number_order(store.floor, store.today)
    optimiser = Optimiser(document, tasks)
    plan, compare = (page(document, tasks, optimiser) for page in (PlanPage, ComparePage))
    jobs, gauge = JobsPage(document, tasks), TravelGauge(document, tasks)
    for page in (plan, compare, jobs, gauge):
        qtbot.addWidget(page)
        page.show()
    times = []
    for room in (14, 1):
        schedule = replace(store.schedule, capacities={"": room})
        document.open(Project((replace(store, plan=Plan(layout), schedule=schedule),)))
        settle(tasks)
        times.append(minutes(kitting_with(document.scenario, layout).seconds_per_kit))
        labels = plan.side.headline.figure, compare.panes[1].figure, jobs.average.label, gauge.label
        assert all(label.isVisible() and times[-1] in label.text() for label in labels)
        assert ("Reels stay out" in plan.side.caveats.text()) == (room > 1)
    assert (
        times[0] < times[1] == minutes(kitting_with(store.with_full_kits(), layout).seconds_per_kit)
    )
