"""kitgui export: the paperwork, as pages, pictures, workbooks or CSV."""

import argparse
from dataclasses import replace
from pathlib import Path

from kitgui.cli.answer import Answer
from kitgui.cli.import_options import import_choices
from kitgui.cli.inputs import add_input_options, read_scenario
from kitgui.cli.picker_options import add_picker_options, kit_keys, with_picker_options
from kitgui.cli.targets import check_target
from kitgui.files.locations import read_locations
from kitgui.files.paperwork import TABLE_ENDINGS, check_ending, tables_of
from kitgui.files.spreadsheet import write_tables
from kitgui.model.errors import InputError
from kitgui.model.label_sheets import LABEL_SHEETS, PaperSize
from kitgui.model.move_lines import count_other_steps, numbering_text, size_text
from kitgui.model.outcome import duration_text, kit_time_text, payback_text
from kitgui.model.paperwork import (
    STORE_KINDS,
    Basis,
    Content,
    Kind,
    Request,
    endings_of,
    unused_parts,
)
from kitgui.model.plan import Layout, Plan
from kitgui.model.project import Scenario
from kitgui.model.stock import Stock
from kitgui.model.stock_edits import in_order_of_use, stock_in, with_put_away_asked
from kitgui.model.words import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("what", choices=[*map(str, STORE_KINDS)], help="the paperwork to write")
    add("--out", type=Path, required=True, metavar="FILE", help=".pdf, .xlsx, .csv, .png or .svg")
    add("--plan", type=Path, metavar="PLAN", help="a plan file, in place of the project's plan")
    add(
        "--layout", choices=[*map(str, Basis)], help="today's, the one after the moves, or the plan"
    )
    add("--paper", choices=[*map(str, PaperSize)], type=str.lower, default="a4", help="default: a4")
    add_input_options(parser)
    add_picker_options(parser)
    add = parser.add_argument_group("moves").add_argument
    add("--new-parts", action="store_true", help="put away the parts that have no location")
    add("--with-done", action="store_true", help="also list the batches that are ticked off")
    add = parser.add_argument_group("pick-lists").add_argument
    add("--boards", nargs="+", metavar="NAME", help="default: all")
    add("--together", action="store_true", help="pick the boards as one kit")
    add = parser.add_argument_group("labels").add_argument
    add("--sheet", choices=[*LABEL_SHEETS], type=str.upper, help="the label sheet, or shelf strips")
    add("--changed", action="store_true", help="only for the slots that change")
    add("--skip", type=int, default=0, metavar="N", help="labels that the first sheet has lost")
    add("--barcode", choices=["location", "part"], default="location", help="default: location")
    add = parser.add_argument_group("map").add_argument
    add(
        "--zones", choices=["clusters", "picks"], default="clusters", help="clusters need a project"
    )


def run(options: argparse.Namespace) -> Answer:
    from kitgui.planning.handover.contents import with_transfers
    from kitgui.planning.recommending.paperwork import full_content

    kind, path = Kind(options.what), options.out
    check_ending(path, kind)
    check_target(options, endings_of(kind))
    scenario, named = _scenario(options, kind)
    basis = Basis(options.layout) if options.layout else None
    if basis is None and kind is Kind.TRANSFERS and (options.new_parts or not options.plan):
        basis = Basis.MOVED if scenario.move_list else Basis.PLAN if scenario.plan else None
    if basis is None and options.plan and kind not in (Kind.MOVES, Kind.UNUSED):
        basis = Basis.PLAN
    request = Request(
        kind,
        Basis.MOVED if kind is Kind.MOVES else basis,
        PaperSize(options.paper),
        boards=tuple(options.boards) if options.boards else None,
        together=options.together,
        with_done=options.with_done,
        changed_only=options.changed,
        sheet_name=options.sheet,
        skipped_labels=options.skip,
        part_barcodes=options.barcode == "part",
        by_cluster=options.zones == "clusters",
    )
    content = full_content(scenario, request)
    if kind is Kind.TRANSFERS and content.basis is Basis.PLAN and named:
        content = with_transfers(content, stock_in(scenario, content.layout, named))
    if path.suffix.lower() in TABLE_ENDINGS:
        write_tables(path, tables_of(content))
    else:
        options.warnings += _write_pages(path, content)
    if content.moves:
        options.warnings += content.moves.doubts
    return _answer(path, content)


