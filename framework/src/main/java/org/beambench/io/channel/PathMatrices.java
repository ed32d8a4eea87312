package org.beambench.io.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beambench.channel.Ray;
import org.beambench.io.array.Matches;
import org.beambench.io.array.OptionMismatchException;
import org.beambench.io.array.ReadErrors;
import org.beambench.io.array.Variable;
import org.beambench.io.format.ArraySource;
import org.beambench.record.job.ChannelFile;
import org.jspecify.annotations.Nullable;

/** Reads DeepMIMO's paths: one matrix for each quantity, with a row for each receiver that is padded with NaN. */
final class PathMatrices {
    static final String PRESET = ChannelFile.DEEPMIMO_PATHS;

    /** How DeepMIMO's file names tell the set of transmitters, the transmitter and the set of receivers. */
    private static final Pattern LINKS = Pattern.compile("t\\d+_tx\\d+_r\\d+");

    /** In dBW, seconds and degrees. Its "el" is the angle from the zenith. */
    static final List<String> NAMES = List.of("power", "delay", "phase", "aod_az", "aod_el", "aoa_az", "aoa_el");

    private PathMatrices() {}

    /**
     * Reads them from one file, or from a folder with a file for each.
     *
     * @param group the struct or group that holds them, if they do not lie at the top
     */
    static PathChannels read(ArraySource source, @Nullable String group) throws IOException {
        List<Matches> all = new ArrayList<>();
        for (String name : NAMES) {
            all.add(source.wherever(group == null ? name : group + "." + name));
        }
        List<String> links = links(source, all.get(0));
        for (Matches other : all) {
            if (!links(source, other).equals(links)) {
                throw new IOException("it has " + all.get(0).name() + " for " + links + ", but " + other.name()
                        + " for " + links(source, other) + "; is a file missing?");
            }
        }
        List<List<Ray>> receivers = new ArrayList<>();
        long paths = 0;
        for (int match = 0; match < all.get(0).count(); match++) {
            List<Variable> matrices = matrices(all, match);
            List<Variable.Values> values = matrices.stream().map(Variable::load).toList();
            paths += Variable.elements(matrices.get(0).shape());
            if (paths > 10L * PathChannels.MAX_PATHS) {
                throw new IOException(
                        "with their padding, matrices may have at most " + 10 * PathChannels.MAX_PATHS + " paths");
            }
            for (long row = 0; row < matrices.get(0).length(0); row++) {
                receivers.add(rays(matrices, values, row, receivers.size()));
            }
        }
        int sets = all.get(0).count();
        List<String> warnings = new ArrayList<>(source.warnings());
        if (sets > 1 && links.size() < sets) {
            warnings.add(sets + " sets of matrices are pooled, one after the other, although they may be those of"
                    + " different transmitters; to read one, name it in --variable or give it a folder of its own");
        }
        return new PathChannels(
                IntStream.range(0, receivers.size()).boxed().toList(),
                receivers,
                source.describe() + (sets > 1 ? sets + " sets of " : "") + "DeepMIMO's matrices",
                warnings,
                null);
    }

    /** The links whose files gave a quantity, as far as their names say. */
    private static List<String> links(ArraySource source, Matches quantity) {
        return source.holders(quantity).stream()
                .flatMap(name -> LINKS.matcher(name).results().limit(1))
                .map(MatchResult::group)
                .toList();
    }

    private static List<Variable> matrices(List<Matches> all, int match) {
        List<Variable> matrices = all.stream()
                .filter(one -> one.count() == all.get(0).count())
                .flatMap(one -> one.get(match).stream())
                .toList();
        if (matrices.size() < NAMES.size()
                || matrices.stream()
                        .anyMatch(one -> one.complex()
                                || one.shape().size() != 2
                                || !one.shape().equals(matrices.get(0).shape()))) {
            throw new OptionMismatchException(
                    PRESET + " needs " + String.join(", ", NAMES) + " as real matrices of one shape");
        }
        return matrices;
    }

    private static List<Ray> rays(List<Variable> matrices, List<Variable.Values> values, long row, int receiver) {
        List<Ray> rays = new ArrayList<>();
        for (long path = 0; path < matrices.get(0).length(1); path++) {
            long column = path;
            double[] read = IntStream.range(0, NAMES.size())
                    .mapToDouble(i -> values.get(i)
                            .get(
                                    row * matrices.get(i).stride(0)
                                            + column * matrices.get(i).stride(1),
                                    false))
                    .toArray();
            if (Arrays.stream(read).allMatch(Double::isFinite)
                    && Arrays.stream(read).anyMatch(value -> value != 0)) {
                rays.add(PathChannels.ray(
                        read[0],
                        read[1],
                        Arrays.stream(read).skip(2).map(Math::toRadians).toArray()));
            } else if (Double.isFinite(read[0])
                    ? !Arrays.stream(read).allMatch(value -> value == 0)
                    : Double.isNaN(read[0]) && read[1] > 0) {
                throw ReadErrors.fault("path " + path + " of receiver " + receiver
                        + " (counted from 0) is NaN in only some of the matrices, so it is not padding");
            }
        }
        return rays;
    }
}
