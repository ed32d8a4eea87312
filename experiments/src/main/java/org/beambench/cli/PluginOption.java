package org.beambench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.beambench.engine.compute.Resources;
import org.beambench.support.text.LocalPaths;
import org.beambench.support.text.ShellWords;
import picocli.CommandLine.Option;

/** {@code --plugin}. */
final class PluginOption {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            order = 45,
            description = "A jar with algorithms, channel models, hardware, objectives or measures. Repeatable.")
    private List<Path> jars = new ArrayList<>();

    List<Path> jars() {
        return jars;
    }

    Resources load(Verb verb) {
        return load(verb, new ScriptTimeout());
    }

    Resources load(Verb verb, ScriptTimeout timeout) {
        return verb.resources(jars, timeout);
    }

    /** The flags as a logged command shows them. */
    String shown() {
        return jars.stream()
                .map(jar -> " --plugin " + ShellWords.quote(LocalPaths.typed(jar)))
                .collect(Collectors.joining());
    }
}
