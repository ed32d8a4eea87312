"""The beambench command."""

from __future__ import annotations

import os
import sys
import warnings

from ._java import BeambenchError, Jvm, launcher


def main() -> int:
    warnings.formatwarning = lambda message, *_, **__: f"warning: {message}\n"
    arguments = sys.argv[1:]
    try:
        if sys.platform == "win32":
            # Windows cannot replace a process.
            return Jvm(arguments, piped=False).wait()
        command, environment = launcher()
        os.execve(command[0], [*command, *arguments], environment)
    except BeambenchError as error:
        print(f"beambench: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