def _scenario(options: argparse.Namespace, kind: Kind) -> tuple[Scenario, Stock | None]:
    """With the reels of the plan file, if that names them."""
    scenario, named = with_picker_options(read_scenario(options), options), None
    if options.plan:
        choices = import_choices(options)
        found = read_locations(options.plan, scenario.floor, scenario.demand, choices)
        choices.refuse_unused()
        options.warnings += [text for text in found.warnings if text not in options.warnings]
        named = found.stock if found.stock.has_ids else None
        layout = {**_other_stock(scenario), **in_order_of_use(scenario, found.layout, found.stock)}
        scenario = replace(scenario, plan=Plan(layout), move_list=())
    if not (scenario.plan or scenario.today):
        raise InputError("Give --plan or --current, or a project that has a plan.")
    wants_moves = kind is Kind.MOVES or options.layout == Basis.MOVED
    if options.new_parts or (wants_moves and not scenario.move_list):
        scenario = _with_move_list(scenario, options)
    return scenario, named


def _other_stock(scenario: Scenario) -> Layout:
    """It keeps its space, unless the plan file says otherwise."""
    return unused_parts(scenario, scenario.today or {})


def _with_move_list(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    from kitgui.planning.handover.contents import planned_layout
    from kitgui.planning.moves.choosing import list_to_plan, list_with_new_parts
    from kitgui.planning.moves.move_list import make_move_list

    if not scenario.today:
        raise InputError("Moves start from today's layout: give --current.")
    if options.new_parts:
        scenario = with_put_away_asked(scenario, not_in_stock=True)
        batches, lack = list_with_new_parts(scenario), "every part has a location"
    elif options.plan:  # the file may be in the ERP already, so it is followed to the letter
        batches = make_move_list(scenario, planned_layout(scenario))
        lack = "every part is where the plan has it"
    elif scenario.plan:
        batches = list_to_plan(scenario, planned_layout(scenario))
        lack = "no move of the plan saves anything"
    else:
        raise InputError("Give --plan, as `kitgui plan --max-moves` writes it, or --new-parts.")
    if not batches:
        raise InputError(f"There is nothing to move: {lack}.")
    return replace(scenario, move_list=batches)


def _write_pages(path: Path, content: Content) -> tuple[str, ...]:
    try:
        from kitgui.ui.printing.headless import write_pages
    except ImportError as error:
        raise InputError(
            f"{path} cannot be written: pages need Qt, which does not load ({error})."
        ) from error
    return write_pages(path, content)


def _answer(path: Path, content: Content) -> Answer:
    from kitgui.planning.moves.payback import outcome_of

    text, data = f"Wrote {path}", {"file": str(path), "layout": str(content.basis)}
    if content.request.kind is Kind.TRANSFERS:
        count = len(content.transfers)
        return Answer(f"{text}: {counted(count, 'move')} to post", {**data, "transfers": count})
    if not (content.moves and (total := content.moves.total)):
        return Answer(text, data)
    batches, period = content.moves.batches, content.scenario.settings.labour.period
    before, after = (
        f"{kit_time_text(at.seconds_per_kit, 2)} and {at.metres_per_kit:,.1f} m"
        for at in (total.before, total.after)
    )
    scenario, standing = content.scenario, content.moves.standing
    put_aways, pick_changes = count_other_steps(batches)
    lines = (
        f"{text}: {size_text(batches)} in {counted(len(batches), 'batch', 'batches')}, "
        f"about {duration_text(total.labour_hours)}",
        numbering_text(batches),
        f"{before} a kit before, {after} after. Pays back: {payback_text(total.payback, period)}",
    )
    return Answer(
        "\n".join(filter(None, lines)),
        {
            **data,
            "moves": total.moves,
            "put_aways": put_aways,
            "pick_changes": pick_changes,
            "batches": len(batches),
            "labour_hours": total.labour_hours,
            **kit_keys(scenario, standing.start, "_before"),
            **kit_keys(scenario, standing.end),
            "payback_periods": outcome_of(scenario.with_full_kits(), batches, standing).payback,
            **({"payback_periods_kept_out": total.payback} if scenario.keeping else {}),
        },
    )
