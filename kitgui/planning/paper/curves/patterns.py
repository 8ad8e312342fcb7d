"""Filling curves of a bare rectangle. Each lists its cells, from the corner at (0, 0)."""

from collections.abc import Iterator

Point = tuple[int, int]


def square_in_time(rows: int, columns: int) -> list[Point]:
    """Ring by ring of equal Chebyshev distance, each the other way round."""
    cells: list[Point] = []
    for ring in range(max(rows, columns)):
        down = [(row, ring) for row in range(min(ring + 1, rows))] if ring < columns else []
        back = [(ring, column) for column in range(min(ring, columns))] if ring < rows else []
        path = down + back[::-1]
        cells += path if ring % 2 else path[::-1]
    return cells


def diagonal(rows: int, columns: int) -> list[Point]:
    """Line by line of equal rectilinear distance, each the other way round."""
    cells = [(row, column) for row in range(rows) for column in range(columns)]
    return sorted(cells, key=lambda cell: (sum(cell), cell[sum(cell) % 2]))


def hilbert(rows: int, columns: int) -> list[Point]:
    """Ends at the far end of the first row. Odd sides may force one diagonal step."""
    return list(_hilbert(0j, 1j, columns, 1, rows))


def moore(rows: int, columns: int) -> list[Point]:
    """Four Hilbert curves in a loop: along one side of the middle line and back along the other."""
    if min(rows, columns) < 2:
        return hilbert(rows, columns)
    if rows == 2 < columns:  # each of the four needs two rows to turn in
        return [(row, column) for column, row in moore(columns, rows)]
    top, left = _even_half(rows), _even_half(columns)
    right, bottom, middle = columns - left, rows - top, left * 1j
    return [
        *_hilbert(middle - 1j, 1, top, -1j, left),
        *_hilbert(middle - 1j + top, 1, bottom, -1j, left),
        *_hilbert(middle + rows - 1, -1, bottom, 1j, right),
        *_hilbert(middle + top - 1, -1, top, 1j, right),
    ]


def _even_half(length: int) -> int:
    """A stretch of even length can be filled from end to end without a diagonal step."""
    half = length // 2
    return half + 1 if half % 2 and length > 2 else half


def _hilbert(
    start: complex, ahead: complex, length: int, aside: complex, width: int
) -> Iterator[Point]:
    """Fill `length` by `width` cells and end `length` ahead. Row is real and column imaginary."""
    if width == 1 or length == 1:
        for step in range(length * width):
            cell = start + step * (ahead if width == 1 else aside)
            yield int(cell.real), int(cell.imag)
    elif 2 * length > 3 * width:
        near = _even_half(length)
        yield from _hilbert(start, ahead, near, aside, width)
        yield from _hilbert(start + near * ahead, ahead, length - near, aside, width)
    else:
        low = _even_half(width)
        near = length // 2
        corner = start + (length - 1) * ahead + (low - 1) * aside
        yield from _hilbert(start, aside, low, ahead, near)
        yield from _hilbert(start + low * aside, ahead, length, aside, width - low)
        yield from _hilbert(corner, -aside, low, -ahead, length - near)
