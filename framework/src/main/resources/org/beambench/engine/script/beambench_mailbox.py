"""The worker's side of the two files in the folder BEAMBENCH_EXCHANGE. Mailbox.java describes their layout."""

from __future__ import annotations

import json
import os
import struct
import time
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]
Message = dict[str, Any]

EXCHANGE = os.path.realpath(os.environ["BEAMBENCH_EXCHANGE"])
HALVES = "-halves"


class Mailbox:
    """Receives requests and sends replies, each a header and some arrays."""

    def __init__(self) -> None:
        self.requests: BinaryIO = open(os.path.join(EXCHANGE, "request"), "rb", buffering=0)  # noqa: SIM115
        self.replies: BinaryIO = open(os.path.join(EXCHANGE, "reply"), "r+b")  # noqa: SIM115
        self.number = 0.0

    def receive(self) -> tuple[Message, Arrays]:
        self.number += 1
        start = time.monotonic()
        while True:
            self.requests.seek(0)
            if self.requests.read(8) == struct.pack("<d", self.number):
                break
            time.sleep(min(0.02, 2e-5 + (time.monotonic() - start) / 50))
        header: Message = json.loads(self.requests.read(int(struct.unpack("<d", self.requests.read(8))[0])))
        arrays = {}
        for entry in header["arrays"]:
            kind = entry["type"]
            values = np.empty(entry["shape"], "<c16" if kind.startswith("complex") or kind.endswith(HALVES) else "<f8")
            self.fill(values.reshape(-1).view(np.uint8).data)
            if kind.endswith(HALVES):
                values = values.reshape(-1).view("<f8").astype("<u4").view("<u8").reshape(entry["shape"])
            arrays[entry["name"]] = values.astype(kind.removesuffix(HALVES), copy=False)
        return header, arrays

    def fill(self, buffer: memoryview) -> None:
        while len(buffer):
            count = self.requests.readinto(buffer)  # type: ignore[attr-defined]
            if not count:
                raise EOFError("the request was cut short")
            buffer = buffer[count:]

    def send(self, header: Message, arrays: Arrays) -> None:
        header["arrays"] = [
            {"name": name, "shape": one.shape, "type": one.dtype.name + HALVES * needs_halves(one)}
            for name, one in arrays.items()
        ]
        text = json.dumps(header).encode()
        self.replies.seek(8)
        self.replies.write(struct.pack("<d", len(text)) + text)
        for one in arrays.values():
            values = one.astype("<u8").reshape(-1).view("<u4") if needs_halves(one) else one
            self.replies.write(values.astype("<c16" if one.dtype.kind == "c" else "<f8").tobytes())
        self.replies.seek(0)
        self.replies.write(struct.pack("<d", self.number))
        self.replies.flush()


def needs_halves(array: NDArray[Any]) -> bool:
    """Whether it has an integer that a double cannot hold."""
    return array.dtype.kind in "iu" and array.size > 0 and max(int(array.max()), -int(array.min())) > 2**53
