"""`kitgui curves`: all filling curves of a floor, side by side."""

import argparse

from kitgui.cli.answer import Answer, text_table
from kitgui.cli.inputs import add_input_options, read_scenario
from kitgui.files.floor_file import read_floor
from kitgui.model.errors import InputError
from kitgui.model.faults import refuse, scenario_faults
from kitgui.model.project import Scenario
from kitgui.planning.paper.comparison import (
    ComparedCurve,
    context_for_curves,
    measured_curves,
    uses_own_boms,
    with_travel,
)
from kitgui.planning.paper.curves import Factors


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser)
    parser.epilog = "The floor alone is enough: travel is then that of generated, perfect clusters."


def run(options: argparse.Namespace) -> Answer:
    scenario = _scenario(options)
    rows = list(measured_curves(scenario.floor, lambda: False))
    if context := context_for_curves(scenario, lambda: False):
        rows = [with_travel(row, context) for row in rows]
    own = uses_own_boms(scenario)
    table = text_table(
        ("Curve", "Strands", "mu", "sigma", "lambda", "g", "Along (m)", "Routed (m)"),
        [
            (
                *(row.curve.name, len(row.curve.strands)),
                *(f"{value:.2f}" for value in _named(row.factors.overall).values()),
                *("" if m is None else f"{m:,.1f}" for m in (row.metres_along, row.metres)),
            )
            for row in rows
        ],
    )
    note = "The ideal is mu 1, sigma 0 and lambda 0, in bays. Travel is for one kit of " + (
        "the BOMs' clusters." if own else "generated, perfect clusters."
    )
    return Answer(f"{table}\n\n{note}", {"curves": list(map(_data, rows)), "own_boms": own})


def _scenario(options: argparse.Namespace) -> Scenario:
    if options.boms or options.project:
        scenario = read_scenario(options)
        refuse(scenario_faults(scenario) if options.boms else ())
        return scenario
    if not options.floor:
        raise InputError("Give --floor or --project.")
    return Scenario(options.floor.stem, read_floor(options.floor, options.warnings.append))


def _named(factors: Factors) -> dict[str, float]:
    return {"mu": factors.mu, "sigma": factors.sigma, "lambda": factors.lambda_, "g": factors.g}


def _data(row: ComparedCurve) -> dict[str, object]:
    strands = zip(row.curve.strands, row.factors.strands, strict=True)
    return {
        "name": row.curve.name,
        **_named(row.factors.overall),
        "metres_per_kit": row.metres,
        "metres_along_curve": row.metres_along,
        "strands": [{"bays": bays, **_named(factors)} for bays, factors in strands],
    }
