"""How a script's problem and its results cross between Python and Java, in a worker and in a task alike."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

TUPLE_ORDER = ("analog", "digital", "analog_combiner", "digital_combiner")


class ContractError(ValueError):
    """The script did something that the contract does not allow. The message says all, so no traceback is shown."""


def settings_and_seed(posed: dict[str, Any]) -> tuple[dict[str, Any], int]:
    """The fields of a Problem that Java sends as JSON, and the seed of its generators."""
    # A channel model is not told the chains, the streams or the SNR.
    settings: dict[str, Any] = {"rf_chains": None, "streams": None, **posed}
    seed = settings.pop("seed")
    settings.update(
        snr_db=float(posed["snr_db"]) if "snr_db" in posed else None,
        tx_array=tuple(settings["tx_array"]),
        rx_array=tuple(settings["rx_array"]),
    )
    return settings, seed


def design_arrays(result: Any) -> dict[str, NDArray[Any]]:
    """What design returned, as NumPy arrays by name."""
    return {str(name): to_numpy(name, value) for name, value in by_name(result).items() if value is not None}


def by_name(result: Any) -> dict[Any, Any]:
    """The arrays that design returned: one, a tuple, a named tuple or a dict."""
    if hasattr(result, "_asdict") or hasattr(result, "items"):
        return dict(result._asdict() if hasattr(result, "_asdict") else result.items())
    if result is None:
        raise ContractError("design must return the analog precoder, a tuple or a dict, not NoneType")
    if not isinstance(result, tuple):
        return {"analog": result}
    if len(result) not in (1, 2, len(TUPLE_ORDER)):
        raise ContractError(
            f"design returned a tuple of {len(result)}; it may be (analog, digital) or ({', '.join(TUPLE_ORDER)}),"
            " and anything else needs a dict"
        )
    return dict(zip(TUPLE_ORDER, result))


def to_numpy(name: str, value: Any) -> NDArray[Any]:
    """Takes NumPy, PyTorch and JAX arrays, lists and numbers."""
    if hasattr(value, "detach") and hasattr(value, "resolve_conj"):
        value = value.detach().cpu().resolve_conj().resolve_neg()
        value = value.float() if str(value.dtype) == "torch.bfloat16" else value
    array = np.asarray(value)
    if array.dtype.kind not in "biufc":
        raise ContractError(f"{name} must be an array of numbers, not {type(value).__name__}")
    return array
