package org.beambench.linalg;

import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;

/**
 * Eigenvalues and eigenvectors of a stack of Hermitian matrices, largest first.
 *
 * <p>Tiny ones take complex Jacobi rotations, of which one is the closed form at 2 x 2. Larger ones go to EJML.
 */
public final class Eigen {
    /** From this size on EJML is faster; see docs/performance.md. The choice changes the last bits of a result. */
    private static final int LARGE = 6;

    private static final int MAX_SWEEPS = 60;

    /** An entry whose square is this share of the squared diagonal's needs no rotation. */
    private static final double NEGLIGIBLE = 1e-34;

    private final int size;
    private final double[][] values;
    private final MatrixStack vectors;
    private final double[] re;
    private final double[] im;
    private final double[] basisRe;
    private final double[] basisIm;
    private final int[] order;
    private long rotations;

    private Eigen(MatrixStack matrices) {
        size = matrices.rows();
        values = Kernels.arrays(size, matrices.count());
        vectors = new MatrixStack(matrices.count(), size, size);
        re = new double[size * size];
        im = new double[size * size];
        basisRe = new double[size * size];
        basisIm = new double[size * size];
        order = new int[size];
    }

    /** Decomposes each matrix, of which only the upper triangle is read. */
    public static Eigen of(MatrixStack matrices) {
        return of(matrices, matrices.rows() >= LARGE);
    }

    static Eigen of(MatrixStack matrices, boolean byEjml) {
        Eigen eigen = new Eigen(matrices);
        if (eigen.size == 2 && !byEjml) {
            eigen.rotateOnce(matrices);
        } else {
            for (int k = 0; k < matrices.count(); k++) {
                eigen.load(matrices, k);
                if (!byEjml || !eigen.diagonaliseByEjml()) {
                    eigen.diagonalise();
                }
                eigen.store(k);
            }
        }
        Flops.add(eigen.rotations * (24 + 20L * (2 * eigen.size - 2)));
        return eigen;
    }

    public static Eigen of(ComplexMatrix matrix) {
        return of(MatrixStack.repeat(1, matrix));
    }

    public int size() {
        return size;
    }

    /** The eigenvalue of matrix k with the given rank, 0 being the largest. */
    public double value(int k, int rank) {
        return values[rank][k];
    }

    /** Orthonormal eigenvectors as columns, in the order of the values. */
    public MatrixStack vectors() {
        return vectors;
    }

    /** The whole stack at 2 x 2, where one {@link #rotate rotation} is enough. */
    private void rotateOnce(MatrixStack matrices) {
        for (int k = 0; k < matrices.count(); k++) {
            double first = matrices.re[0][k];
            double second = matrices.re[3][k];
            double offRe = matrices.re[1][k];
            double offIm = matrices.im[1][k];
            double squared = offRe * offRe + offIm * offIm;
            double scale = Math.abs(first) + Math.abs(second);
            double ratio = 0;
            if (squared > NEGLIGIBLE * scale * scale) {
                ratio = ratio((second - first) / 2, squared);
                rotations++;
            }
            double cosine = 1 / Math.sqrt(1 + ratio * ratio * squared);
            first -= ratio * squared;
            second += ratio * squared;
            int place = first < second ? 1 : 0;
            values[place][k] = first;
            values[1 - place][k] = second;
            vectors.set(k, 0, place, cosine, 0);
            vectors.set(k, 1, place, -cosine * ratio * offRe, cosine * ratio * offIm);
            vectors.set(k, 0, 1 - place, cosine * ratio * offRe, cosine * ratio * offIm);
            vectors.set(k, 1, 1 - place, cosine, 0);
        }
    }

    /** A rotation's tangent over the modulus of the entry that it zeroes, given half the diagonal's difference. */
    private static double ratio(double half, double squared) {
        return 1 / (half + Math.copySign(Math.sqrt(half * half + squared), half));
    }

