"""Made-up but believable components, for generated plants."""

import random
from collections.abc import Iterator, Sequence
from itertools import count, product
from typing import NamedTuple

from kitgui.model.demand import Part

_E24 = "1 1.1 1.2 1.3 1.5 1.6 1.8 2 2.2 2.4 2.7 3 3.3 3.6 3.9 4.3 4.7 5.1 5.6 6.2 6.8 7.5 8.2 9.1"
_E6 = "1 1.5 2.2 3.3 4.7 6.8"


def _values(series: str, *units: str) -> str:
    return "|".join(
        f"{float(value) * decade:g} {unit}"
        for unit in units
        for decade in (1, 10, 100)
        for value in series.split()
    )


class _Kind(NamedTuple):
    """A kind of component, such as resistors."""

    prefix: str
    shares: tuple[int, int]  # among the parts that the whole plant uses, and among the others
    wordings: tuple[tuple[str, ...], ...]  # each piece lists its choices, parted by |


_KINDS = (
    _Kind("RES", (44, 22), (("Resistor", _values(_E24, "Ω", "kΩ"), "1%|0.1%", "0402|0603|0805"),)),
    _Kind(
        "CAP",
        (32, 15),
        (
            ("Capacitor", _values(_E6, "pF"), "25 V|50 V|100 V", "C0G", "0402|0603|0805"),
            ("Capacitor", _values(_E6, "nF"), "16 V|25 V|50 V", "X7R", "0402|0603|0805"),
            ("Electrolytic capacitor", _values(_E6, "µF"), "16 V|35 V|63 V", "SMD"),
        ),
    ),
    _Kind(
        "IND",
        (4, 6),
        (
            ("Inductor", _values(_E6, "µH"), "0.5 A|1 A|2 A|3 A|5 A", "shielded|unshielded"),
            ("Ferrite bead", "30 Ω|120 Ω|220 Ω|600 Ω|1 kΩ", "0402|0603|0805|1206"),
        ),
    ),
    _Kind(
        "DIO",
        (7, 8),
        (
            ("Schottky diode", "20 V|30 V|40 V|60 V|100 V", "1 A|2 A|3 A", "SOD-123|SMA|SMB"),
            ("Zener diode|TVS diode", "3.3 V|5.1 V|6.8 V|12 V|15 V|24 V|33 V", "SOD-323|SMA|SMB"),
            ("LED", "red|green|yellow|blue|white|amber", "0402|0603|0805|1206|side view"),
        ),
    ),
    _Kind(
        "TRN",
        (4, 7),
        (
            (
                "N-channel MOSFET|P-channel MOSFET|NPN transistor|PNP transistor",
                "20 V|30 V|60 V|100 V",
                "0.2 A|1 A|3 A|5 A",
                "SOT-23|SOT-223|DPAK",
            ),
        ),
    ),
    _Kind(
        "IC",
        (5, 27),
        (
            (
                "Microcontroller",
                "8-bit|16-bit|32-bit",
                "32 kB|64 kB|128 kB|256 kB|512 kB",
                "QFN-32|QFN-48|LQFP-48|LQFP-64|LQFP-100",
            ),
            (
                "Linear regulator|Buck converter|Voltage reference",
                "1.2 V|1.8 V|2.5 V|3.3 V|5 V",
                "SOT-23-5|DFN-6|MSOP-8|SOIC-8",
            ),
            (
                "Op-amp|Comparator|Analogue switch|Gate driver|Level shifter|Digital isolator"
                "|12-bit ADC|16-bit ADC|12-bit DAC|Current sense amplifier|Logic buffer",
                "single|dual|quad",
                "3.3 V|5 V",
                "SOIC|TSSOP|MSOP|QFN",
            ),
            (
                "CAN transceiver|RS-485 transceiver|Ethernet PHY|USB bridge|EEPROM|Serial flash"
                "|Real-time clock|Temperature sensor|Accelerometer|Watchdog",
                "1.8 V|3.3 V|5 V",
                "SOIC|TSSOP|QFN",
            ),
        ),
    ),
    _Kind(
        "CON",
        (3, 12),
        (
            (
                "Pin header|Socket strip|Wire-to-board connector|Terminal block",
                "2-way|3-way|4-way|5-way|6-way|8-way|10-way|12-way|16-way|20-way",
                "2 mm|2.54 mm|3.5 mm",
                "upright|right angle",
            ),
        ),
    ),
    _Kind(
        "XTL",
        (1, 3),
        (
            (
                "Crystal|Oscillator",
                "8 MHz|12 MHz|16 MHz|20 MHz|24 MHz|25 MHz|48 MHz",
                "10 ppm|30 ppm",
                "2520|3225|5032",
            ),
        ),
    ),
)

# What nearly every board has, most used first.
_STAPLES = (
    ("CAP", "Capacitor 100 nF 16 V X7R 0402"),
    ("RES", "Resistor 10 kΩ 1% 0402"),
    ("CAP", "Capacitor 10 µF 10 V X5R 0805"),
    ("RES", "Resistor 1 kΩ 1% 0402"),
    ("RES", "Resistor 0 Ω 0402"),
    ("CAP", "Capacitor 1 µF 16 V X5R 0402"),
    ("DIO", "LED green 0603"),
    ("RES", "Resistor 100 kΩ 1% 0402"),
)


def generate_parts(total: int, widely_used: int, dice: random.Random) -> list[Part]:
    """The first `widely_used` are mostly resistors and capacitors."""
    described = list(_STAPLES[:total])
    sources = {kind.prefix: _descriptions(kind, dice) for kind in _KINDS}
    for index in range(len(described), total):
        shares = [kind.shares[index >= widely_used] for kind in _KINDS]
        prefix = dice.choices(_KINDS, shares)[0].prefix
        described.append((prefix, next(sources[prefix])))
    first = 10 ** len(str(5 * total))
    serials = dice.sample(range(first, first + 5 * total), total)
    return [
        Part(f"{prefix}-{serial}", description)
        for (prefix, description), serial in zip(described, serials, strict=True)
    ]


def _descriptions(kind: _Kind, dice: random.Random) -> Iterator[str]:
    staples = {description for _, description in _STAPLES}
    texts = [text for wording in kind.wordings for text in _texts(wording) if text not in staples]
    dice.shuffle(texts)
    yield from texts
    for source in count(2):  # a large plant buys the same thing from several makers
        yield from (f"{text}, source {source}" for text in texts)


def _texts(wording: Sequence[str]) -> Iterator[str]:
    return map(" ".join, product(*(piece.split("|") for piece in wording)))
