"""Codecs turn model values into plain JSON data and back.

Both ways check the same things, so that no file is written that could not be read again.

msgspec is faster, but its messages leave out the key of a table, such as the part number. It checks
ranges and odd keys only if the model is declared again for it, and holds every thread as it reads.
"""

import base64
import math
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from numbers import Integral, Real
from typing import Any

Convert = Callable[[Any], Any]

_REQUIRED = object()
_WRITING = threading.Lock()
_written: dict[tuple[int, int], tuple[Any, Any]] = {}  # each value, and its plain data
_written_before: dict[tuple[int, int], tuple[Any, Any]] = {}


class Malformed(Exception):
    """A value that the format cannot hold. Its place grows outwards as the error rises."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause)
        self.place: list[str] = []

    def __str__(self) -> str:
        return f"{' / '.join(self.place)} {self.args[0]}".strip()


@dataclass(frozen=True)
class Codec:
    """How one kind of value is written as plain data, and read back."""

    write: Convert
    read: Convert
    absent: Any = _REQUIRED  # as plain data: what a file means by leaving the key out


def added(codec: Codec, absent: Any) -> Codec:
    """For a key that files of older versions lack."""
    return Codec(codec.write, codec.read, absent)


def whole(least: float = -math.inf, most: float = math.inf) -> Codec:
    def convert(value: Any) -> int:
        if type(value) is not int and (isinstance(value, bool) or not isinstance(value, Integral)):
            raise Malformed("is not a whole number")
        return int(_within(value, least, most))

    return Codec(convert, convert)


def number(least: float = -1e300, most: float = 1e300) -> Codec:
    def convert(value: Any) -> float:
        is_real = type(value) is float or (type(value) is not bool and isinstance(value, Real))
        if not is_real or value != value:  # the second is NaN
            raise Malformed("is not a number")
        return float(_within(value, least, most))

    return Codec(convert, convert)


def choice(kind: type[StrEnum]) -> Codec:
    def read(value: Any) -> StrEnum:
        try:
            return kind(value)
        except ValueError:
            raise Malformed(f"is not one of {', '.join(kind)}") from None

    return Codec(lambda value: read(value).value, read)


def optional(codec: Codec) -> Codec:
    return Codec(
        lambda value: None if value is None else codec.write(value),
        lambda value: None if value is None else codec.read(value),
    )


def listed(codec: Codec) -> Codec:
    return Codec(
        lambda values: _each((n, codec.write, value) for n, value in enumerate(values, 1)),
        lambda values: tuple(
            _each((n, codec.read, value) for n, value in enumerate(_list(values), 1))
        ),
    )


def unordered(codec: Codec) -> Codec:
    items = listed(codec)
    return Codec(lambda values: items.write(sorted(values)), lambda v: frozenset(items.read(v)))


def by_name(codec: Codec) -> Codec:
    def converted(convert: Convert, values: Mapping[str, Any]) -> dict[str, Any]:
        items = _each((name, convert, value) for name, value in values.items())
        return dict(zip(values, items, strict=True))

    return Codec(
        lambda values: converted(codec.write, values),
        lambda values: converted(codec.read, _object(values)),
    )


def row(kind: Callable[..., Any], **fields: Codec) -> Codec:
    """A short tuple of which there are many, as a list without the names."""
    writers = [codec.write for codec in fields.values()]
    readers = [codec.read for codec in fields.values()]

    def converted(converts: list[Convert], values: Sequence[Any]) -> list[Any]:
        if len(values) != len(fields):
            raise Malformed(f"is not a list of {', '.join(fields)}")
        return _each(zip(fields, converts, values, strict=True))

    return Codec(
        lambda values: converted(writers, values),
        lambda values: kind(*converted(readers, _list(values))),
    )


def record(
    kind: Callable[..., Any], check: Callable[[Any], None] = lambda value: None, /, **fields: Codec
) -> Codec:
    """An object with exactly these keys. `check` raises Malformed if they do not fit together."""
    absent = {name: codec.absent for name, codec in fields.items() if codec.absent is not _REQUIRED}

    def write(value: Any) -> dict[str, Any]:
        items = _each((name, codec.write, getattr(value, name)) for name, codec in fields.items())
        check(value)
        return dict(zip(fields, items, strict=True))

    def read(values: Any) -> Any:
        values = absent | _object(values) if absent else _object(values)
        if odd := values.keys() ^ fields.keys():
            raise _odd_key(min(odd), fields)
        items = _each((name, codec.read, values[name]) for name, codec in fields.items())
        value = kind(**dict(zip(fields, items, strict=True)))
        check(value)
        return value

    return Codec(write, read)


def sparse(kind: type[Any], **fields: Codec) -> Codec:
    """A named tuple of which there are many, without the fields that have their defaults."""
    defaults = kind._field_defaults

    def write(value: Any) -> dict[str, Any]:
        pairs = zip(kind._fields, value, strict=True)
        given = {name: own for name, own in pairs if own != defaults.get(name, _REQUIRED)}
        return dict(zip(given, _each((n, fields[n].write, given[n]) for n in given), strict=True))

    def read(values: Any) -> Any:
        if odd := (_object(values).keys() - fields.keys()) | (required - values.keys()):
            raise _odd_key(min(odd), fields)
        items = _each((name, fields[name].read, value) for name, value in values.items())
        return kind(**dict(zip(values, items, strict=True)))

    required = fields.keys() - defaults.keys()
    return Codec(write, read)


def _odd_key(key: str, fields: Mapping[str, Codec]) -> Malformed:
    return Malformed(f"lacks “{key}”" if key in fields else f"has the unknown key “{key}”")


def remembered(codec: Codec) -> Codec:
    """For large values: the recovery copy is written after each edit, which leaves most alone."""

    def write(value: Any) -> Any:
        if not _WRITING.locked():
            return codec.write(value)
        key = id(codec), id(value)  # the entry holds the value, so its id stays its own
        entry = _written.get(key) or _written_before.get(key) or (value, codec.write(value))
        _written[key] = entry
        return entry[1]

    return Codec(write, codec.read)


def write_remembering(codec: Codec, value: Any) -> Any:
    """Afterwards only this value's parts are remembered: written out, they are large."""
    with _WRITING:
        _written_before.update(_written)
        _written.clear()
        try:
            return codec.write(value)
        finally:
            _written_before.clear()


def _each(steps: Iterable[tuple[object, Convert, Any]]) -> list[Any]:
    converted = []
    for place, convert, value in steps:
        try:
            converted.append(convert(value))
        except Malformed as error:
            error.place.insert(0, str(place))
            raise
    return converted


def _within(value: Any, least: float, most: float) -> Any:
    if not least <= value <= most:
        raise Malformed(f"is less than {least:g}" if value < least else f"is more than {most:g}")
    return value


def _of_type(kind: type, name: str) -> Convert:
    def convert(value: Any) -> Any:
        if not isinstance(value, kind):
            raise Malformed(f"is not {name}")
        return value

    return convert


def _from_base64(value: Any) -> bytes:
    try:
        return base64.b64decode(_text(value), validate=True)
    except ValueError:
        raise Malformed("is not Base64") from None


_list, _object = _of_type(list, "a list"), _of_type(dict, "an object")
_text = _of_type(str, "text")

TEXT = Codec(_text, _text)
FLAG = Codec(bool, _of_type(bool, "true or false"))
BYTES = Codec(lambda value: base64.b64encode(value).decode(), _from_base64)
