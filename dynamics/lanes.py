"""Eight floats that numba treats as one number, so that a formula written once runs on eight members at a time.

`Lanes` maps to an LLVM vector, which becomes whatever vector instructions the processor has. Arithmetic and
comparisons mix lanes with plain numbers. Branches are written with `where`, `lesser` and `greater`, which take plain
numbers too. A *pack* is a record whose fields are lanes: `pack(array, i).force` reads or writes eight forces.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

WIDTH = 8
_DOUBLE, _INT = ir.DoubleType(), ir.IntType(32)
_VECTOR = ir.VectorType(_DOUBLE, WIDTH)
_INDICES = ir.VectorType(_INT, WIDTH)
_HALVES = [_INDICES(list(range(first, 2 * WIDTH, 2))) for first in (0, 1)]  # the even and odd lanes of two vectors
_FUSE = ("contract",)


def packs(count: int, fields: np.dtype) -> np.ndarray:
    """`count` zeroed packs with the fields of a scalar record type."""
    return aligned((count,), np.dtype([(name, fields[name], (WIDTH,)) for name in fields.names or ()]))


def aligned(shape: tuple[int, ...], dtype: Any = float) -> np.ndarray:
    """Zeros that start on a cache line."""
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    raw = np.zeros(size + 64, np.uint8)
    return np.ndarray(shape, dtype, raw, -raw.ctypes.data % 64)


def record(*names: str) -> np.dtype:
    """A record type of floats."""
    return np.dtype([(name, float) for name in names])


class Lanes(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


class Mask(types.Type):
    def __init__(self) -> None:
        super().__init__("Mask")


class Pack(types.Type):
    def __init__(self, fields: Any) -> None:
        self.fields = fields
        super().__init__(f"Pack({','.join(fields.fields)})")


_LANES, _MASK = Lanes(), Mask()
for _type, _held_as in ((Lanes, _VECTOR), (Mask, ir.VectorType(ir.IntType(1), WIDTH)), (Pack, cgutils.voidptr_t)):
    register_model(_type)(lambda manager, kind, held_as=_held_as: models.PrimitiveModel(manager, kind, held_as))


def _splat(builder: Any, value: Any) -> Any:
    first = builder.insert_element(_VECTOR(ir.Undefined), value, _INT(0))
    return builder.shuffle_vector(first, first, _INDICES(None))


def _as(context: Any, builder: Any, value: Any, kind: Any, wanted: Any) -> Any:
    """The value as a float or as lanes."""
    if kind == _LANES:
        return value
    value = context.cast(builder, value, kind, types.float64)
    return _splat(builder, value) if wanted == _LANES else value


def _common(*kinds: Any) -> Any:
    return _LANES if _LANES in kinds else types.float64


def _binary(operation: Any, result: Any, emit: Callable[..., Any]) -> None:
    type_callable(operation)(lambda context: lambda a, b: result if _LANES in (a, b) else None)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = zip(values, signature.args, strict=True)
        return emit(builder, *(_as(context, builder, value, kind, _LANES) for value, kind in pairs))

    for pair in ((Lanes, Lanes), (Lanes, types.Number), (types.Number, Lanes)):
        lower_builtin(operation, *pair)(lower)


def _call(builder: Any, name: str, result: Any, *values: Any) -> Any:
    kind = ir.FunctionType(result, [value.type for value in values])
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)


for _name, _code in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    for _operation in (getattr(operator, _name), getattr(operator, "i" + _name)):
        _binary(_operation, _LANES, lambda builder, a, b, code=_code: getattr(builder, code)(a, b, flags=_FUSE))
for _name, _code in (("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">=")):
    _binary(getattr(operator, _name), _MASK, lambda builder, a, b, code=_code: builder.fcmp_ordered(code, a, b))
_binary(operator.pow, _LANES, lambda builder, a, b: _call(builder, f"llvm.pow.v{WIDTH}f64", _VECTOR, a, b))
type_callable(operator.neg)(lambda context: lambda a: _LANES if a == _LANES else None)
lower_builtin(operator.neg, Lanes)(lambda context, builder, signature, values: builder.fneg(values[0]))


@intrinsic
def where(typing: Any, condition: Any, a: Any, b: Any) -> Any:
    """`a if condition else b`, lane by lane."""
    result = _LANES if condition == _MASK else _common(a, b)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        yes, no = _as(context, builder, values[1], a, result), _as(context, builder, values[2], b, result)
        return builder.select(values[0], yes, no)

    return result(condition, a, b), emit


def _extreme(comparison: str, a: Any, b: Any) -> Any:
    result = _common(a, b)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        x, y = _as(context, builder, values[0], a, result), _as(context, builder, values[1], b, result)
        return builder.select(builder.fcmp_ordered(comparison, x, y), x, y)

    return result(a, b), emit


@intrinsic
def lesser(typing: Any, a: Any, b: Any) -> Any:
    return _extreme("<", a, b)


@intrinsic
def greater(typing: Any, a: Any, b: Any) -> Any:
    return _extreme(">", a, b)


@intrinsic
def anywhere(typing: Any, condition: Any) -> Any:
    """Whether the condition holds in any lane."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if condition != _MASK:
            return values[0]
        return cgutils.is_not_null(builder, builder.bitcast(values[0], ir.IntType(WIDTH)))

    return types.boolean(condition), emit


@intrinsic
def spread(typing: Any, number: Any) -> Any:
    """The number in every lane."""
    return _LANES(number), lambda context, builder, signature, values: _as(context, builder, values[0], number, _LANES)


