package org.beambench.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Inverses and determinants of a stack of Hermitian positive definite matrices, by Gauss-Jordan elimination. Such
 * matrices need no pivoting, so all subcarriers take the same steps.
 *
 * @param inverse each matrix's inverse
 * @param meanLog2Determinant the mean over the stack of log2 det
 */
public record PositiveDefinite(MatrixStack inverse, double meanLog2Determinant) {

    /**
     * The elimination's loops run along the stack, so it loses to EJML once the matrices have this many rows for each
     * one in the stack; see docs/performance.md. The choice changes the last bits of a result.
     */
    private static final int LARGE = 5;

    public static PositiveDefinite factor(MatrixStack matrices) {
        return matrices.rows() >= LARGE * matrices.count()
                ? byEjml(matrices).orElseGet(() -> byElimination(matrices))
                : byElimination(matrices);
    }

    static Optional<PositiveDefinite> byEjml(MatrixStack matrices) {
        Log2Sum determinants = new Log2Sum();
        List<ComplexMatrix> inverses = new ArrayList<>();
        for (int k = 0; k < matrices.count(); k++) {
            LargeMatrices.inverse(matrices.get(k), determinants).ifPresent(inverses::add);
        }
        return inverses.size() == matrices.count()
                ? Optional.of(new PositiveDefinite(MatrixStack.of(inverses), determinants.value() / matrices.count()))
                : Optional.empty();
    }

    static PositiveDefinite byElimination(MatrixStack matrices) {
        MatrixStack a = matrices.copy();
        int size = a.rows();
        Log2Sum determinants = new Log2Sum();
        double[] reciprocal = new double[a.count()];
        double[] factorRe = new double[a.count()];
        double[] factorIm = new double[a.count()];
        for (int p = 0; p < size; p++) {
            double[] pivots = a.re[a.at(p, p)];
            for (int k = 0; k < pivots.length; k++) {
                determinants.add(pivots[k]);
                reciprocal[k] = 1 / pivots[k];
            }
            Arrays.fill(pivots, 1);
            Arrays.fill(a.im[a.at(p, p)], 0);
            for (int c = 0; c < size; c++) {
                Kernels.scale(reciprocal, a.re[a.at(p, c)]);
                Kernels.scale(reciprocal, a.im[a.at(p, c)]);
            }
            for (int r = 0; r < size; r++) {
                if (r != p) {
                    takeNegated(a.re[a.at(r, p)], factorRe);
                    takeNegated(a.im[a.at(r, p)], factorIm);
                    for (int c = 0; c < size; c++) {
                        int from = a.at(p, c);
                        int to = a.at(r, c);
                        Kernels.addProducts(factorRe, factorIm, 1, a.re[from], a.im[from], a.re[to], a.im[to]);
                    }
                }
            }
        }
        Flops.add((long) a.count() * size * (2 + 2L * size + 8L * size * (size - 1)));
        return new PositiveDefinite(a, determinants.value() / a.count());
    }

    private static void takeNegated(double[] from, double[] to) {
        for (int k = 0; k < from.length; k++) {
            to[k] = -from[k];
            from[k] = 0;
        }
    }
}
