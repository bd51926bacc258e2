"""L·D·Lᵀ factorisation and solution of a tiled skyline matrix. A column of a tile is one vector register.

After `factorise`, a diagonal tile holds minus the inverse of its block of D, and the tiles below it hold minus L.
Tied equations are never pivots: once all before them are eliminated, what they hold is folded into the floors'.
"""

from typing import Any

import numpy as np

from dynamics.compiled import inlined, subroutine
from dynamics.frame.kernels.storage import Matrix
from dynamics.lanes import WIDTH, item, lane, lesser, load, mirrored, spread, store, totals, with_lane

TILE = WIDTH * WIDTH
Tile = Any  # a tuple of eight columns


@inlined
def _read(tiles: np.ndarray, at: int) -> Tile:
    return (
        load(tiles, at), load(tiles, at + 8), load(tiles, at + 16), load(tiles, at + 24),
        load(tiles, at + 32), load(tiles, at + 40), load(tiles, at + 48), load(tiles, at + 56),
    )  # fmt: skip


@inlined
def _times(a: Tile, x: np.ndarray, at: int, stride: int, plus: Any) -> Any:
    """a·x + plus, for the eight numbers of x that start at `at`."""
    for k in range(WIDTH):
        plus += a[k] * item(x, at + k * stride)
    return plus


@inlined
def _sweep(a: Tile, k: int, least: float) -> tuple[Tile, float]:
    """One step of Gauss-Jordan elimination in a symmetric tile, and the least pivot so far."""
    pivots = a[k]
    pivot = lane(pivots, k)
    scaled = with_lane(pivots, k, -1.0) * (1.0 / pivot)
    swept = (
        _swept(a, 0, k, scaled), _swept(a, 1, k, scaled), _swept(a, 2, k, scaled), _swept(a, 3, k, scaled),
        _swept(a, 4, k, scaled), _swept(a, 5, k, scaled), _swept(a, 6, k, scaled), _swept(a, 7, k, scaled),
    )  # fmt: skip
    return swept, lesser(least, pivot)


@inlined
def _swept(a: Tile, column: int, k: int, scaled: Any) -> Any:
    return scaled if column == k else with_lane(a[column], k, 0.0) - scaled * lane(a[k], column)


@inlined
def _invert(tiles: np.ndarray, at: int) -> bool:
    """Replace a tile, given by its lower triangle, with minus its inverse. False unless it is positive definite."""
    a, least = mirrored(_read(tiles, at)), np.inf
    # Written out, so that each k is a constant and the tile stays in registers.
    a, least = _sweep(a, 0, least)
    a, least = _sweep(a, 1, least)
    a, least = _sweep(a, 2, least)
    a, least = _sweep(a, 3, least)
    a, least = _sweep(a, 4, least)
    a, least = _sweep(a, 5, least)
    a, least = _sweep(a, 6, least)
    a, least = _sweep(a, 7, least)
    for column in range(WIDTH):
        store(tiles, at + column * WIDTH, a[column])
    return least > 0.0


@subroutine
def _fold(terms: np.ndarray, values: np.ndarray) -> None:
    for n in range(len(terms)):
        values[terms[n].target] += terms[n].factor * values[terms[n].source]


@subroutine
def _follow(matrix: Matrix, x: np.ndarray) -> None:
    for j in range(matrix.tied[0], matrix.tied[1]):
        store(x, j * WIDTH, spread(0.0))
    for n in range(len(matrix.ties)):
        x[matrix.ties[n].source] += matrix.ties[n].factor * x[matrix.ties[n].target]


@subroutine
def factorise(matrix: Matrix, whole: bool) -> bool:
    """False unless the matrix is positive definite. Unless `whole`, the frames across the shaking are done already."""
    tiles = matrix.tiles
    spare = len(tiles) - TILE
    tied, floors = item(matrix.tied, 0), item(matrix.tied, 1)
    skipped = tied if whole else item(matrix.across, 0)
    for j in range(len(matrix.first) - 1):
        if skipped <= j < floors:
            if j == tied:
                _fold(matrix.folds, tiles)
            continue
        product = item(matrix.first_target, j)
        diagonal = item(matrix.first, j)
        if not _invert(tiles, diagonal * TILE):
            return False
        for i in range(item(matrix.first, j + 1) - 1, diagonal, -1):
            a = _read(tiles, i * TILE)
            for column in range(WIDTH):
                store(tiles, spare + column * WIDTH, _times(a, tiles, diagonal * TILE + column * WIDTH, 1, spread(0.0)))
            lower = _read(tiles, spare)
            for k in range(diagonal + 1, i + 1):
                target = item(matrix.targets, product) * TILE
                product += 1
                for column in range(WIDTH):
                    place = target + column * WIDTH
                    store(tiles, place, _times(lower, tiles, k * TILE + column, WIDTH, load(tiles, place)))
            for column in range(WIDTH):
                store(tiles, i * TILE + column * WIDTH, lower[column])
    return True


@subroutine
def solve(matrix: Matrix, x: np.ndarray) -> None:
    """Replace the forces `x` with the displacements that they cause."""
    tiles, columns, zero = matrix.tiles, len(matrix.first) - 1, spread(0.0)
    tied, floors = item(matrix.tied, 0), item(matrix.tied, 1)
    for j in range(columns):
        if tied <= j < floors:
            if j == tied:
                _fold(matrix.ties, x)
            continue
        diagonal = item(matrix.first, j)
        for i in range(diagonal + 1, item(matrix.first, j + 1)):
            row = item(matrix.rows, i) * WIDTH
            store(x, row, load(x, row) + _times(_read(tiles, i * TILE), x, j * WIDTH, 1, zero))
        store(x, j * WIDTH, -_times(_read(tiles, diagonal * TILE), x, j * WIDTH, 1, zero))
    for j in range(columns - 1, -1, -1):
        if tied <= j < floors:
            if j == tied:
                _follow(matrix, x)
            continue
        s = (zero, zero, zero, zero, zero, zero, zero, zero)
        for i in range(item(matrix.first, j + 1) - 1, item(matrix.first, j), -1):
            a, known = _read(tiles, i * TILE), load(x, item(matrix.rows, i) * WIDTH)
            s = (
                s[0] + a[0] * known, s[1] + a[1] * known, s[2] + a[2] * known, s[3] + a[3] * known,
                s[4] + a[4] * known, s[5] + a[5] * known, s[6] + a[6] * known, s[7] + a[7] * known,
            )  # fmt: skip
        store(x, j * WIDTH, load(x, j * WIDTH) + totals(s))
    store(x, columns * WIDTH, zero)
