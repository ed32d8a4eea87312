package org.beambench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beambench.analysis.audit.Audit;
import org.beambench.analysis.audit.Findings;
import org.beambench.analysis.audit.ReportCheck;
import org.beambench.analysis.audit.Rerun;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.fingerprint.Code;
import org.beambench.io.InputFiles;
import org.beambench.record.run.Run;
import org.beambench.record.store.RunStore;
import org.beambench.record.store.StoreException;
import org.beambench.report.Report;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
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
            description = "Also compute the runs again, training included. They must be identical, or give the same"
                    + " conclusions if they come from other code.")
    private boolean rerun;

    @Option(
            names = "--run-scripts",
            order = 3,
            description = "With --rerun, also execute the Python and MATLAB scripts that were stored with the runs.")
    private boolean runScripts;

    @Mixin
    private final ScriptTimeout timeout = new ScriptTimeout();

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
        } else if (!rerun && runScripts) {
            throw new BadInputException("--run-scripts has an effect only with --rerun");
        }
        Findings findings = new Findings();
        if (Files.isRegularFile(workspace.resolve(RunStore.FILE)) && !RunStore.exists(workspace)) {
            findings.fail(Audit.HASHES, RunStore.FILE + " is empty, so there is nothing to check");
            ReportCheck.check(workspace.resolve(Report.FOLDER), TreeMap::new, path -> false, findings);
        } else {
            check(findings);
        }
        Listing listing = new Listing("result", "check", "detail").wrapping();
        findings.all()
                .forEach(finding ->
                        listing.add(Json.word(finding.level()), finding.check(), forThisWorkspace(finding.detail())));
        listing.print(out(), format.value);
        long failed = findings.count(Findings.Level.FAILED);
        String flags = ", with " + findings.count(Findings.Level.FLAGGED) + " flags.";
        err().println(
                        failed > 0
                                ? "The audit FAILED in " + failed + " places" + flags
                                : (findings.unconfirmed() == 0
                                                ? "The audit passed" + flags
                                                : "The audit found no fault" + flags + " But " + findings.unconfirmed()
                                                        + " of them name results that it could NOT CONFIRM.")
                                        + " It checked " + findings.passed(Audit.HASHES)
                                        + " runs, "
                                        + findings.passed(Audit.PAIRING) + " experiments and "
                                        + findings.passed(ReportCheck.CHECK)
                                        + " files of the report, and recomputed " + findings.passed(Rerun.CHECK)
                                        + " runs.");
        return failed == 0 ? 0 : Main.FAILED;
    }

    private void check(Findings findings) {
        try (RunStore store = RunStore.openToRead(workspace)) {
            List<Run> named = chosen.stream().map(store::named).toList();
            Code code = new Code(plugins.load(this, timeout));
            new Audit(store, code, findings).checkRuns();
            Report.Expected report = Report.expected(store);
            ReportCheck.check(workspace.resolve(Report.FOLDER), report.files(), report.drawnOtherwise(), findings);
            if (rerun) {
                rerun(store, code, named, findings);
            }
        }
    }

    private void rerun(RunStore store, Code code, List<Run> named, Findings findings) {
        Resources resources = code.resources();
        Stream.concat(store.inputLocations().all().stream().filter(InputFiles::present), files.stream())
                .forEach(resources.files()::register);
        if (runScripts) {
            resources.scripts().allowStored(store.artifacts()::blob);
        }
        int count = threads.count();
        try {
            new Rerun(store, code, count, new ConsoleProgress(err(), verbose), findings)
                    .check(named.isEmpty() ? store.all() : named);
        } catch (BadInputException | StoreException damaged) {
            findings.fail(Rerun.CHECK, String.valueOf(damaged.getMessage()));
        }
    }
}
