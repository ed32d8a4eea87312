"""What a script is given besides the channel."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray


def _ignore(*_: Any) -> None:
    """Stands for a listener where nobody listens."""


@dataclass
class Validation:
    """Channels of the training's task that are neither trained nor tested on."""

    channels: NDArray[Any]
    seen: NDArray[Any]


@dataclass
class Outcome:
    """What came of one design on one channel, for a measure to look at."""

    h: NDArray[Any]
    seen: NDArray[Any]
    precoder: NDArray[Any]
    analog: NDArray[Any] | None
    se: float


@dataclass
class Problem:
    """All that a script may know besides the channel. docs/scripts.md explains each field."""

    rf_chains: int
    streams: int
    snr_db: float
    tx_array: tuple[int, ...]
    rx_array: tuple[int, ...]
    frequencies_hz: NDArray[Any]
    hardware: dict[str, Any]
    objective: dict[str, Any]
    options: dict[str, Any]
    training: dict[str, Any]
    rng: np.random.Generator
    weights: dict[str, NDArray[Any]] = field(default_factory=dict)
    seen: NDArray[Any] | None = None
    validation: Validation | None = None
    log: Callable[[str, Any], None] = print
    step: Callable[[Any], None] = _ignore
    count: Callable[[float], None] = _ignore
