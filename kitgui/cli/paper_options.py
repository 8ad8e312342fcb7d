"""The options of the paper's method."""

import argparse
from dataclasses import fields, replace

from kitgui.model.settings import Allocation, CommonArea, Objective, PaperSettings
from kitgui.planning.paper.choices import CURVES, check_settings, curve_named


def add_paper_options(parser: argparse.ArgumentParser, *, placing: bool = True) -> None:
    """Without `placing`, only those that bear on the clusters."""
    add = parser.add_argument_group("the paper's method (a plan tries out what is left open)")
    option = add.add_argument
    option(
        "--objective",
        type=Objective,
        choices=list(Objective),
        help="weighted grouping efficiency (the default), or classic grouping efficacy",
    )
    option(
        "--beta",
        type=float,
        metavar="B",
        help="from 0 to 1: the weight of visits to other clusters against gaps in a kit's own",
    )
    option("--clusters", type=int, metavar="N", help="at most so many clusters")
    option(
        "--plain-ga",
        action="store_const",
        const=True,
        help="the paper's own genetic algorithm, without local search",
    )
    option("--common-slots", type=int, metavar="U", help="the size of the common pick area")
    option(
        "--common-area",
        type=CommonArea,
        choices=list(CommonArea),
        help="fill it after clustering (the default) or during it",
    )
    if not placing:
        return
    option("--curve", metavar="NAME", help=f"one of: {', '.join(CURVES)}")
    option(
        "--plain-coi",
        action="store_const",
        const=False,
        dest="adjusted_coi",
        help="count only a cluster's own boards in its frequency",
    )
    option(
        "--allocation",
        type=Allocation,
        choices=list(Allocation),
        help="by COI (the default), by matching as if frequencies were equal, or in equal zones",
    )


def paper_settings(options: argparse.Namespace, base: PaperSettings | None = None) -> PaperSettings:
    """The options that were given, over `base`. Raises InputError for impossible ones."""
    given = {field.name: getattr(options, field.name, None) for field in fields(PaperSettings)}
    if given["curve"] is not None:
        given["curve"] = curve_named(given["curve"])
    changes = {name: value for name, value in given.items() if value is not None}
    settings = replace(base or PaperSettings(), **changes)
    check_settings(settings)
    return settings
