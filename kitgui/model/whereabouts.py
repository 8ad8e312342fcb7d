"""Where reels are, in words. Find, the move list and the pick lists all say it so."""

from kitgui.model.floor import Floor
from kitgui.model.schedule import line_name
from kitgui.model.stock import Stock, StockReel, is_stranded, location_text


def place_of(floor: Floor, reel: StockReel) -> str:
    """'A-01-2-3', 'on line 1', 'MRB'."""
    if reel.line is not None:
        return f"on {line_name(reel.line)}"
    code = location_text(floor, reel.location)
    return f"{code} (gone from the floor)" if reel.elsewhere and is_stranded(floor, reel) else code


def reel_text(floor: Floor, reel: StockReel) -> str:
    """'R-1042: A-01-2-3, 4,000 pieces, from 2026-03-02, on hold (MRB)'."""
    facts = [
        place_of(floor, reel),
        "empty" if reel.is_empty else reel.quantity and f"{reel.quantity:,.10g} pieces",
        reel.made and f"from {reel.made.isoformat()}",
        reel.hold and f"on hold ({reel.hold})",
    ]
    text = ", ".join(fact for fact in facts if isinstance(fact, str) and fact)
    return f"{reel.id}: {text}" if reel.id else text


def why_not_in_racks(floor: Floor, stock: Stock, part: str) -> str:
    """For a part with no usable reel in a slot. Empty if nothing is known of it."""
    reels = [reel for reel in stock.in_turn(part) if not reel.is_empty]
    if not reels:
        return "Not in stock" if stock.is_complete else ""
    place = place_of(floor, reels[0])
    if reels[0].hold:
        return f"On hold: {place}" if place else "On hold"
    if not place:
        return ""
    return place[0].upper() + place[1:] if reels[0].line is not None else f"In {place}"
