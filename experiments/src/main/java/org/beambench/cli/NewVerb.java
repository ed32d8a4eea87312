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
import org.beambench.engine.compute.Resources;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.ShellWords;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code new}. */
@Command(
        name = "new",
        header = "Start a variant of your own, in Python, MATLAB or Java.",
        description = "Writes a folder with a small design that works, and a spec that sets it beside Fig. 5(a).")
final class NewVerb extends Verb {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_-]{0,39}");

    enum Template {
        PYTHON(".py"),
        MATLAB(".m"),
        JAVA(".java");

        private final String extension;

        Template(String extension) {
            this.extension = extension;
        }
    }

    @CommandLine.Parameters(
            index = "0",
            paramLabel = "python|matlab|java",
            description = "The language. Octave runs the MATLAB one too.")
    private Template language = Template.PYTHON;

    @CommandLine.Parameters(
            index = "1",
            paramLabel = "NAME",
            description = "The new folder. Its last part names the series.")
    private Path folder = Path.of("");

    @Override
    int run() {
        String name = String.valueOf(folder.getFileName());
        requireFree(name);
        boolean java = language == Template.JAVA;
        String identifier =
                (java ? Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Variant" : name).replace('-', '_');
        String source = identifier + language.extension;
        write(
                source,
                template("variant" + language.extension + (java ? ".txt" : ""))
                        .replace("NAME", name)
                        .replace("IDENTIFIER", identifier));
        write(
                name + ".yaml",
                template("variant.yaml")
                        .replace("NAME", name)
                        .replace("SOURCE", java ? "algorithm: " + name : "script: " + source));
        err().println("Wrote " + Listing.printable(folder.resolve(source) + " and " + folder.resolve(name + ".yaml"))
                + ". Next:");
        if (java) {
            write("classes/META-INF/services/" + Algorithm.class.getName(), identifier + "\n");
            out().println("javac -cp " + ShellWords.quote(classPath()) + " -d " + quoted("classes") + " "
                    + quoted(source));
        }
        out().println("beambench run " + quoted(name + ".yaml") + (java ? " --plugin " + quoted("classes") : "")
                + workspaceFlag());
        out().println("beambench compare mannet " + name + workspaceFlag());
        return 0;
    }

    /** The name must not stand for a bundled series or experiment, and the folder must hold nothing of the user's. */
    private void requireFree(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException("\"" + name
                    + "\" cannot name a series: use up to 40 lower-case letters, digits, - and _, and"
                    + " start with a letter");
        }
        Resources resources = resources(List.of(), new ScriptTimeout());
        if (resources.parts().algorithms().names().contains(name)
                || loader(resources).bundles(name)) {
            throw new BadInputException(
                    "beambench has a series or experiment \"" + name + "\" already; choose another name");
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
