package org.beambench.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.beambench.record.run.Build;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
        name = "beambench",
        description = "A reproducible benchmark for wideband hybrid beamforming.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "VERB",
        commandListHeading = "%nVerbs:%n",
        footer = {
            "",
            "Start with \"beambench reproduce --quick\". Every verb has its own --help.",
            "Exit status: 0 done, 1 a run or check failed, 2 bad usage or input."
        },
        subcommands = {
            ReproduceVerb.class,
            RunVerb.class,
            NewVerb.class,
            CheckVerb.class,
            ListVerb.class,
            ShowVerb.class,
            TagVerb.class,
            DeleteVerb.class,
            ReportVerb.class,
            CompareVerb.class,
            InspectVerb.class,
            DesignVerb.class,
            ChannelsVerb.class,
            AuditVerb.class,
            ExportVerb.class,
            ImportVerb.class,
            SyncVerb.class,
            PullVerb.class,
            UiVerb.class,
            ServeVerb.class
        })
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"beambench " + Build.current().describe()};
        }
    }

    private final Map<String, String> environment;

    /** For the tool that writes the shell completion. */
    Main() {
        this(Map.of());
    }

    private Main(Map<String, String> environment) {
        this.environment = environment;
    }

    Map<String, String> environment() {
        return environment;
    }

    public static void main(String[] arguments) {
        int status = execute(
                Client.arguments(List.of(arguments)),
                System.getenv(),
                writer(new StandardOutput()),
                writer(System.err));
        // YARN takes any call of exit for a failure, so a job that Spark submitted returns instead.
        if (status != 0 || System.getProperty("spark.master") == null) {
            System.exit(status);
        }
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    /** Runs one command, and returns its exit status. */
    static int execute(List<String> arguments, Map<String, String> environment, PrintWriter out, PrintWriter err) {
        CommandLine commands = new CommandLine(new Main(environment))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Main::misuse);
        commands.setUsageHelpWidth(100);
        if (arguments.isEmpty()) {
            commands.usage(err);
            return BAD_INPUT;
        }
        int status = commands.execute(arguments.toArray(String[]::new));
        if (out.checkError()) {
            err.println(Verb.complaint("cannot write to standard output: the disk is full or failing"));
            return FAILED;
        }
        return status;
    }

    private static int misuse(CommandLine.ParameterException fault, String[] arguments) {
        CommandLine command = fault.getCommandLine();
        command.getErr().println(Verb.complaint(String.valueOf(fault.getMessage())));
        CommandLine.UnmatchedArgumentException.printSuggestions(fault, command.getErr());
        command.getErr().println("See \"" + command.getCommandSpec().qualifiedName() + " --help\".");
        return BAD_INPUT;
    }
}
