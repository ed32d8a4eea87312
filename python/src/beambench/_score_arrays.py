"""The few operations that NumPy and PyTorch spell differently, so that the score is written once."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = Any
"""A NumPy array or a PyTorch tensor. The package does not depend on PyTorch, so it cannot name that type."""


def is_tensor(value: Any) -> bool:
    """Whoever has a tensor has imported PyTorch already."""
    return isinstance(value, getattr(sys.modules.get("torch"), "Tensor", ()))


def library(array: Array) -> Any:
    """The module whose functions take this array."""
    return sys.modules["torch"] if is_tensor(array) else np


def constant(array: Array) -> Array:
    """The same values, with no gradient."""
    return array.detach() if is_tensor(array) else array


def variation(array: Array) -> Array:
    """Zeros that have the array's derivatives. Added to a value, they lend it those and leave it exact."""
    return array - constant(array)


def on_host(array: Array) -> NDArray[Any]:
    """The values in NumPy and in double precision, as the evaluator receives them."""
    values = array.detach().cpu().resolve_conj().resolve_neg().numpy() if is_tensor(array) else np.asarray(array)
    return np.asarray(values, np.result_type(values, np.float64))


def like(model: Array, values: Any) -> Array:
    """The values in the model's library, type and device. A tensor keeps its gradient."""
    if not is_tensor(model):
        return np.asarray(values, model.dtype)
    tensor = values if is_tensor(values) else library(model).from_numpy(np.array(values, order="C"))
    return tensor.to(device=model.device, dtype=model.dtype)


def common_model(arrays: Iterable[Array]) -> Array:
    """An empty complex array of the kind to compute in.

    If there are tensors, they alone decide: the first gives the device, and the widest the precision.
    """
    given = list(arrays)
    tensors = [array for array in given if is_tensor(array)]
    double = any(str(array.dtype).endswith(("float64", "complex128")) for array in tensors or given)
    xp = library((tensors or given)[0])
    dtype = xp.complex128 if double else xp.complex64
    return tensors[0].new_empty(0, dtype=dtype) if tensors else np.empty(0, dtype)
