"""The machine code of each `Instruction`. Numba has no 80-bit type, so we add one."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

_READ, _LOW_LOCALITY, _DATA = 0, 2, 1


class _LlvmExtended(ir.Type):  # type: ignore[misc]
    null = "0xK00000000000000000000"
    intrinsic_name = "f80"

    def _to_string(self) -> str:
        return "x86_fp80"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _LlvmExtended)

    def __hash__(self) -> int:
        return hash(_LlvmExtended)


class _NumbaExtended(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(name="extended")


class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _LLVM_TYPE)


_LLVM_TYPE = _LlvmExtended()
_TYPE = _NumbaExtended()
register_model(_NumbaExtended)(_Model)


def _unary(signature: Any, emit: Any) -> Any:
    def operation(typing_context: Any, value: Any) -> Any:
        return signature, lambda context, builder, _, args: emit(builder, *args)

    return intrinsic(operation)


def _binary(instruction: str) -> Any:
    def operation(typing_context: Any, left: Any, right: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            return getattr(builder, instruction)(*args)

        return _TYPE(_TYPE, _TYPE), emit

    return intrinsic(operation)


def _call(builder: Any, name: str, returned: Any, *args: Any) -> Any:
    declared = ir.FunctionType(returned, [arg.type for arg in args])
    return builder.call(builder.module.declare_intrinsic(name, fnty=declared), args)


def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, args[0]).data
        address = builder.bitcast(builder.gep(data, [args[1]]), ir.IntType(8).as_pointer())
        hints = [ir.IntType(32)(hint) for hint in (_READ, _LOW_LOCALITY, _DATA)]
        _call(builder, "llvm.prefetch.p0", ir.VoidType(), address, *hints)

    return types.void(array, types.intp), emit


widen = _unary(_TYPE(types.float64), lambda builder, value: builder.fpext(value, _LLVM_TYPE))
narrow = _unary(
    types.float64(_TYPE), lambda builder, value: builder.fptrunc(value, ir.DoubleType())
)
square_root = _unary(
    _TYPE(_TYPE), lambda builder, value: _call(builder, "llvm.sqrt.f80", _LLVM_TYPE, value)
)
add = _binary("fadd")
subtract = _binary("fsub")
multiply = _binary("fmul")
divide = _binary("fdiv")
leading_zeros = _unary(
    types.uint64(types.uint64), lambda builder, word: builder.ctlz(word, ir.IntType(1)(0))
)
prefetch = intrinsic(_prefetch)
