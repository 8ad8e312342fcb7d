"""One page for the manager: what to do, what the chosen moves save, and the assumptions."""

from collections.abc import Iterator
from functools import partial

from kitgui.model.outcome import hours_text
from kitgui.model.paperwork import Content, Summary, basis_title
from kitgui.model.recommendations import RULE, Recommendations, Verdict
from kitgui.model.words import counted
from kitgui.planning.handover.assumptions import assumptions_of
from kitgui.ui.printing.comparison import MAPS_TITLE, pick_maps
from kitgui.ui.printing.flow import Block, Flow, PrintColumn, Section
from kitgui.ui.printing.pages import Pages
from kitgui.ui.printing.pen import BODY, HEADING, SMALL, STRONG, TITLE, Style
from kitgui.ui.printing.wording import cost_sentence, kit_time
from kitgui.ui.wording import less_or_more, metres

_LEAST_MAP_HEIGHT = 130
_STEP = (PrintColumn("", 3.5, STRONG), PrintColumn("", 30, STRONG), PrintColumn("", 66))
_OTHER_STEP = (PrintColumn("", 33.5, Style(10, bold=True)), PrintColumn("", 66, Style(10)))


def summary_pages(content: Content) -> Pages:
    summary, flow, scenario = content.summary, Flow(content), content.scenario
    top = [flow.paragraph(f"{scenario.name}: how to save kitting time", TITLE, 6, 2)]
    if content.recommendations:
        top += _recommendations(flow, content.recommendations)
    if summary:
        top += _before_and_after(flow, content, summary)
    assumed = " ".join(f"{name}: {value}." for name, value in assumptions_of(scenario))
    notes = (
        assumed,
        "The walk is measured along the aisles of the drawn floor. Hours follow from the "
        "assumed times, and a saving lasts while the mix of boards stays like this.",
        *(summary.doubts if summary else ()),
    )
    bottom = [*_title(flow, "Assumptions"), *(flow.paragraph(note, SMALL, 2) for note in notes)]
    if summary:
        title = _title(flow, MAPS_TITLE)
        room = flow.area.height() - sum(block.height for block in (*top, *title, *bottom)) - 1
        if room >= _LEAST_MAP_HEIGHT:
            titles = summary.before_title, "After"
            maps = [
                (t, scenario.floor, picks) for t, picks in zip(titles, summary.picks, strict=True)
            ]
            top += [*title, *pick_maps(maps, room)]
    return Pages(flow.title, content.request.paper, flow.pages([Section([*top, *bottom])]))


def _title(flow: Flow, text: str) -> list[Block]:
    return [flow.paragraph("", gap=9), flow.paragraph(text, HEADING, gap=1)]


def _recommendations(flow: Flow, found: Recommendations) -> Iterator[Block]:
    labour = found.scenario.settings.labour
    yield flow.paragraph(found.answer, HEADING)
    yield flow.paragraph(RULE, SMALL)
    for rank, step in enumerate(found.with_verdict(Verdict.WORTH_IT), 1):
        yield flow.row(_STEP, (f"{rank}.", step.action, step.text(labour)))
    yield flow.paragraph("", gap=4)
    yield flow.paragraph(found.bound)
    for verdict in (Verdict.LACKS_DATA, Verdict.NOT_WORTH_IT):
        if steps := found.with_verdict(verdict):
            yield from _title(flow, verdict)
            yield from (flow.row(_OTHER_STEP, (step.action, step.text(labour))) for step in steps)


def _before_and_after(flow: Flow, content: Content, summary: Summary) -> Iterator[Block]:
    outcome, period = summary.outcome, content.scenario.settings.labour.period
    before, after = outcome.before, outcome.after
    title = f"{basis_title(content.request.kind, content.basis)}, with no other step"
    yield from _title(flow, title)
    if summary.stages:
        moves = counted(outcome.moves, "move")
        yield flow.paragraph(f"It has {moves}. {cost_sentence(outcome, period)}", BODY, 0)
    columns = (
        PrintColumn("", 43),
        PrintColumn(summary.before_title, 19, along=1),
        PrintColumn("After", 19, STRONG, along=1),
        PrintColumn("Change", 19, along=1),
    )
    yield flow.header(columns)
    for name, shown, old, new in (
        ("Time a kit", partial(kit_time, outcome), before.seconds_per_kit, after.seconds_per_kit),
        ("Walk a kit", metres, before.metres_per_kit, after.metres_per_kit),
        (f"Kitting in all, a {period}", hours_text, before.hours, after.hours),
    ):
        change = less_or_more(1 - new / old if old else 0)
        yield flow.row(columns, (name, shown(old), shown(new), change))