    private void load(MatrixStack matrices, int k) {
        for (int r = 0; r < size; r++) {
            for (int c = r; c < size; c++) {
                int upper = r * size + c;
                int lower = c * size + r;
                re[upper] = re[lower] = matrices.re[upper][k];
                im[upper] = r == c ? 0 : matrices.im[upper][k];
                im[lower] = -im[upper];
                basisRe[upper] = basisRe[lower] = r == c ? 1 : 0;
                basisIm[upper] = basisIm[lower] = 0;
            }
        }
    }

    /** Leaves the values on the diagonal and the vectors in the basis, as the rotations do, unless it fails. */
    private boolean diagonaliseByEjml() {
        ZMatrixRMaj matrix = new ZMatrixRMaj(size, size);
        for (int at = 0; at < re.length; at++) {
            matrix.set(at / size, at % size, re[at], im[at]);
        }
        Optional<LargeMatrices.Modes> modes = LargeMatrices.eigen(matrix);
        modes.ifPresent(found -> {
            for (int c = 0; c < size; c++) {
                re[c * (size + 1)] = found.values()[c];
                for (int r = 0; r < size; r++) {
                    basisRe[r * size + c] = found.vectors().re(r, c);
                    basisIm[r * size + c] = found.vectors().im(r, c);
                }
            }
        });
        return modes.isPresent();
    }

    private void diagonalise() {
        double scale = 0;
        for (int i = 0; i < size; i++) {
            scale += Math.abs(re[i * size + i]);
        }
        double negligible = NEGLIGIBLE * scale * scale;
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < size; p++) {
                for (int q = p + 1; q < size; q++) {
                    int at = p * size + q;
                    double squared = re[at] * re[at] + im[at] * im[at];
                    if (squared > negligible) {
                        rotate(p, q, squared);
                        rotated = true;
                    }
                }
            }
        }
    }

    /** Replaces A by J^H A J, where J = [c, s; -conj(s), c] on rows and columns p and q zeroes entry (p, q). */
    private void rotate(int p, int q, double squared) {
        int at = p * size + q;
        double ratio = ratio((re[q * size + q] - re[p * size + p]) / 2, squared);
        double cosine = 1 / Math.sqrt(1 + ratio * ratio * squared);
        double sineRe = cosine * ratio * re[at];
        double sineIm = cosine * ratio * im[at];
        re[p * size + p] -= ratio * squared;
        re[q * size + q] += ratio * squared;
        re[at] = im[at] = re[q * size + p] = im[q * size + p] = 0;
        for (int r = 0; r < size; r++) {
            mix(basisRe, basisIm, r * size + p, r * size + q, cosine, sineRe, sineIm);
            if (r != p && r != q) {
                mix(re, im, r * size + p, r * size + q, cosine, sineRe, sineIm);
                re[p * size + r] = re[r * size + p];
                im[p * size + r] = -im[r * size + p];
                re[q * size + r] = re[r * size + q];
                im[q * size + r] = -im[r * size + q];
            }
        }
        rotations++;
    }

    private static void mix(double[] re, double[] im, int p, int q, double cosine, double sineRe, double sineIm) {
        double pRe = re[p];
        double pIm = im[p];
        double qRe = re[q];
        double qIm = im[q];
        re[p] = cosine * pRe - (sineRe * qRe + sineIm * qIm);
        im[p] = cosine * pIm - (sineRe * qIm - sineIm * qRe);
        re[q] = cosine * qRe + (sineRe * pRe - sineIm * pIm);
        im[q] = cosine * qIm + (sineRe * pIm + sineIm * pRe);
    }

    private void store(int k) {
        for (int i = 0; i < size; i++) {
            int place = i;
            while (place > 0 && re[order[place - 1] * (size + 1)] < re[i * (size + 1)]) {
                order[place] = order[place - 1];
                place--;
            }
            order[place] = i;
        }
        for (int rank = 0; rank < size; rank++) {
            int column = order[rank];
            values[rank][k] = re[column * (size + 1)];
            for (int r = 0; r < size; r++) {
                vectors.set(k, r, rank, basisRe[r * size + column], basisIm[r * size + column]);
            }
        }
    }
}