@intrinsic
def lane(typing: Any, lanes: Any, index: Any) -> Any:
    return types.float64(lanes, index), lambda context, builder, signature, values: builder.extract_element(*values)


@intrinsic
def with_lane(typing: Any, lanes: Any, index: Any, number: Any) -> Any:
    """The lanes with one of them replaced."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.insert_element(values[0], values[2], values[1])

    return _LANES(lanes, index, types.float64), emit


@intrinsic
def totals(typing: Any, rows: Any) -> Any:
    """For a tuple of WIDTH lanes, their WIDTH sums."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        sums = cgutils.unpack_tuple(builder, values[0])
        while len(sums) > 1:
            pairs = zip(sums[::2], sums[1::2], strict=True)
            sums = [builder.fadd(*(builder.shuffle_vector(a, b, half) for half in _HALVES)) for a, b in pairs]
        return sums[0]

    return _LANES(rows), emit


@intrinsic
def mirrored(typing: Any, columns: Any) -> Any:
    """The symmetric matrix that has the lower triangle of this tuple of WIDTH columns."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        given = rows = cgutils.unpack_tuple(builder, values[0])
        for _ in range(WIDTH.bit_length() - 1):  # dealing them out this often transposes them
            pairs = list(zip(rows[::2], rows[1::2], strict=True))
            rows = [builder.shuffle_vector(a, b, half) for half in _HALVES for a, b in pairs]
        above = [_INDICES([i + WIDTH * (i < c) for i in range(WIDTH)]) for c in range(WIDTH)]
        return context.make_tuple(builder, columns, list(map(builder.shuffle_vector, given, rows, above)))

    return columns(columns), emit


@intrinsic
def total(typing: Any, lanes: Any) -> Any:
    """The sum over the lanes."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        sums, step = values[0], WIDTH // 2
        while step:
            partner = _INDICES([i ^ step for i in range(WIDTH)])
            sums, step = builder.fadd(sums, builder.shuffle_vector(sums, sums, partner)), step // 2
        return builder.extract_element(sums, _INT(0))

    return types.float64(lanes), emit


def _address(context: Any, builder: Any, kind: Any, array: Any, index: Any) -> Any:
    """Where an item of a contiguous array lies, counting through all its dimensions."""
    return builder.gep(context.make_array(kind)(context, builder, array).data, [index], inbounds=True)


def _vector_at(builder: Any, address: Any) -> Any:
    return builder.bitcast(address, _VECTOR.as_pointer())


@intrinsic
def item(typing: Any, array: Any, index: Any) -> Any:
    """`array.flat[index]`, without Python's care for negative indices."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, array, *values))

    return array.dtype(array, types.intp), emit


@intrinsic
def load(typing: Any, array: Any, start: Any) -> Any:
    """`array.flat[start : start + WIDTH]`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_vector_at(builder, _address(context, builder, array, *values)), align=8)

    return _LANES(array, types.intp), emit


@intrinsic
def store(typing: Any, array: Any, start: Any, lanes: Any) -> Any:
    """`array.flat[start : start + WIDTH] = lanes`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _vector_at(builder, _address(context, builder, array, *values[:2])), align=8)

    return types.none(array, types.intp, _LANES), emit


def _indexed(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    """For each lane, its number and the address of `array[indices.flat[row * WIDTH + lane]]`."""
    array, indices, row = values[:3]
    first = _address(context, builder, signature.args[1], indices, builder.mul(row, row.type(WIDTH)))
    for i in range(WIDTH):
        index = builder.load(builder.gep(first, [_INT(i)]))
        yield _INT(i), _address(context, builder, signature.args[0], array, index)


@intrinsic
def gather(typing: Any, array: Any, indices: Any, row: Any) -> Any:
    """`array[indices[row]]`, for a table with a row of WIDTH indices."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        result = _VECTOR(ir.Undefined)
        for i, address in _indexed(context, builder, signature, values):
            result = builder.insert_element(result, builder.load(address), i)
        return result

    return _LANES(array, indices, types.intp), emit


@intrinsic
def scatter(typing: Any, array: Any, indices: Any, row: Any, lanes: Any) -> Any:
    """`array[indices[row]] += lanes`, where indices may repeat."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        for i, address in _indexed(context, builder, signature, values):
            builder.store(builder.fadd(builder.load(address), builder.extract_element(values[3], i)), address)

    return types.none(array, indices, types.intp, _LANES), emit


@intrinsic
def pack(typing: Any, array: Any, index: Any) -> Any:
    """One item of an array made by `packs`."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.bitcast(_address(context, builder, array, *values), cgutils.voidptr_t)

    return Pack(array.dtype)(array, types.intp), emit


@infer_getattr
class _Fields(AttributeTemplate):
    key = Pack

    def generic_resolve(self, kind: Pack, name: str) -> Any:
        return _LANES if name in kind.fields.fields else None


def _field(builder: Any, kind: Pack, address: Any, name: str) -> Any:
    return _vector_at(builder, builder.gep(address, [_INT(kind.fields.offset(name))], inbounds=True))


@lower_getattr_generic(Pack)
def _read(context: Any, builder: Any, kind: Pack, address: Any, name: str) -> Any:
    return builder.load(_field(builder, kind, address, name), align=8)


@lower_setattr_generic(Pack)
def _write(context: Any, builder: Any, signature: Any, values: Any, name: str) -> None:
    builder.store(values[1], _field(builder, signature.args[0], values[0], name), align=8)
