package org.beambench.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.format.DataFolder;
import org.beambench.support.error.BadInputException;

/**
 * What shows that a file was saved again, without reading it. A hash would miss a file that was changed and then
 * restored.
 *
 * @param members the size, time and identity of the file, or of each of a folder's files
 */
public record FileStamp(List<String> members) {
    /** The stamp of all the classes in a folder. */
    public static FileStamp ofClasses(Path path) {
        return of(() -> {
            try (Stream<Path> files = Files.walk(path.toRealPath())) {
                return files.filter(file -> file.toString().endsWith(".class"))
                        .sorted()
                        .toList();
            }
        });
    }

    /** The stamp of a file, or of those that are read in a folder of channels. A file that is gone has one too. */
    static FileStamp ofData(Path path) {
        return of(() -> Files.isDirectory(path) ? DataFolder.files(path) : List.of(path));
    }

    private static FileStamp of(ReadErrors.Reading<List<Path>> files) {
        List<String> members = new ArrayList<>();
        try {
            for (Path file : files.read()) {
                BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
                members.add(facts.size() + " " + facts.lastModifiedTime() + " " + facts.fileKey());
            }
        } catch (IOException | UncheckedIOException | BadInputException gone) {
            members.add("unreadable");
        }
        return new FileStamp(members);
    }
}
