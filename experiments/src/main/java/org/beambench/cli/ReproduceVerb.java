package org.beambench.cli;

import java.util.List;
import java.util.Map;
import org.beambench.record.experiment.Experiment;
import org.beambench.spec.SpecLoader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code reproduce}. */
@Command(
        name = "reproduce",
        header = "Run the paper's figures and the studies that audit them; write the report.",
        description = "Finished runs are reused, so a second call takes seconds and an interrupted one resumes."
                + " Prints the report's path.")
final class ReproduceVerb extends ComputeVerb {
    @Option(
            names = "--all",
            order = 0,
            description = "Also run every other study. That takes many times as long, and a 4 GB heap.")
    private boolean all;

    @Override
    List<String> references(SpecLoader loader) {
        return loader.headings().entrySet().stream()
                .filter(entry -> all || entry.getValue().section() != Experiment.Section.EXTRA)
                .map(Map.Entry::getKey)
                .toList();
    }
}
