"""Writes Python's values as the command line's arguments, so that text stays text."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._java import BadInputError

File = Union[str, "os.PathLike[str]"]
Spec = Union[File, Mapping[str, Any]]

# --set takes these keys' values as they stand, and not as YAML. Assignment.java has the same list.
VERBATIM = ("title", "label", "caption", "note", "file", "precoders", "script")


def yaml(value: Any) -> str:
    """A value as one line of YAML, with every text in quotes."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, float) and not math.isfinite(value):
        return ".nan" if math.isnan(value) else ".inf" if value > 0 else "-.inf"
    if value is None or isinstance(value, (str, bool, int, float)):
        return json.dumps(value)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{yaml(str(key))}: {yaml(one)}" for key, one in value.items()) + "}"
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join(map(yaml, value)) + "]"
    raise BadInputError(f"a spec holds numbers, texts, lists and dicts, not the {type(value).__name__} {value!r}")


def reference(spec: Spec) -> str:
    """An id, a path, or the text of a dict."""
    if isinstance(spec, Mapping):
        return yaml(spec)
    if isinstance(spec, str):
        return spec
    if not isinstance(spec, os.PathLike):
        raise BadInputError(f"the spec must be an id, a path or a dict, not {spec!r}")
    # A file may be named like a bundled experiment.
    return os.fspath(spec) if os.path.splitext(spec)[1] else os.path.join(os.curdir, spec)


def assignments(settings: Mapping[str, Any] | None) -> list[str]:
    """The values of --set."""
    if settings is not None and not isinstance(settings, Mapping):
        raise BadInputError(f'set must be a dict, such as {{"scenario.snr_db": 10}}, not {settings!r}')
    return [assignment(key, value) for key, value in (settings or {}).items()]


def assignment(key: str, value: Any) -> str:
    if not isinstance(key, str) or "=" in key:
        raise BadInputError(f'a key of set must be like "scenario.snr_db", not {key!r}')
    *blocks, last = key.strip().split(".")
    if last not in VERBATIM:
        return f"{key}={yaml(value)}"
    if blocks and (not isinstance(value, (str, os.PathLike)) or "options" in blocks or "training" in blocks):
        return f"{'.'.join(blocks)}={yaml({last: value})}"
    if not isinstance(value, (str, os.PathLike)):
        raise BadInputError(f"{key} must be a text, not {value!r}")
    return f"{key}={os.fspath(value)}"


def several(values: File | Iterable[File]) -> list[str]:
    """One text or path, or any number of them."""
    return [os.fspath(one) for one in ([values] if isinstance(values, (str, os.PathLike)) else values)]


def flags(**values: Any) -> list[str]:
    """A flag for each keyword. None and False leave it out, and a list repeats it."""
    arguments = []
    for name, value in values.items():
        flag = "--" + name.replace("_", "-")
        for one in value if isinstance(value, list) else [value]:
            if one is not None and one is not False:
                text = os.fspath(one) if isinstance(one, os.PathLike) else one
                arguments.append(flag if one is True else f"{flag}={text}")
    return arguments
