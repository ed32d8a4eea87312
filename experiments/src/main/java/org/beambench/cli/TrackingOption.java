package org.beambench.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.beambench.record.mlflow.ServerAddress;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --tracking-uri}, and the variable behind it. */
final class TrackingOption {
    @Option(
            names = "--tracking-uri",
            paramLabel = "URL",
            order = 55,
            description = "An MLflow server (default: MLFLOW_TRACKING_URI).")
    private @Nullable String uri;

    @Option(
            names = "--experiment-prefix",
            paramLabel = "NAME",
            order = 56,
            description =
                    "What the experiments' names start with there (default: BEAMBENCH_MLFLOW_PREFIX, or beambench/).")
    private @Nullable String prefix;

    /** The server for a verb that is about one. */
    ServerAddress required(Verb verb) {
        return given(verb)
                .orElseThrow(() -> new BadInputException("no server is given; use --tracking-uri or "
                        + ServerAddress.URI_VARIABLE + ", or start one with \"beambench ui\""));
    }

    /** The server to log to live. A variable that is set for other tools' sake does not stop an experiment. */
    Optional<ServerAddress> optional(Verb verb) {
        try {
            return given(verb);
        } catch (BadInputException e) {
            if (uri != null) {
                throw e;
            }
            verb.warn("not logging to " + ServerAddress.URI_VARIABLE + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    private Optional<ServerAddress> given(Verb verb) {
        Map<String, String> environment = new HashMap<>(verb.environment());
        Optional.ofNullable(prefix).ifPresent(text -> environment.put(ServerAddress.PREFIX_VARIABLE, text));
        return Optional.ofNullable(uri)
                .or(() -> ServerAddress.variable(verb.environment(), ServerAddress.URI_VARIABLE))
                .map(text -> ServerAddress.of(text, environment));
    }
}
