package org.beambench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beambench.audit.Audit;
import org.beambench.audit.Findings;
import org.beambench.audit.Rerun;
import org.beambench.compute.Toolbox;
import org.beambench.compute.Worker;
import org.beambench.config.BadInputException;
import org.beambench.config.Json;
import org.beambench.plan.Code;
import org.beambench.plan.TaskExecutor;
import org.beambench.report.Report;
import org.beambench.run.Run;
import org.beambench.store.RunStore;
import org.beambench.store.StoreException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code audit}. */
@Command(
        name = "audit",
        header = "Check the logged results, and the report against them.",
        description = "Checks hashes, recomputes every mean, interval and verdict, and checks that test channels"
                + " were held out and shared."
                + " Exits with 1 and names the place if anything is wrong.")
final class AuditVerb extends Verb {
    @Option(
            names = "--rerun",
            order = 1,
            description = "Also compute the runs again, training included, and compare bit for bit.")
    private boolean rerun;

    @CommandLine.Parameters(
            paramLabel = "RUN|ID",
            description = "Rerun only these runs or experiments, and what they rest on.")
    private List<String> chosen = new ArrayList<>();

    @Mixin
    private final ThreadsOption threads = new ThreadsOption();

    @Mixin
    private final Listing.FormatOption format = new Listing.FormatOption();

    @Option(
            names = "--file",
            paramLabel = "FILE",
            order = 2,
            description = "A channel or precoder file that runs read, found by its hash. Repeatable.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final PluginOption plugins = new PluginOption();

    @Override
    int run() {
        if (!rerun && !chosen.isEmpty()) {
            throw new BadInputException("an audit covers the whole workspace; runs can be named only with --rerun");
        }
        Findings findings = new Findings();
        try (RunStore store = RunStore.openExisting(workspace)) {
            List<Run> named = chosen.stream()
                    .map(name -> store.reported(name).orElseGet(() -> store.find(name)))
                    .toList();
            Audit audit = new Audit(store, findings);
            audit.checkRuns();
            audit.checkReport(
                    workspace.resolve(Report.FOLDER),
                    () -> store.reported().isEmpty() ? new TreeMap<>() : Report.files(store));
            if (rerun) {
                rerun(store, named, findings);
            }
        }
        Listing listing = new Listing("result", "check", "detail").wrapping();
        findings.all().forEach(finding -> listing.add(Json.word(finding.level()), finding.check(), finding.detail()));
        listing.print(out(), format.value);
        long failed = findings.count(Findings.Level.FAILED);
        err().println((failed == 0 ? "The audit passed" : "The audit FAILED in " + failed + " places") + ", with "
                + findings.count(Findings.Level.FLAGGED) + " flags.");
        return failed == 0 ? 0 : Main.FAILED;
    }

    private void rerun(RunStore store, List<Run> named, Findings findings) {
        Toolbox tools = plugins.load();
        Stream.concat(store.inputFiles().all().stream().filter(Files::isRegularFile), files.stream())
                .forEach(tools.files()::register);
        int count = threads.count();
        try (TaskExecutor executor = TaskExecutor.local(new Worker(tools), count)) {
            new Rerun(store, executor, new ConsoleProgress(err(), verbose))
                    .check(named.isEmpty() ? store.all() : named, new Code(tools)::obstacle, findings);
        } catch (BadInputException | StoreException damaged) {
            findings.fail("rerun", String.valueOf(damaged.getMessage()));
        }
    }
}
