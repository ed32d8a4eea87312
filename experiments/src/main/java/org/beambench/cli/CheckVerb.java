package org.beambench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beambench.engine.compute.Contracts;
import org.beambench.engine.compute.Resources;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Script;
import org.beambench.spec.SpecLoader;
import org.beambench.support.error.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code check}. */
@Command(
        name = "check",
        header = "Hold a script or a plug-in to the contract that the built-in ones keep.",
        description = "Tries small and awkward problems: odd sizes, one subcarrier, one path, a weak channel and a"
                + " zero one. Each design must be feasible, score no higher than the optimum, and come out the same"
                + " again. This runs the file's code.")
final class CheckVerb extends Verb {
    private static final String SERIES = "check";

    @CommandLine.Parameters(
            paramLabel = "FILE",
            description = "A .py or .m script, a jar or class folder, or a spec, whose scripts are checked with their"
                    + " options.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 1,
            description = "For a script: options.KEY, training.KEY, architecture or objective. For a spec: any of its"
                    + " keys. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Mixin
    private final PluginOption plugins = new PluginOption();

    @Mixin
    private final ScriptTimeout timeout = new ScriptTimeout();

    @Override
    int run() {
        Map<String, Runnable> checks = file.toString().matches("(?s).*\\.(py|m|ya?ml)") ? scripts() : plugins();
        if (checks.isEmpty()) {
            throw new BadInputException(file + " has no script or plug-in to check");
        }
        int status = 0;
        for (Map.Entry<String, Runnable> check : checks.entrySet()) {
            try {
                check.getValue().run();
                out().println(Listing.printable(check.getKey() + " keeps the contract."));
            } catch (AssertionError broken) {
                failWithTraceback(String.valueOf(broken.getMessage()));
                status = Main.FAILED;
            }
        }
        return status;
    }

    private Map<String, Runnable> plugins() {
        if (!overrides.isEmpty() || !plugins.jars().isEmpty()) {
            throw new BadInputException(
                    "a plug-in is checked alone and with its default options, " + "so it takes no --set or --plugin");
        }
        return Contracts.ofPlugins(resources(List.of(file), timeout).parts());
    }

    private Map<String, Runnable> scripts() {
        Resources resources = plugins.load(this, timeout);
        boolean alone = Script.named(file.toString());
        Spec spec = alone
                ? loader(resources)
                        .assemble(
                                SERIES,
                                List.of(new SpecLoader.Setting(
                                        "FILE", "series." + SERIES + ".script", file.toString())),
                                overrides.stream()
                                        .map(one -> one.matches("(?s)(options\\.|architecture=|inputs=).*")
                                                ? "series." + SERIES + "." + one
                                                : one)
                                        .toList())
                : loader(resources)
                        .load(List.of(file.toString()), overrides, false)
                        .get(0);
        Map<String, Runnable> checks = new LinkedHashMap<>();
        for (Experiment.Series series : spec.experiment().series()) {
            series.points().stream()
                    .flatMap(point -> point.job().trial().stream())
                    .filter(setup -> setup.script() != null)
                    .findFirst()
                    .ifPresent(setup -> checks.put(
                            alone ? file.toString() : "The series " + series.id(),
                            () -> Contracts.verifyScript(setup, resources)));
        }
        return checks;
    }
}
