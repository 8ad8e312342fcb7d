"""Forms turn model values into plain JSON data and back.

Both ways check the same things, so that no file is written that could not be read again.
"""

import base64
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from numbers import Integral, Real
from typing import Any

Convert = Callable[[Any], Any]

_REQUIRED = object()
_REMEMBERED = 6  # values for each form


class Malformed(Exception):
    """The place grows outwards as the error rises through the forms."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause)
        self.place: list[str] = []

    def __str__(self) -> str:
        return f"{' / '.join(self.place)} {self.args[0]}".strip()


@dataclass(frozen=True)
class Form:
    write: Convert
    read: Convert
    absent: Any = _REQUIRED  # as plain data: what a file means by leaving the key out


def added(form: Form, absent: Any) -> Form:
    """For a key that files of older versions lack."""
    return Form(form.write, form.read, absent)


def whole(least: float = -math.inf, most: float = math.inf) -> Form:
    def convert(value: Any) -> int:
        if type(value) is not int and (isinstance(value, bool) or not isinstance(value, Integral)):
            raise Malformed("is not a whole number")
        return int(_within(value, least, most))

    return Form(convert, convert)


def number(least: float = -1e300, most: float = 1e300) -> Form:
    def convert(value: Any) -> float:
        is_real = type(value) is float or (type(value) is not bool and isinstance(value, Real))
        if not is_real or value != value:  # the second is NaN
            raise Malformed("is not a number")
        return float(_within(value, least, most))

    return Form(convert, convert)


def choice(kind: type[StrEnum]) -> Form:
    def read(value: Any) -> StrEnum:
        try:
            return kind(value)
        except ValueError:
            raise Malformed(f"is not one of {', '.join(kind)}") from None

    return Form(lambda value: read(value).value, read)


def optional(form: Form) -> Form:
    return Form(
        lambda value: None if value is None else form.write(value),
        lambda value: None if value is None else form.read(value),
    )


def listed(form: Form) -> Form:
    return Form(
        lambda values: _each((n, form.write, value) for n, value in enumerate(values, 1)),
        lambda values: tuple(
            _each((n, form.read, value) for n, value in enumerate(_list(values), 1))
        ),
    )


def unordered(form: Form) -> Form:
    items = listed(form)
    return Form(lambda values: items.write(sorted(values)), lambda v: frozenset(items.read(v)))


def by_name(form: Form) -> Form:
    def converted(convert: Convert, values: Mapping[str, Any]) -> dict[str, Any]:
        items = _each((name, convert, value) for name, value in values.items())
        return dict(zip(values, items, strict=True))

    return Form(
        lambda values: converted(form.write, values),
        lambda values: converted(form.read, _object(values)),
    )


def row(kind: Callable[..., Any], **fields: Form) -> Form:
    """A short tuple of which there are many, as a list without the names."""
    writers = [form.write for form in fields.values()]
    readers = [form.read for form in fields.values()]

    def converted(converts: list[Convert], values: Sequence[Any]) -> list[Any]:
        if len(values) != len(fields):
            raise Malformed(f"is not a list of {', '.join(fields)}")
        return _each(zip(fields, converts, values, strict=True))

    return Form(
        lambda values: converted(writers, values),
        lambda values: kind(*converted(readers, _list(values))),
    )


def record(
    kind: Callable[..., Any], check: Callable[[Any], None] = lambda value: None, /, **fields: Form
) -> Form:
    """An object with exactly these keys. `check` raises Malformed if they do not fit together."""
    absent = {name: form.absent for name, form in fields.items() if form.absent is not _REQUIRED}

    def write(value: Any) -> dict[str, Any]:
        items = _each((name, form.write, getattr(value, name)) for name, form in fields.items())
        check(value)
        return dict(zip(fields, items, strict=True))

    def read(values: Any) -> Any:
        values = absent | _object(values) if absent else _object(values)
        if odd := values.keys() ^ fields.keys():
            key = min(odd)
            raise Malformed(f"lacks “{key}”" if key in fields else f"has the unknown key “{key}”")
        items = _each((name, form.read, values[name]) for name, form in fields.items())
        value = kind(**dict(zip(fields, items, strict=True)))
        check(value)
        return value

    return Form(write, read)


def remembered(form: Form) -> Form:
    """For large values: the recovery copy is written after each edit, which leaves most alone."""
    write = lru_cache(_REMEMBERED)(lambda same: form.write(same.value))
    return Form(lambda value: write(_Same(value)), form.read)


class _Same:
    """Equal to a wrapper of the very same value, which need not be hashable."""

    def __init__(self, value: object) -> None:
        self.value = value

    def __hash__(self) -> int:
        return id(self.value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.value is self.value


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

TEXT = Form(_text, _text)
FLAG = Form(bool, _of_type(bool, "true or false"))
BYTES = Form(lambda value: base64.b64encode(value).decode(), _from_base64)
