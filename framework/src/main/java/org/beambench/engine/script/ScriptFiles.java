package org.beambench.engine.script;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.beambench.io.InputFiles;
import org.beambench.record.job.Script;
import org.beambench.record.run.Attachments;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.ChangedInputException;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;

/** The files that one script rests on, by their paths from its folder. Safe for several threads. */
final class ScriptFiles {
    private final Path folder;
    private final InputFiles files;
    private final Map<String, byte[]> contents = new ConcurrentHashMap<>();

    /** Those that a worker may read from the disk at any time, so that they must stay as they are. */
    private final Set<Path> watched = ConcurrentHashMap.newKeySet();

    /** Those that the script writes itself, such as a cache. */
    private final Set<Path> ownOutput = ConcurrentHashMap.newKeySet();

    ScriptFiles(Path folder, InputFiles files) {
        this.folder = folder;
        this.files = files;
    }

    String relative(Path file) {
        return folder.relativize(file.normalize()).toString().replace(File.separatorChar, '/');
    }

    String hash(Path file) {
        return files.register(file.normalize()).sha256();
    }

    /**
     * Hashes files, and watches them from now on.
     *
     * @param written those that may change, since the script writes them
     */
    void watch(Collection<Path> read, Collection<Path> written) {
        ownOutput.addAll(written);
        for (Path file : read) {
            hash(file);
            watched.add(file.normalize());
        }
    }

    /** Takes note of the files that a Python worker has read. */
    void watch(Reply reply) {
        for (String path : reply.changed()) {
            if (!ownOutput.contains(Path.of(path))) {
                throw new ChangedInputException(Path.of(path));
            }
        }
        watch(
                reply.files().stream()
                        .filter(path -> !reply.unwatched().contains(path))
                        .map(Path::of)
                        .toList(),
                reply.written().stream().map(Path::of).toList());
    }

    void requireUnchanged() {
        watched.stream().filter(file -> !ownOutput.contains(file)).sorted().forEach(files::requireUnchanged);
    }

    /** Whether these files still have these hashes. */
    boolean has(Map<String, String> hashes) {
        return hashes.entrySet().stream()
                .allMatch(file -> Files.isRegularFile(folder.resolve(file.getKey()))
                        && hash(folder.resolve(file.getKey())).equals(file.getValue()));
    }

    /** The source files among some, by their names as artifacts. Data files are recorded by their hashes alone. */
    SortedMap<String, byte[]> artifacts(Map<String, String> hashes) {
        return sources(hashes, Attachments::sourceName);
    }

    /** A hash of some files in which the sources' comments do not count. */
    String code(Map<String, String> hashes) {
        SortedMap<String, String> code = new TreeMap<>(hashes);
        sources(hashes, (path, hash) -> path)
                .forEach((path, source) -> code.put(path, Sha256.of(Comments.strip(path, source))));
        return Sha256.of(Json.write(code));
    }

    /** The source files among some, by their absolute paths. */
    SortedMap<String, byte[]> byPath(Map<String, String> hashes) {
        return sources(hashes, (path, hash) -> folder.resolve(path).normalize().toString());
    }

    /** Each is read only once, so it stays at hand after the user has edited it. */
    private SortedMap<String, byte[]> sources(Map<String, String> hashes, BiFunction<String, String, String> name) {
        SortedMap<String, byte[]> sources = new TreeMap<>();
        hashes.forEach((path, hash) -> {
            if (Script.named(path)) {
                sources.put(name.apply(path, hash), contents.computeIfAbsent(hash, key -> read(path, hash)));
            }
        });
        return sources;
    }

    private byte[] read(String path, String hash) {
        try {
            byte[] content = Files.readAllBytes(folder.resolve(path));
            if (!Sha256.of(content).equals(hash)) {
                throw new ChangedInputException(folder.resolve(path));
            }
            return content;
        } catch (IOException e) {
            throw new ScriptException("cannot read " + path + ": " + BadInputException.reason(e));
        }
    }
}
