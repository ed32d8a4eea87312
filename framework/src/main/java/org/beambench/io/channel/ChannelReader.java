package org.beambench.io.channel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.beambench.io.array.ArrayFile;
import org.beambench.io.array.FileListing;
import org.beambench.io.array.Matches;
import org.beambench.io.array.OptionMismatchException;
import org.beambench.io.array.Selector;
import org.beambench.io.array.Variable;
import org.beambench.io.format.ArrayFormats;
import org.beambench.io.format.ArraySource;
import org.beambench.io.format.EntriesCsv;
import org.beambench.io.text.NumberCsv;
import org.beambench.record.job.ChannelFile;
import org.beambench.support.error.BadInputException;

/** Decides how a file is read: by the user's options, and where those are silent, only if one reading is plain. */
public final class ChannelReader {
    private final ArraySource source;
    private final ChannelFile settings;
    private final Axes axes;
    private final FileListing contents;

    private ChannelReader(ArraySource source, ChannelFile settings) {
        this.source = source;
        this.settings = settings;
        this.axes = new Axes(Objects.requireNonNullElse(settings.axes(), Axes.DEFAULT));
        this.contents = FileListing.of(source.first());
    }

    public static RawChannels read(Path path, ChannelFile settings) {
        return Inspection.withAdvice(path, () -> {
            Optional<ArrayFile> marked = Files.isDirectory(path) ? Optional.empty() : ArrayFormats.marked(path);
            Optional<NumberCsv> csv =
                    marked.isPresent() || Files.isDirectory(path) ? Optional.empty() : NumberCsv.open(path);
            if (csv.isPresent()) {
                return table(path, csv.get(), settings);
            }
            try (ArraySource source =
                    marked.isPresent() ? ArraySource.of(path, marked.get()) : ArraySource.open(path)) {
                return settings.hasPreset(PathMatrices.PRESET)
                        ? PathMatrices.read(source, settings.variable())
                        : new ChannelReader(source, settings).read();
            }
        });
    }

    private static RawChannels table(Path path, NumberCsv csv, ChannelFile settings) throws IOException {
        if (settings.axes() != null || settings.variable() != null || settings.delays() != null) {
            throw new BadInputException(
                    path + " is a CSV, whose header names its columns, so it takes no axes, variable or delays");
        } else if (PathsCsv.holds(csv)) {
            return PathsCsv.read(csv);
        }
        EntriesCsv.Table table = EntriesCsv.read(csv);
        return new ArrayChannels(
                new ArrayChannels.Stored(Matches.of("the table", table.array()), null, null),
                settings,
                table.labels(),
                table.describe(),
                csv.warnings());
    }

    private RawChannels read() throws IOException {
        String given = settings.variable();
        List<String> names = given == null ? List.of(onlyCandidate(source.first(), contents)) : Selector.parts(given);
        Matches values = source.gather(file -> given == null && !file.equals(source.first())
                ? onlyCandidate(file, FileListing.of(file))
                : names.get(0));
        Variable first = values.forms().get(0).array();
        Optional<String> beside = ReadWarnings.delaysBeside(contents, names.get(0), first);
        String delays = settings.delays() == null && settings.hasPreset(Axes.SIONNA_CIR)
                ? beside.orElse(null)
                : settings.delays();
        if (axes.has(Axes.TAP) == (delays == null)) {
            throw new OptionMismatchException(
                    delays == null
                            ? "a tap axis needs --delays (in a spec, channels.delays)"
                            : "--delays needs a tap axis; " + Axes.HELP);
        }
        Optional<String> taps =
                beside.filter(name -> delays == null).map(name -> ReadWarnings.taps(names.get(0), name));
        try {
            requirePlain(names, first, values.matlab());
            ArrayChannels.Stored stored = new ArrayChannels.Stored(
                    values,
                    names.size() > 1 ? source.gather(file -> names.get(1)) : null,
                    delays == null ? null : source.gather(file -> delays));
            Optional<String> otherAxes = taps.or(() -> settings.axes() == null
                    ? ReadWarnings.deepMimoOrder(axes.layout(names.get(0), first))
                    : Optional.empty());
            return new ArrayChannels(
                    stored,
                    settings,
                    place -> place,
                    source.describe() + values.describe() + " as " + axes
                            + (delays == null ? "" : ", with the delays " + delays),
                    Stream.concat(source.warnings().stream(), otherAxes.stream())
                            .toList());
        } catch (OptionMismatchException e) {
            // Where the array holds taps, advice on its other axes would only lead to a wrong result.
            throw taps.map(OptionMismatchException::new).orElse(e);
        }
    }

    /** Refuses what the user must confirm. */
    private void requirePlain(List<String> names, Variable first, boolean matlab) {
        boolean stated = settings.axes() != null;
        if (!stated && (matlab || !axes.fits(first, false))) {
            throw new OptionMismatchException(
                    "the order of the axes of " + names.get(0) + " is not known; " + Axes.HELP);
        } else if (!stated && first.length(2) > first.length(3)) {
            throw new OptionMismatchException("read as " + axes
                    + " it would have more receive than transmit antennas, so its axes are probably others; "
                    + Axes.HELP);
        } else if (!first.complex()
                && names.size() == 1
                && !axes.has(Axes.PART)
                && axes.fits(first, matlab)
                && (!stated || settings.variable() == null)) {
            throw new OptionMismatchException(
                    names.get(0) + " is real. Name a part axis, or two variables as --variable RE,IM; if the"
                            + " channel is truly real, give both --variable and --axes");
        }
    }

    /**
     * The one array that could be channels: complex unless its parts are split, and of the right rank if that is known.
     */
    private String onlyCandidate(ArrayFile file, FileListing held) {
        // Our own export has each test channel a second time, as a design sees it.
        boolean exported = file.root().names().containsAll(List.of("test", FileChannels.CHANNEL_HASH));
        List<FileListing.Entry> candidates = List.of();
        for (Variable.Type type : axes.has(Axes.PART)
                ? List.of(Variable.Type.INTEGER, Variable.Type.REAL)
                : List.of(Variable.Type.COMPLEX)) {
            List<FileListing.Entry> typed = held.arrays()
                    .filter(entry -> !(exported && entry.name().equals(FileChannels.SEEN)))
                    .filter(entry -> entry.array()
                            .filter(array -> array.type() == type && Variable.elements(array.shape()) > 1)
                            .isPresent())
                    .toList();
            List<FileListing.Entry> fitting = typed.stream()
                    .filter(entry -> axes.fits(entry.array().orElseThrow(), file.matlab()))
                    .toList();
            if (!typed.isEmpty() && (candidates.isEmpty() || !fitting.isEmpty())) {
                candidates = typed.size() > 1 && settings.axes() != null && !fitting.isEmpty() ? fitting : typed;
            }
        }
        if (candidates.isEmpty() && held.arrays().count() == 1 && !file.matlab()) {
            candidates = held.arrays().toList();
        }
        // Numbered names, or cells within cells, may hold different things, such as the links of several base stations.
        if (candidates.size() == 1 && candidates.get(0).name().matches("[^*]*([{(]\\*[})][^*]*)?")) {
            return candidates.get(0).name();
        }
        throw new OptionMismatchException(
                (candidates.isEmpty() ? "no array looks like complex channels" : "several arrays could be the channels")
                        + "; name one with --variable (in a spec, channels.variable), or a real and an"
                        + " imaginary one as RE,IM");
    }
}
