"""Recommendations and comparisons, as tables."""

from kitgui.files.spreadsheet import Table, Value
from kitgui.model.paperwork import Content
from kitgui.model.recommendations import RULE, Recommendations


def recommendation_tables(found: Recommendations) -> list[Table]:
    labour = found.scenario.settings.labour
    rows: list[list[Value]] = [
        [
            str(step.action),
            str(step.verdict),
            *(
                [None] * 3
                if step.saved is None
                else [
                    round(hours, 2) for hours in (step.saved, step.saved_alone, step.labour_hours)
                ]
            ),
            step.text(labour),
        ]
        for step in found.steps
    ]
    unit = f"(h a {labour.period})"
    header = ("Step", "Verdict", f"Saved {unit}", f"Saved alone {unit}", "Labour (h)", "In words")
    return [
        Table("What to do", header, rows),
        Table("In all", ["Note"], [[found.answer], [found.bound], [RULE]]),
    ]


def comparison_tables(content: Content) -> list[Table]:
    rows: list[list[Value]] = [
        [
            one.scenario.name,
            one.name,
            round(one.kitting.seconds_per_kit / 60, 2),
            round(one.kitting.metres_per_kit, 1),
            round(one.kitting.walking_hours, 2),
            round(one.kitting.hours, 2),
            one.scenario.settings.labour.period,
        ]
        for one in content.compared
    ]
    figures = ("Time (min a kit)", "Walk (m a kit)", "Walking (h)", "Kitting in all (h)", "Per")
    notes = [Table("Notes", ["Note"], [[note] for note in content.notes])] if content.notes else []
    return [Table("Comparison", ("Scenario", "Layout", *figures), rows), *notes]
