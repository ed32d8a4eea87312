package org.beambench.channel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;
import org.jspecify.annotations.Nullable;

/**
 * Remembers one channel's last product. The digital stage and the score ask for the same one, at every SNR. It is
 * counted at every call, so that a design's count does not depend on who came before it.
 */
final class LastProduct {
    /** Repeated use changes a sub-connected product's last bits and its count, so it is part of the question. */
    private record Known(ComplexMatrix precoder, boolean repeated, MatrixStack product, long operations) {}

    private volatile @Nullable Known last;

    MatrixStack times(WideStack matrices, ComplexMatrix precoder) {
        Known known = last;
        if (known != null && known.repeated == matrices.inRepeatedUse() && same(known.precoder, precoder)) {
            Flops.add(known.operations);
            return known.product.copy();
        }
        long before = Flops.total();
        MatrixStack product = matrices.times(precoder);
        last = new Known(precoder.copy(), matrices.inRepeatedUse(), product.copy(), Flops.total() - before);
        return product;
    }

    private static boolean same(ComplexMatrix one, ComplexMatrix other) {
        return one.columns() == other.columns()
                && IntStream.range(0, 2 * one.columns()).allMatch(p -> Arrays.equals(one.part(p), other.part(p)));
    }
}
