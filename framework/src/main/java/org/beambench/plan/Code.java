package org.beambench.plan;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.compute.Toolbox;
import org.beambench.config.BadInputException;
import org.beambench.config.Job;
import org.beambench.config.Json;
import org.beambench.config.Sha256;
import org.beambench.run.Build;
import org.beambench.run.Machine;
import org.beambench.run.Provenance;
import org.jspecify.annotations.Nullable;

/** Tells which code and machine a job would run with, and from that the key under which its run is reused. */
public final class Code {
    private final Toolbox tools;
    private final Map<Class<?>, Optional<String>> plugins = new ConcurrentHashMap<>();

    public Code(Toolbox tools) {
        this.tools = tools;
    }

    public Provenance provenance(@Nullable Job job) {
        List<Object> parts = new ArrayList<>();
        if (job instanceof Job.Trials trials && !trials.setup().external()) {
            parts.add(tools.algorithms().named(trials.setup().algorithm()));
        }
        if (job != null) {
            (job instanceof Job.Training training ? Optional.of(training) : job.prerequisite())
                    .ifPresent(training -> parts.add(tools.trainer(training)));
        }
        String plugin = parts.stream()
                .flatMap(part -> plugins.computeIfAbsent(part.getClass(), Code::foreignHash).stream())
                .distinct()
                .collect(Collectors.joining("+"));
        return new Provenance(Build.current(), plugin.isEmpty() ? null : plugin, Machine.current());
    }

    /** Why a logged job cannot be run with the algorithms and files at hand, if it cannot. */
    public Optional<String> obstacle(Job job) {
        try {
            provenance(job);
            return job.files().stream()
                    .filter(file -> !tools.files().has(file))
                    .map(file -> file.name() + " is not here; name it with --file")
                    .findFirst();
        } catch (IllegalArgumentException missing) {
            return Optional.of("their algorithm is not here; name its jar with --plugin");
        }
    }

    public String key(Job job) {
        return key(job, provenance(job));
    }

    /** Timings are reused only on the same kind of machine. */
    public static String key(Job job, Provenance provenance) {
        String machine = job instanceof Job.Timing ? Json.write(provenance.machine()) : "";
        return Sha256.of(String.join(
                "\n",
                Json.write(job),
                provenance.build().fingerprint(),
                Objects.toString(provenance.plugin(), ""),
                machine));
    }

    /** The hash of the jar or folder that a class came from, unless that is our own. */
    private static Optional<String> foreignHash(Class<?> type) {
        Path source = source(type);
        if (source.equals(source(Algorithm.class)) && type.getName().startsWith("org.beambench.")) {
            return Optional.empty();
        }
        try (Stream<Path> files = Files.walk(source)) {
            List<String> hashes = files.filter(Files::isRegularFile)
                    .sorted()
                    .map(Sha256::ofFile)
                    .toList();
            return Optional.of(hashes.size() == 1 ? hashes.get(0) : Sha256.of(hashes.toString()));
        } catch (IOException e) {
            throw BadInputException.forFile("read", source, e);
        }
    }

    private static Path source(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("cannot find the code of " + type.getName(), e);
        }
    }
}
