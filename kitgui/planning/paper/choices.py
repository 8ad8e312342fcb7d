"""What can be chosen, and what cannot. The window's thread may import this: it needs no numba."""

from kitgui.model.errors import InputError
from kitgui.model.floor import Facing, Floor
from kitgui.model.project import Scenario
from kitgui.model.settings import Method, PaperSettings
from kitgui.model.words import counted

DEFAULT_BETA = 0.8
DEFAULT_CURVE = "multiple dual"

SHAPES = {
    "serpentine": "Up one aisle or row and down the next.",
    "square-in-time": "Ever larger squares around a corner.",
    "diagonal": "To and fro across the diagonal, ever farther from a corner.",
    "Hilbert": "Finishes each patch of floor before it goes on to the next.",
    "Moore": "A Hilbert curve that ends where it began.",
    "Moore halves": "The Moore curve cut in two, both halves leaving the start point.",
    "parallel": "Every rack or row is a curve of its own.",
    "searched": "Searched on this floor to bring μ, σ and λ nearest their ideal.",
}
_ALONG_RACKS = ("serpentine", "parallel", "searched")


def dual_name(shape: str) -> str:
    return DEFAULT_CURVE if shape == "parallel" else f"dual {shape}"


CURVES = {
    **SHAPES,
    **{
        dual_name(shape): f"{how} With two strands: out along one, back along the other."
        for shape, how in SHAPES.items()
    },
}

STUDIES = {
    "extra-clusters": "Extra clusters that a kit visits",
    "curves": "Filling curves",
    "beta": "Weight of visits against gaps (β)",
    "common-area": "Size of the common pick area",
    "estimates": "Estimates against routed figures",
}


def capitalised(name: str) -> str:
    """Unlike `str.capitalize`, it leaves the capital in “dual Hilbert”."""
    return name[:1].upper() + name[1:]


def curve_named(name: str) -> str:
    """The spelling in CURVES, whatever the letter case and hyphens."""

    def key(text: str) -> list[str]:
        return text.casefold().replace("-", " ").split()

    for known in CURVES:
        if key(known) == key(name):
            return known
    raise InputError(f"There is no curve named “{name}”. Choose from: {', '.join(CURVES)}.")


def curves_to_try(settings: PaperSettings, scenario: Scenario) -> list[str]:
    """The likeliest first.

    Patterns for open floor leap to and fro between racks. The paper's method tries them all the
    same; where its plan is only a start, and the tidy alternative, they are left out.
    """
    if settings.curve:
        return [curve_named(settings.curve)]
    curves = list(dict.fromkeys([DEFAULT_CURVE, "dual serpentine", "square-in-time", *CURVES]))
    is_open = any(bay.facing is Facing.THROUGH for _, bay in scenario.floor.bay_at.values())
    if is_open or scenario.settings.method is Method.PAPER:
        return curves
    along_racks = {*_ALONG_RACKS, *map(dual_name, _ALONG_RACKS)}
    return [curve for curve in curves if curve in along_racks]


def check_settings(settings: PaperSettings, floor: Floor | None = None) -> None:
    """Raises InputError for settings that no plan can meet."""
    if settings.beta is not None and not 0 <= settings.beta <= 1:
        raise InputError(f"The weight β (beta) must be from 0 to 1, not {settings.beta:g}.")
    if settings.clusters is not None and settings.clusters < 1:
        raise InputError(f"The number of clusters must be 1 or more, not {settings.clusters}.")
    if settings.curve is not None:
        curve_named(settings.curve)
    if settings.common_slots < 0:
        raise InputError(
            f"The common pick area must have 0 slots or more, not {settings.common_slots}."
        )
    if floor is not None and settings.common_slots > len(floor.slots):
        raise InputError(
            f"The common pick area of {counted(settings.common_slots, 'slot')} is larger than "
            f"the floor, which has {len(floor.slots):,}."
        )
