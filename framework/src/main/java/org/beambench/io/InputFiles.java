package org.beambench.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.channel.ChannelReader;
import org.beambench.io.channel.FileChannels;
import org.beambench.io.channel.Inspection;
import org.beambench.io.channel.RawChannels;
import org.beambench.io.format.DataFolder;
import org.beambench.io.precoder.PrecoderFile;
import org.beambench.record.job.ChannelFile;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Scenario;
import org.beambench.support.error.BadInputException;
import org.beambench.support.error.ChangedInputException;
import org.beambench.support.system.Heap;
import org.beambench.support.text.Sha256;

/** Finds users' files by their hashes, and opens each once. Safe for several threads. */
public final class InputFiles {
    private final Map<Path, InputFile> registered = new ConcurrentHashMap<>();
    private final Map<Path, FileStamp> stamps = new ConcurrentHashMap<>();
    private final Map<String, Path> paths = new ConcurrentHashMap<>();
    private final Map<String, RawChannels> raw = new ConcurrentHashMap<>();
    private final Map<String, FileChannels> channels = new ConcurrentHashMap<>();
    private final Map<String, PrecoderFile> precoders = new ConcurrentHashMap<>();

    /** Hashes a file or a folder of channels, and makes it available. */
    public InputFile register(Path path) {
        return registered.computeIfAbsent(path, key -> {
            ReadErrors.requirePlain(path);
            stamps.put(path, FileStamp.ofData(path));
            InputFile file = new InputFile(
                    String.valueOf(path.toAbsolutePath().normalize().getFileName()),
                    Files.isDirectory(path)
                            ? ReadErrors.guarded(path, () -> DataFolder.hash(path))
                            : Sha256.ofFile(path));
            paths.put(file.sha256(), path);
            return file;
        });
    }

    /**
     * Refuses a registered file that was saved again after it was hashed, since its hash may not be that of what was
     * read.
     */
    public void requireUnchanged(Path path) {
        if (!FileStamp.ofData(path).equals(stamps.get(path))) {
            throw new ChangedInputException(path);
        }
    }

    /** The same for a job's file, wherever it was found. */
    public void requireUnchanged(InputFile file) {
        registered.forEach((path, found) -> {
            if (found.sha256().equals(file.sha256())) {
                requireUnchanged(path);
            }
        });
    }

    /** Where each registered file lies, by its hash. */
    public Map<String, Path> paths() {
        return Map.copyOf(paths);
    }

    /** Every path that was registered, also where two have the same content. */
    public Set<Path> registered() {
        return Set.copyOf(registered.keySet());
    }

    public boolean has(InputFile file) {
        return paths.containsKey(file.sha256());
    }

    private Path path(InputFile file) {
        Path path = paths.get(file.sha256());
        if (path == null) {
            throw new BadInputException(file.name() + " with the hash " + file.sha256() + " is not here");
        }
        return path;
    }

    private RawChannels raw(ChannelFile file) {
        return raw.computeIfAbsent(
                file.source().sha256() + " " + file.variable() + " " + file.axes() + " " + file.delays() + " "
                        + file.antennaOrder(),
                key -> ChannelReader.read(path(file.source()), file));
    }

    public Optional<FileChannels.Sizes> sizes(ChannelFile file) {
        return raw(file).sizes();
    }

    public FileChannels channels(ChannelFile file, Scenario scenario) {
        RawChannels stored = raw(file);
        return channels.computeIfAbsent(
                file + " " + scenario.propagation(),
                key -> Inspection.withAdvice(path(file.source()), () -> {
                    Heap.requireRoomFor(scenario.dimensions(), 1);
                    try {
                        return new FileChannels(stored, scenario, file);
                    } catch (BadInputException e) {
                        throw new BadInputException(path(file.source()) + ": " + e.getMessage(), e);
                    }
                }));
    }

    public PrecoderFile precoders(InputFile file, Set<String> controls) {
        return precoders.computeIfAbsent(file.sha256(), key -> PrecoderFile.read(path(file), controls));
    }

    /** Whether a path is a file, or a folder with something to read. */
    public static boolean present(Path path) {
        try {
            return Files.isRegularFile(path)
                    || (Files.isDirectory(path) && !DataFolder.files(path).isEmpty());
        } catch (IOException unreadable) {
            return false;
        }
    }
}
