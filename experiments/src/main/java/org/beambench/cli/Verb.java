package org.beambench.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beambench.draw.Renditions;
import org.beambench.engine.compute.DesignException;
import org.beambench.engine.compute.Failures;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.script.Scripts;
import org.beambench.io.InputFiles;
import org.beambench.record.job.Setup;
import org.beambench.record.mlflow.MlflowException;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.record.store.StoreException;
import org.beambench.report.Report;
import org.beambench.spec.Registry;
import org.beambench.spec.SpecLoader;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.ChangedInputException;
import org.beambench.support.error.DiskFullException;
import org.beambench.support.text.ShellWords;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What all verbs share: the workspace, and the way that faults reach the user. */
@Command(sortOptions = false, abbreviateSynopsis = true, descriptionHeading = "%n", optionListHeading = "%n")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Verb implements Callable<Integer> {
    private static final Path DEFAULT_WORKSPACE = Path.of("results");
    private static final Pattern ADVICE =
            Pattern.compile("(\"beambench (?:run|reproduce|report|list runs|ui)\\b[^\"]*)\"");

    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final List<Resources> opened = new ArrayList<>();

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @ParentCommand
    private Main main;

    @Option(
            names = "--workspace",
            paramLabel = "DIR",
            order = 90,
            description = "Where runs and the report are kept (default: results).")
    Path workspace = DEFAULT_WORKSPACE;

    @Option(names = "--verbose", order = 91, description = "Print stack traces.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 92,
            description = "Print this help.")
    boolean help;

    /** Does the verb's work, and returns the exit status. */
    abstract int run();

    @Override
    public final Integer call() {
        return statusOf(() -> {
            try {
                return run();
            } finally {
                opened.forEach(Resources::close);
            }
        });
    }

    /** Does one command's work, says why if it fails, and returns the exit status. */
    int statusOf(IntSupplier work) {
        warned.clear();
        try {
            return work.getAsInt();
        } catch (BadInputException | InvalidPathException e) {
            return complain(e.getMessage(), e, Main.BAD_INPUT);
        } catch (StoreException
                | DiskFullException
                | DesignException
                | ChangedInputException
                | MlflowException
                | UncheckedIOException
                | CancellationException e) {
            return complain(e.getMessage(), e, Main.FAILED);
        } catch (OutOfMemoryError e) {
            return complain(Failures.describe(e), e, Main.FAILED);
        } catch (RuntimeException | LinkageError e) {
            return complain("unexpected " + e + "; --verbose shows where", e, Main.FAILED);
        }
    }

    private int complain(@Nullable String message, Throwable cause, int status) {
        if (cause instanceof DesignException) {
            failWithTraceback(String.valueOf(message));
        } else {
            fail(String.valueOf(message));
        }
        if (verbose) {
            cause.printStackTrace(err());
        }
        return status;
    }

    /** Says why the exit status is not 0. */
    void fail(String message) {
        err().println(complaint(forThisWorkspace(message)));
    }

    /** The same for a message whose later lines are a script's own. */
    void failWithTraceback(String message) {
        fail(message.lines().findFirst().orElse(""));
        ConsoleProgress.quote(message.lines().skip(1).toList(), err());
    }

    /** Prints a warning, unless this command has printed it already. */
    void warn(String message) {
        if (warned.add(message)) {
            err().println("warning: " + oneLine(forThisWorkspace(message)));
        }
    }

    /** Adds this command's workspace to each quoted command that a text advises, so that it works as it stands. */
    String forThisWorkspace(String text) {
        return ADVICE.matcher(text)
                .replaceAll(advice -> Matcher.quoteReplacement(advice.group(1) + workspaceFlag() + "\""));
    }

    /** What a later command needs in order to use this workspace. */
    String workspaceFlag() {
        return workspace.equals(DEFAULT_WORKSPACE) ? "" : " --workspace " + ShellWords.quote(workspace.toString());
    }

    static String complaint(String message) {
        return "beambench: " + oneLine(message);
    }

    /** A mistyped command can put a URI with a password anywhere, so any is masked. */
    private static String oneLine(String message) {
        return Listing.printable(message).replaceAll("(?i)(https?:/+)[^\\s']*@", "$1***@");
    }

    PrintWriter out() {
        return spec.commandLine().getOut();
    }

    PrintWriter err() {
        return spec.commandLine().getErr();
    }

    Map<String, String> environment() {
        return main.environment();
    }

    /** Ends the workers of resources that are no longer needed. */
    void release(Resources resources) {
        opened.remove(resources);
        resources.close();
    }

    /** Loads the parts. Any scripts' workers end with the verb. */
    Resources resources(List<Path> plugins, ScriptTimeout timeout) {
        Map<String, String> variables = new HashMap<>(System.getenv());
        variables.putAll(environment());
        return resources(plugins, timeout, variables);
    }

    /** The same with other environment variables for the scripts. */
    Resources resources(List<Path> plugins, ScriptTimeout timeout, Map<String, String> variables) {
        Resources resources = Resources.load(plugins, new Scripts.Conditions(variables, timeout.limit()));
        opened.add(resources);
        resources.parts().absent().forEach(service -> warn("a plug-in lists a class that it lacks: " + service));
        return resources;
    }

    static Registry registry() {
        return Registry.bundled(Verb.class, "/registry");
    }

    /** A loader under which a series declines if its model has learned from one of its test channels. */
    SpecLoader loader(Resources resources) {
        return loader(resources, setup -> resources.decline(setup).or(() -> resources.overlap(setup)));
    }

    SpecLoader loader(Resources resources, Function<Setup, Optional<String>> declines) {
        return new SpecLoader(
                registry(),
                new SpecLoader.Inputs(
                        resources.parts(),
                        resources.files(),
                        resources.scripts(),
                        declines,
                        id -> training(id, resources)));
    }

    /**
     * A run, or its model's if it has one. The file that this was trained on is made available if it is still there.
     */
    private Run training(String id, Resources resources) {
        try (RunStore store = RunStore.openToRead(workspace)) {
            Run named = store.find(id);
            Run run = named.model() == null ? named : store.find(named.model());
            Stream.ofNullable(run.job())
                    .flatMap(job -> job.files().stream())
                    .flatMap(file -> store.inputLocations().of(file).stream())
                    .filter(InputFiles::present)
                    .forEach(resources.files()::register);
            return run;
        }
    }

    /** Writes the report, and prints its path. */
    void writeReport(RunStore store) {
        replaceReport(store);
        out().println(Report.page(workspace).toAbsolutePath().normalize());
    }

    /** Brings the report up to date, for a verb whose own work stands without it. */
    void refreshReport(RunStore store) {
        try {
            if (!store.reported().isEmpty()) {
                replaceReport(store);
            }
        } catch (BadInputException e) {
            warn("the report was not updated: " + e.getMessage());
        }
    }

    private void replaceReport(RunStore store) {
        if (!Renditions.available() && !Renditions.switchedOff()) {
            warn("this Java runtime lacks the module java.desktop, so the figures come without PDF and PNG");
        }
        for (Path kept : Report.write(store)) {
            warn(kept + " is yours or was edited, so it was kept and may not match the runs; move it away, and"
                    + " \"beambench report\" writes ours");
        }
    }
}
