package org.beambench.io.channel;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beambench.channel.Band;
import org.beambench.io.array.Variable;

/**
 * Turns taps and their delays into subcarriers. Subcarrier k, from 0, lies (k - floor(K / 2)) BW / K from the carrier.
 */
final class Taps {
    private Taps() {}

    /**
     * Where the delay of each entry lies. Delays have the taps' axes in the same order, but may lack the antennas, the
     * axes after the taps, or all but the taps. Axes of length 1 do not count.
     */
    static Optional<Axes.Layout> delayLayout(Axes.Layout taps, Variable delays) {
        List<Axes.Span> spans = taps.spans();
        int last = IntStream.range(0, spans.size())
                .filter(i -> spans.get(i).name().equals(Axes.TAP))
                .max()
                .orElseThrow();
        IntPredicate shared = i ->
                !spans.get(i).name().equals(Axes.RX) && !spans.get(i).name().equals(Axes.TX);
        IntPredicate early = i -> i <= last;
        int[] own = IntStream.range(0, delays.shape().size())
                .filter(axis -> delays.length(axis) > 1)
                .toArray();
        for (IntPredicate kept : List.<IntPredicate>of(
                shared,
                i -> true,
                shared.and(early),
                early,
                i -> spans.get(i).name().equals(Axes.TAP))) {
            List<Integer> wanted = IntStream.range(0, spans.size())
                    .filter(i -> kept.test(i)
                            && spans.get(i).length() > 1
                            && !spans.get(i).name().equals(Axes.PART))
                    .boxed()
                    .toList();
            if (wanted.size() == own.length
                    && IntStream.range(0, own.length)
                            .allMatch(i -> delays.length(own[i])
                                    == spans.get(wanted.get(i)).length())) {
                return Optional.of(new Axes.Layout(IntStream.range(0, spans.size())
                        .mapToObj(i -> new Axes.Span(
                                spans.get(i).name(),
                                spans.get(i).length(),
                                wanted.contains(i) ? delays.stride(own[wanted.indexOf(i)]) : 0,
                                spans.get(i).pick()))
                        .toList()));
            }
        }
        return Optional.empty();
    }

    /** Adds one tap to one antenna pair's response on every subcarrier. */
    static void add(double re, double im, double delaySeconds, Band band, double[] responseRe, double[] responseIm) {
        double step = -2 * Math.PI * delaySeconds * band.spacingHz();
        int below = band.subcarriers() / 2;
        double stepRe = StrictMath.cos(step);
        double stepIm = StrictMath.sin(step);
        double startRe = StrictMath.cos(step * below);
        double startIm = -StrictMath.sin(step * below);
        double termRe = re * startRe - im * startIm;
        double termIm = re * startIm + im * startRe;
        for (int k = 0; k < responseRe.length; k++) {
            responseRe[k] += termRe;
            responseIm[k] += termIm;
            double turned = termRe * stepRe - termIm * stepIm;
            termIm = termRe * stepIm + termIm * stepRe;
            termRe = turned;
        }
    }
}
