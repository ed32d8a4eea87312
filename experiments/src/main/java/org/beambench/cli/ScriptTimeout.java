package org.beambench.cli;

import java.time.Duration;
import org.beambench.engine.script.Scripts;
import org.beambench.support.error.BadInputException;
import picocli.CommandLine.Option;

/** {@code --script-timeout}. */
final class ScriptTimeout {
    @Option(
            names = "--script-timeout",
            paramLabel = "SECONDS",
            order = 46,
            description =
                    "How long a script may take for one design, or between two steps of a training curve (default: "
                            + Scripts.DEFAULT_LIMIT_SECONDS + ").")
    private int seconds = Scripts.DEFAULT_LIMIT_SECONDS;

    Duration limit() {
        if (seconds < 1) {
            throw new BadInputException("--script-timeout must be at least 1, not " + seconds);
        }
        return Duration.ofSeconds(seconds);
    }
}
