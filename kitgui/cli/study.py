"""`kitgui study`: the experiments of the paper's section 5, and its estimates."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from kitgui.cli.answer import Answer, text_table
from kitgui.cli.inputs import add_input_options, read_scenario
from kitgui.cli.paper_options import add_paper_options, paper_settings
from kitgui.cli.targets import check_target
from kitgui.files.spreadsheet import Table, write_tables
from kitgui.model.errors import InputError
from kitgui.model.project import Scenario
from kitgui.model.settings import PaperSettings
from kitgui.planning.paper.choices import STUDIES
from kitgui.planning.paper.studies import Study, generated_scenario, run_study

_ALL = "all"
# A Windows console has a narrow code page.
_SPELLED = str.maketrans({"μ": "mu", "σ": "sigma", "λ": "lambda", "β": "beta", "Γ": "Gamma"})


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("name", choices=[*STUDIES, _ALL], help="what is varied")
    add("--seed", type=int, metavar="N", help="of the generated data and the searches")
    add("--out", type=Path, metavar="FILE", help="write the tables, as xlsx or CSV")
    add_input_options(parser)
    add_paper_options(parser)
    parser.epilog = "With no input, the study runs on data generated as in the paper's Appendix B."


def run(options: argparse.Namespace) -> Answer:
    check_target(options, (".csv", ".xlsx"))
    names = list(STUDIES) if options.name == _ALL else [options.name]
    if options.out and len(names) > 1 and options.out.suffix.lower() != ".xlsx":
        raise InputError(f"{options.out} can hold only one table: give a name that ends in .xlsx.")
    has_input = options.floor or options.boms or options.project or options.current
    own = read_scenario(options) if has_input else None
    studies = {name: _finished(name, _scenario(name, own, options)) for name in names}
    if options.out:
        write_tables(options.out, [Table(n, s.titles, s.rounded_rows) for n, s in studies.items()])
    data = [
        {"name": name, "note": study.note, "columns": study.titles, "rows": study.rows}
        for name, study in studies.items()
    ]
    return Answer("\n\n".join(map(_text, studies.values())), {"studies": data})


def _scenario(name: str, own: Scenario | None, options: argparse.Namespace) -> Scenario:
    scenario = own or generated_scenario(name, 1 if options.seed is None else options.seed)
    settings = scenario.settings
    paper = paper_settings(options, settings.paper)
    seed = settings.seed if options.seed is None else options.seed
    # The clusters of a saved plan would hide the options.
    plan = scenario.plan if paper_settings(options) == PaperSettings() else None
    return replace(scenario, settings=replace(settings, paper=paper, seed=seed), plan=plan)


def _finished(name: str, scenario: Scenario) -> Study:
    for study in run_study(name, scenario):
        if sys.stderr.isatty():
            end = "\n" if len(study.rows) == study.steps else ""
            print(f"\r{name}: {len(study.rows)} of {study.steps}", end=end, file=sys.stderr)
    return study


def _text(study: Study) -> str:
    formats = [heading.number_format for heading in study.headings]
    rows = [list(map(format, row, formats)) for row in study.rows]
    table = text_table([title.translate(_SPELLED) for title in study.titles], rows)
    return f"{study.title}\n\n{table}\n\n{study.note}".translate(_SPELLED)
