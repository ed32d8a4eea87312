package org.beambench.analysis.audit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.beambench.record.run.Run;
import org.beambench.record.run.SealedRun;
import org.beambench.record.store.ExperimentConflict;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.beambench.support.system.AtomicFile;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A workspace as one zip file: {@code runs/ID/run.json} with each run's artifacts beside it, {@code report/}, any of
 * the scripts' data files as {@code inputs/SHA256}, and a manifest of every file's SHA-256. Reading one extracts
 * nothing; its runs go straight into the store.
 */
public final class Bundle implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final String INPUTS = "inputs/";
    private static final String MANIFEST = "manifest.json";
    private static final String RECORD = "run.json";
    private static final int MAX_ENTRIES = 500_000;
    static final int MAX_ENTRY_BYTES = 256 << 20;
    private static final long MAX_TOTAL_BYTES = 8L << 30;
    private static final Pattern NAME = Pattern.compile("(runs|report|inputs)(/\\w[\\w.-]*){1,2}");

    /**
     * What a bundle holds.
     *
     * @param format the version of the layout
     * @param files each file's SHA-256, by its path
     * @param shown the experiments' runs that the report shows, unless each is the latest of its experiment
     * @param tags the users' tags by each run's attempt, if there are any
     */
    record Manifest(
            int format,
            SortedMap<String, String> files,
            @Nullable List<String> shown,
            @Nullable SortedMap<String, SortedMap<String, String>> tags) {}

    /**
     * How an import went.
     *
     * @param added how many runs were new
     * @param conflicts the experiments that the store had another run of
     */
    public record Outcome(int added, List<ExperimentConflict> conflicts) {}

    private final Path file;
    private final ZipFile zip;
    private final List<SealedRun> runs = new ArrayList<>();
    private @Nullable List<String> shown;
    private Map<String, SortedMap<String, String>> tags = Map.of();

    private Bundle(Path file, ZipFile zip) {
        this.file = file;
        this.zip = zip;
    }

    /**
     * Writes every run that has ended, and returns their number. The file appears whole or not at all.
     *
     * @param inputs scripts' data files to carry along, by their hashes
     */
    public static int write(
            RunStore store, SortedMap<String, byte[]> report, Map<String, Supplier<byte[]>> inputs, Path file) {
        List<Run> ended = store.ended();
        List<Run> reported = store.reported();
        boolean latest = reported.stream()
                .allMatch(one -> ended.stream()
                        .noneMatch(run -> run.kind() == Run.Kind.EXPERIMENT
                                && run.finished()
                                && run.experiment().equals(one.experiment())
                                && run.startedMillis() > one.startedMillis()));
        List<String> shown = latest ? null : reported.stream().map(Run::id).toList();
        SortedMap<String, String> hashes = new TreeMap<>();
        AtomicFile.write(file, out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (Run run : ended) {
                    SealedRun sealed = store.transfer().sealed(run);
                    put(zip, path(sealed.verified(), RECORD), Json.bytes(sealed), hashes);
                    for (String name : run.artifacts().keySet()) {
                        put(zip, path(run, name), store.artifacts().read(run, name), hashes);
                    }
                }
                for (Map.Entry<String, byte[]> page : report.entrySet()) {
                    put(zip, "report/" + page.getKey(), page.getValue(), hashes);
                }
                for (Map.Entry<String, Supplier<byte[]>> input : inputs.entrySet()) {
                    put(zip, INPUTS + input.getKey(), input.getValue().get(), hashes);
                }
                put(
                        zip,
                        MANIFEST,
                        Json.pretty(new Manifest(
                                        FORMAT,
                                        hashes,
                                        shown,
                                        store.tags().all().isEmpty()
                                                ? null
                                                : store.tags().all()))
                                .getBytes(StandardCharsets.UTF_8),
                        new TreeMap<>());
            }
        });
        return ended.size();
    }

    private static void put(ZipOutputStream zip, String name, byte[] content, Map<String, String> hashes)
            throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(content);
        hashes.put(name, Sha256.of(content));
    }

    private static String path(Run run, String name) {
        return "runs/" + run.id() + "/" + name;
    }

    /** Opens a bundle, and checks every file against the manifest and every run against its seal. */
    public static Bundle open(Path file) {
        Bundle bundle;
        try {
            bundle = new Bundle(file, new ZipFile(file.toFile()));
        } catch (ZipException | EOFException e) {
            throw new BadInputException(file + " is not a bundle, or was cut short: " + e.getMessage(), e);
        } catch (IOException e) {
            throw BadInputException.forFile("read", file, e);
        }
        try {
            bundle.verify();
            return bundle;
        } catch (RuntimeException e) {
            bundle.close();
            throw e;
        }
    }

    private void verify() {
        if (zip.size() > MAX_ENTRIES
                || zip.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_TOTAL_BYTES) {
            throw refusal(
                    "it is over the limit of " + MAX_ENTRIES + " files or " + (MAX_TOTAL_BYTES >> 30) + " GB unpacked");
        }
        Set<String> names = new TreeSet<>();
        zip.stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipEntry::getName)
                .forEach(name -> {
                    if (!(name.equals(MANIFEST) || NAME.matcher(name).matches()) || !names.add(name)) {
                        throw refusal("it holds \"" + name + "\" twice, or outside its folders");
                    }
                });
        int format = Json.read(read(MANIFEST), JsonNode.class, file + "'s manifest")
                .path("format")
                .asInt();
        if (format != FORMAT) {
            throw refusal("it has format " + format + ", and this version " + "reads format " + FORMAT
                    + "; upgrade beambench");
        }
        Manifest manifest = Json.read(read(MANIFEST), Manifest.class, file + "'s manifest");
        SortedMap<String, String> hashes = Objects.requireNonNullElse(manifest.files, new TreeMap<>());
        shown = manifest.shown;
        tags = Objects.requireNonNullElse(manifest.tags, Map.of());
        names.remove(MANIFEST);
        names.addAll(hashes.keySet());
        for (String name : names) {
            byte[] content = read(name);
            if (!Sha256.of(content).equals(hashes.get(name))) {
                throw refusal(name + " does not match the manifest");
            } else if (name.startsWith("runs/") && name.endsWith("/" + RECORD)) {
                SealedRun sealed = Json.read(content, SealedRun.class, file + "'s " + name);
                sealed.verified();
                runs.add(sealed);
            }
        }
    }

    /** Reads no more than the size that the entry declares, which is what the limits were checked against. */
    private byte[] read(String name) {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw refusal(name + " is missing");
        } else if (entry.getSize() < 0 || entry.getSize() > MAX_ENTRY_BYTES) {
            throw refusal(name + " is over the limit of " + (MAX_ENTRY_BYTES >> 20) + " MB");
        }
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = in.readNBytes((int) entry.getSize());
            if (in.read() >= 0) {
                throw refusal(name + " is larger than it says");
            }
            return content;
        } catch (IOException e) {
            throw refusal(name + " is damaged: " + e.getMessage());
        }
    }

    private BadInputException refusal(String why) {
        return new BadInputException("refusing the bundle " + file + ": " + why);
    }

    public int size() {
        return runs.size();
    }

    /** Adds all the runs that are new, or none. */
    public Outcome addTo(RunStore store) {
        Map<String, String> shownBefore = store.reportedIds();
        int added = store.transfer().add(runs, (run, name) -> read(path(run, name)));
        zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.startsWith(INPUTS) && !name.endsWith("/"))
                .forEach(name -> store.artifacts().insert(read(name)));
        store.tags()
                .adopt(
                        tags.keySet().stream()
                                .flatMap(attempt -> store.byAttempt(attempt).stream())
                                .toList(),
                        tags);
        List<Run> offered = runs.stream()
                .map(SealedRun::run)
                .filter(run -> shown == null || shown.contains(run.id()))
                .toList();
        offered.stream()
                .filter(run -> shown != null && run.kind() == Run.Kind.EXPERIMENT && run.finished())
                .filter(run -> !Objects.equals(
                        shownBefore.get(run.experiment()), store.reportedIds().get(run.experiment())))
                .forEach(store::report);
        return new Outcome(added, ExperimentConflict.after(store, shownBefore, offered));
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException e) {
            throw BadInputException.forFile("close", file, e);
        }
    }
}
