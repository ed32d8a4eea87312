package org.beambench.report;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beambench.record.logged.LoggedExperiment;
import org.beambench.record.run.Attachments;
import org.beambench.record.run.Run;

/**
 * One of a script's source files, for a reviewer to read.
 *
 * @param path from the script's folder
 * @param sha256 its hash
 * @param text its content
 */
public record Source(String path, String sha256, String text) {
    /** The distinct sources behind an experiment's runs, each script's own file first. */
    static List<Source> of(LoggedExperiment logged) {
        Map<String, Source> sources = new LinkedHashMap<>();
        for (Run run : logged.runs()) {
            run.scripts().forEach(script -> {
                Map<String, String> files = Attachments.filesOf(script, Attachments.alsoLoaded(run.notes()));
                files.entrySet().stream()
                        .sorted(Comparator.comparing(file -> !file.getKey().equals(script.entry())))
                        .forEach(file -> {
                            String name = Attachments.sourceName(file.getKey(), file.getValue());
                            if (run.artifacts().containsKey(name) && !sources.containsKey(name)) {
                                byte[] content =
                                        logged.logged().store().artifacts().read(run, name);
                                sources.put(
                                        name,
                                        new Source(
                                                file.getKey(),
                                                file.getValue(),
                                                new String(content, StandardCharsets.UTF_8)));
                            }
                        });
            });
        }
        return List.copyOf(sources.values());
    }
}
