package org.beambench.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.beambench.error.BadInputException;

/** A file of arrays, or a folder of such files, whose matches follow each other. */
final class Source implements Closeable {
    private final Path path;
    private final List<Path> files;
    private final ArrayFile first;

    private Source(Path path, List<Path> files, ArrayFile first) {
        this.path = path;
        this.files = files;
        this.first = first;
    }

    static Source open(Path path) throws IOException {
        List<Path> files = Files.isDirectory(path) ? DataFolder.files(path) : List.of(path);
        return new Source(path, files, ArrayFile.guarded(files.get(0), () -> ArrayFile.open(files.get(0))));
    }

    static Source of(Path path, ArrayFile opened) {
        return new Source(path, List.of(path), opened);
    }

    /** The file, or the folder's first. */
    ArrayFile first() {
        return first;
    }

    /** The folder's files. */
    List<Path> files() {
        return files;
    }

    /** Gathers the matches of a name, which may be another in each file. */
    Matches gather(Function<ArrayFile, String> naming) throws IOException {
        return gather(naming.apply(first), file -> Optional.of(naming.apply(file)));
    }

    /** Gathers a name's matches from the files that have it. */
    Matches wherever(String name) throws IOException {
        return gather(
                name,
                file -> Optional.of(name)
                        .filter(one -> files.size() == 1 || file.root().names().contains(one)));
    }

    private Matches gather(String shown, Function<ArrayFile, Optional<String>> naming) throws IOException {
        try (Matches.Collector collector = new Matches.Collector()) {
            for (Path one : files) {
                String prefix = one.equals(path) ? "" : one.getFileName() + ": ";
                try (ArrayFile other =
                        one.equals(files.get(0)) ? null : ArrayFile.guarded(one, () -> ArrayFile.open(one))) {
                    ArrayFile file = other == null ? first : other;
                    naming.apply(file)
                            .ifPresent(name -> Selector.forEach(
                                    file.root(), name, (match, item) -> collector.add(prefix + match, item)));
                } catch (Misfit e) {
                    throw new Misfit(
                            String.valueOf(e.getMessage()).startsWith(prefix)
                                    ? String.valueOf(e.getMessage())
                                    : prefix + e.getMessage());
                } catch (UncheckedIOException e) {
                    throw BadInputException.forFile("read", one, Objects.requireNonNull(e.getCause()));
                }
            }
            return collector.finish(shown, first.matlab());
        }
    }

    @Override
    public void close() throws IOException {
        first.close();
    }
}
