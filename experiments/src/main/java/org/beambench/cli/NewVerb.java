package org.beambench.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.ChannelModel;
import org.beambench.Hardware;
import org.beambench.Measure;
import org.beambench.Objective;
import org.beambench.catalog.Catalog;
import org.beambench.engine.compute.Resources;
import org.beambench.measure.Quantities;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.beambench.support.text.ShellWords;
import org.beambench.trial.Parts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code new}. */
@Command(
        name = "new",
        header = "Start a design, channel model, hardware, objective or measure of your own.",
        description = "Writes a folder with a small one that works, and a spec that runs it."
                + " A design is set beside Fig. 5(a).")
final class NewVerb extends Verb {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_-]{0,39}");

    /** What can be written. A part in Java has the interface that it implements, and an ending for its class's name. */
    enum Template {
        PYTHON("variant", ".py", null, ""),
        MATLAB("variant", ".m", null, ""),
        JAVA("variant", ".java", Algorithm.class, "Variant"),
        CHANNEL_MODEL("channel-model", ".java", ChannelModel.class, "ChannelModel"),
        HARDWARE("hardware", ".java", Hardware.class, "Hardware"),
        OBJECTIVE("objective", ".java", Objective.class, "Objective"),
        MEASURE("measure", ".java", Measure.class, "Measure");

        private final String files;
        private final String extension;
        private final @Nullable Class<?> service;
        private final String ending;

        Template(String files, String extension, @Nullable Class<?> service, String ending) {
            this.files = files;
            this.extension = extension;
            this.service = service;
            this.ending = ending;
        }

        /** The two series of its spec that are worth comparing, and by what. */
        private String comparison(String name) {
            return switch (this) {
                case PYTHON, MATLAB, JAVA -> "mannet " + name;
                case HARDWARE -> name + ":pe-altmin " + name + ":" + name;
                case CHANNEL_MODEL, OBJECTIVE -> name + ":omp " + name + ":pe-altmin";
                case MEASURE -> name + ":dbf " + name + ":pe-altmin --by " + name;
            };
        }

        private Catalog<?> namesakes(Parts parts) {
            return switch (this) {
                case PYTHON, MATLAB, JAVA -> parts.algorithms();
                case CHANNEL_MODEL -> parts.channelModels();
                case HARDWARE -> parts.hardware();
                case OBJECTIVE -> parts.objectives();
                case MEASURE -> parts.measures();
            };
        }

        @Override
        public String toString() {
            return Json.word(this);
        }
    }

    @CommandLine.Parameters(
            index = "0",
            paramLabel = "KIND",
            description = "For a design: python, matlab (which Octave runs too) or java."
                    + " For another part, in Java: channel-model, hardware, objective or measure.")
    private Template kind = Template.PYTHON;

    @CommandLine.Parameters(
            index = "1",
            paramLabel = "NAME",
            description = "The new folder. Its last part is the name in specs.")
    private Path folder = Path.of("");

    @Override
    int run() {
        String name = String.valueOf(folder.getFileName());
        requireFree(name);
        Class<?> service = kind.service;
        boolean java = service != null;
        String identifier = (java ? Character.toUpperCase(name.charAt(0)) + name.substring(1) + kind.ending : name)
                .replace('-', '_');
        String source = identifier + kind.extension;
        write(
                source,
                template(kind.files + kind.extension + (java ? ".txt" : ""))
                        .replace("NAME", name)
                        .replace("IDENTIFIER", identifier));
        write(
                name + ".yaml",
                template(kind.files + ".yaml")
                        .replace("NAME", name)
                        .replace("SOURCE", java ? "algorithm: " + name : "script: " + source));
        err().println("Wrote " + Listing.printable(folder.resolve(source) + " and " + folder.resolve(name + ".yaml"))
                + ". Next:");
        if (service != null) {
            write("classes/META-INF/services/" + service.getName(), identifier + "\n");
            out().println("javac -cp " + ShellWords.quote(classPath()) + " -d " + quoted("classes") + " "
                    + quoted(source));
        }
        out().println("beambench run " + quoted(name + ".yaml") + (java ? " --plugin " + quoted("classes") : "")
                + workspaceFlag());
        out().println("beambench compare " + kind.comparison(name) + workspaceFlag());
        return 0;
    }

    /**
     * The name must not stand for a bundled series, experiment or part of its kind, and the folder must hold nothing of
     * the user's.
     */
    private void requireFree(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException("\"" + name
                    + "\" cannot be a name: use up to 40 lower-case letters, digits, - and _, and"
                    + " start with a letter");
        }
        Resources resources = resources(List.of(), new ScriptTimeout());
        if (resources.parts().algorithms().names().contains(name)
                || loader(resources).bundles(name)) {
            throw new BadInputException(
                    "beambench has a series or experiment \"" + name + "\" already; choose another name");
        }
        Catalog<?> namesakes = kind.namesakes(resources.parts());
        if (namesakes.names().contains(name) || (kind == Template.MEASURE && Quantities.reserved(name))) {
            throw new BadInputException(
                    "beambench uses the name \"" + name + "\" already; choose another for your " + namesakes.kind());
        }
        String[] entries = folder.toFile().list();
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && (entries == null || entries.length > 0)) {
            throw new BadInputException(folder + " exists, and is not an empty folder; choose another name");
        }
    }

    private String quoted(String file) {
        return ShellWords.quote(folder.resolve(file).toString());
    }

    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().normalize().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static String template(String name) {
        try (InputStream in = Objects.requireNonNull(NewVerb.class.getResourceAsStream("/templates/" + name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(String name, String text) {
        Path file = folder.resolve(name);
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw BadInputException.forFile("write", file, e);
        }
    }
}
