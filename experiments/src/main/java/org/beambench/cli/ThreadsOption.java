package org.beambench.cli;

import org.beambench.support.error.BadInputException;
import picocli.CommandLine.Option;

/** {@code --threads}, for the verbs that compute. */
final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 50,
            description = "Threads to compute with (default: all cores). Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    int count() {
        if (threads < 1 || threads > 1024) {
            throw new BadInputException("--threads must be between 1 and 1024, not " + threads);
        }
        return threads;
    }
}
