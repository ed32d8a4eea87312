package org.beambench.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code tag}. */
@Command(
        name = "tag",
        header = "Annotate a run.",
        description = "Tags are no part of a result, so seals stay valid. They reach MLflow at the next sync, and"
                + " travel in a bundle.")
final class TagVerb extends Verb {
    @CommandLine.Parameters(
            index = "0",
            paramLabel = "RUN",
            description = "A run's id, or an experiment's for its shown run.")
    private String name = "";

    @CommandLine.Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "KEY=VALUE",
            description = "KEY= alone removes the tag.")
    private List<String> assignments = new ArrayList<>();

    @Override
    int run() {
        Map<String, String> tags = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new BadInputException("expected KEY=VALUE, such as paper=draft, not \"" + assignment + "\"");
            }
            tags.put(parts[0].replaceFirst("^tags\\.", ""), parts[1]);
        }
        try (RunStore store = RunStore.openExisting(workspace)) {
            Run run = store.named(name);
            store.tags().set(run, tags);
            err().println(Listing.printable("Tagged run " + run.id() + " (" + run.name() + ")."));
        }
        return 0;
    }
}
