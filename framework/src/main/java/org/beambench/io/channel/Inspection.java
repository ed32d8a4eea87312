package org.beambench.io.channel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.FileListing;
import org.beambench.io.array.OptionMismatchException;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.format.ArrayFormats;
import org.beambench.io.format.ArraySource;
import org.beambench.io.format.EntriesCsv;
import org.beambench.io.text.NumberCsv;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.ShellWords;

/**
 * What a file holds, and how it might be read as channels.
 *
 * @param members its variables, with cells and what cannot be read
 * @param readings the plausible ways, the likelier first
 */
public record Inspection(List<Member> members, List<Reading> readings) {
    private static final int MEMBERS_IN_A_REFUSAL = 20;
    private static final int READINGS_IN_A_REFUSAL = 4;

    /**
     * One thing in the file.
     *
     * @param name as {@code --variable} takes it
     * @param content its shape and type, or what else it is
     */
    public record Member(String name, String content) {}

    /**
     * One way to read the file.
     *
     * @param options those of {@code design}, quoted for a shell
     * @param meaning the sizes that they give
     */
    public record Reading(String options, String meaning) {
        /** A command that runs as it stands. */
        public String command(Path file) {
            String name = file.toString();
            return "beambench design --channels " + ShellWords.quote(name.startsWith("-") ? "./" + name : name) + " "
                    + (options + " --algorithm rate-ascent --out precoders.npz").strip();
        }
    }

    public static Inspection of(Path path) {
        ReadErrors.requirePlain(path);
        return ReadErrors.guarded(path, () -> {
            Optional<ArrayFile> marked = Files.isDirectory(path) ? Optional.empty() : ArrayFormats.marked(path);
            Optional<NumberCsv> csv =
                    marked.isPresent() || Files.isDirectory(path) ? Optional.empty() : NumberCsv.open(path);
            if (csv.isPresent()) {
                return ofTable(csv.get());
            }
            try (ArraySource source =
                    marked.isPresent() ? ArraySource.of(path, marked.get()) : ArraySource.open(path)) {
                return ofArrays(source);
            }
        });
    }

    private static Inspection ofTable(NumberCsv csv) throws IOException {
        if (PathsCsv.holds(csv)) {
            return new Inspection(
                    List.of(new Member("table", PathsCsv.read(csv).content())),
                    List.of(ReadingSuggestions.ofPaths("")));
        }
        EntriesCsv.Table table = EntriesCsv.read(csv);
        return new Inspection(
                List.of(new Member("table", table.array().describe() + " as " + Axes.DEFAULT)),
                List.of(new Reading("", table.describe())));
    }

    private static Inspection ofArrays(ArraySource source) {
        FileListing contents = FileListing.of(source.first());
        List<Path> files = source.files();
        String each = files.size() == 1
                ? ""
                : ", in " + files.get(0).getFileName() + ", the first of " + files.size() + " files";
        boolean paths = PathMatrices.NAMES.stream()
                .allMatch(name -> files.stream()
                        .anyMatch(file -> String.valueOf(file.getFileName()).startsWith(name + "_")));
        return new Inspection(
                Stream.concat(
                                contents.entries().stream()
                                        .map(entry -> new Member(entry.name(), entry.describe() + each)),
                                source.leftOut().map(names -> new Member(names, "not read")).stream())
                        .toList(),
                paths
                        ? List.of(ReadingSuggestions.ofPaths("--axes " + PathMatrices.PRESET))
                        : new ReadingSuggestions(contents, source.first().matlab(), files.size()).all());
    }

    /** Reads a file's channels. If the options do not fit the file, the error suggests some that would. */
    public static <T> T withAdvice(Path path, ReadErrors.Reading<T> reading) {
        return ReadErrors.guarded(path, () -> {
            try {
                return reading.read();
            } catch (OptionMismatchException e) {
                throw new BadInputException(path + ": " + e.getMessage() + advice(path), e);
            }
        });
    }

    private static String advice(Path path) {
        Inspection found = of(path);
        return ". It holds " + found.held()
                + (found.readings.isEmpty()
                        ? ""
                        : found.readings.stream()
                                .limit(READINGS_IN_A_REFUSAL)
                                .map(reading -> "\"" + reading.command(path) + "\" (" + reading.meaning + ")")
                                .collect(Collectors.joining(", or ", ". Try ", "")));
    }

    /** The members, in a line. */
    public String held() {
        int more = members.size() - MEMBERS_IN_A_REFUSAL;
        return members.isEmpty()
                ? "nothing"
                : members.stream()
                        .limit(MEMBERS_IN_A_REFUSAL)
                        .map(member -> member.name + " " + member.content)
                        .collect(Collectors.joining("; ", "", more > 0 ? "; and " + more + " more" : ""));
    }
}
