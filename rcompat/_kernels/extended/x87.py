"""80-bit arithmetic on the processor's own registers. Numba has no such type, so we add one."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model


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


def _emit_square_root(builder: Any, value: Any) -> Any:
    signature = ir.FunctionType(_LLVM_TYPE, [_LLVM_TYPE])
    root = cgutils.get_or_insert_function(builder.module, signature, "llvm.sqrt.f80")
    return builder.call(root, [value])


widen = _unary(_TYPE(types.float64), lambda builder, value: builder.fpext(value, _LLVM_TYPE))
narrow = _unary(
    types.float64(_TYPE), lambda builder, value: builder.fptrunc(value, ir.DoubleType())
)
square_root = _unary(_TYPE(_TYPE), _emit_square_root)
add = _binary("fadd")
subtract = _binary("fsub")
multiply = _binary("fmul")
divide = _binary("fdiv")
