package org.beambench.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.beambench.compute.DesignException;
import org.beambench.compute.Toolbox;
import org.beambench.compute.Worker;
import org.beambench.config.BadInputException;
import org.beambench.mlflow.MlflowException;
import org.beambench.report.Report;
import org.beambench.spec.Registry;
import org.beambench.spec.SpecLoader;
import org.beambench.store.RunStore;
import org.beambench.store.StoreException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What all verbs share: the workspace, and the way that faults reach the user. */
@Command(sortOptions = false, abbreviateSynopsis = true, descriptionHeading = "%n", optionListHeading = "%n")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Verb implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @ParentCommand
    private Main main;

    @Option(
            names = "--workspace",
            paramLabel = "DIR",
            order = 90,
            description = "Where runs and the report are kept (default: results).")
    Path workspace = Path.of("results");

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
        try {
            return run();
        } catch (BadInputException | InvalidPathException e) {
            return complain(e.getMessage(), e, Main.BAD_INPUT);
        } catch (StoreException | DesignException | MlflowException | UncheckedIOException | CancellationException e) {
            return complain(e.getMessage(), e, Main.FAILED);
        } catch (OutOfMemoryError e) {
            return complain(Worker.describe(e), e, Main.FAILED);
        } catch (RuntimeException | LinkageError e) {
            return complain("unexpected " + e + "; --verbose shows where", e, Main.FAILED);
        }
    }

    private int complain(@Nullable String message, Throwable cause, int status) {
        warn(String.valueOf(message));
        if (verbose) {
            cause.printStackTrace(err());
        }
        return status;
    }

    void warn(String message) {
        err().println(complaint(message));
    }

    /** One line for standard error. A mistyped command can put a URI with a password anywhere, so any is masked. */
    static String complaint(String message) {
        return "beambench: " + Listing.printable(message).replaceAll("(?i)(https?:/+)[^\\s']*@", "$1***@");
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

    static SpecLoader loader(Toolbox tools) {
        return new SpecLoader(Registry.bundled(Verb.class, "/registry"), tools.algorithms(), tools.files());
    }

    static void requireFree(Path output, boolean force) {
        if (Files.exists(output) && !force) {
            throw new BadInputException(output + " exists; choose another name, or add --force to replace it");
        }
    }

    /** Writes the report, and prints its path. */
    void writeReport(RunStore store) {
        out().println(Report.write(store).toAbsolutePath().normalize());
    }
}
