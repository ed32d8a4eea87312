package org.beambench.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beambench.Reference;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.RandomMatrices_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hand-written kernels against EJML. */
class KernelsTest {
    private static ComplexMatrix random(int rows, int columns, Random random) {
        return ComplexMatrix.fromEjml(RandomMatrices_ZDRM.rectangle(rows, columns, -1, 1, random));
    }

    private static void assertClose(ComplexMatrix actual, ZMatrixRMaj expected) {
        assertThat(actual.toEjml().data).containsExactly(expected.data, within(1e-10));
    }

    private static ZMatrixRMaj product(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }

    private static ZMatrixRMaj adjoint(ComplexMatrix matrix) {
        return CommonOps_ZDRM.transposeConjugate(matrix.toEjml(), null);
    }

    @Property(tries = 60, seed = "1")
    void products_agreeWithEjml(
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll @IntRange(min = 1, max = 9) int inner,
            @ForAll @IntRange(min = 1, max = 5) int columns,
            @ForAll long seed) {
        Random random = new Random(seed);
        ComplexMatrix a = random(rows, inner, random);
        ComplexMatrix b = random(inner, columns, random);
        ComplexMatrix c = random(rows, columns, random);
        long before = Flops.total();
        ComplexMatrix product = a.times(b);
        assertThat(Flops.total() - before).isEqualTo(8L * rows * inner * columns);
        assertClose(product, product(a.toEjml(), b.toEjml()));
        assertClose(a.adjointTimes(c), product(adjoint(a), c.toEjml()));
        assertClose(a.adjoint(), adjoint(a));
    }

    @ParameterizedTest
    @ValueSource(strings = {"4", "2 3 4", "1 3 2 4", "2 3 5", "3 3"})
    void selectRows_takesThemInTheOrderGiven_consecutiveOrNot(String rows) {
        int[] chosen =
                Arrays.stream(rows.split(" ")).mapToInt(Integer::parseInt).toArray();
        ComplexMatrix matrix = random(6, 3, new Random(1));
        ZMatrixRMaj selector = new ZMatrixRMaj(chosen.length, 6);
        for (int r = 0; r < chosen.length; r++) {
            selector.set(r, chosen[r], 1, 0);
        }
        assertClose(matrix.selectRows(chosen), product(selector, matrix.toEjml()));
    }

    @Property(tries = 40, seed = "2")
    void stacks_actOnEachSubcarrier(
            @ForAll @IntRange(min = 1, max = 9) int count,
            @ForAll @IntRange(min = 1, max = 4) int rows,
            @ForAll long seed) {
        Random random = new Random(seed);
        List<ComplexMatrix> adjoints =
                Stream.generate(() -> random(11, rows, random)).limit(count).toList();
        WideStack wide = WideStack.ofAdjoints(count, adjoints::get);
        ComplexMatrix right = random(11, 3, random);
        MatrixStack product = wide.times(right);
        ZMatrixRMaj sum = new ZMatrixRMaj(11, 3);
        for (int k = 0; k < count; k++) {
            ZMatrixRMaj expected = product(adjoint(adjoints.get(k)), right.toEjml());
            assertClose(product.get(k), expected);
            ZMatrixRMaj gram = product(adjoint(adjoints.get(k)), adjoints.get(k).toEjml());
            for (int r = 0; r < rows; r++) {
                for (int c = r; c < rows; c++) {
                    assertThat(wide.upperGram().re(k, r, c)).isCloseTo(gram.getReal(r, c), within(1e-10));
                    assertThat(wide.upperGram().im(k, r, c)).isCloseTo(gram.getImag(r, c), within(1e-10));
                }
            }
            assertThat(wide.forRepeatedUse().times(right).get(k).toEjml().data)
                    .containsExactly(product.get(k).toEjml().data);
            assertClose(product.adjointTimes(product).get(k), product(adjoint(product.get(k)), expected));
            assertClose(product.times(product.adjoint()).get(k), product(expected, adjoint(product.get(k))));
            CommonOps_ZDRM.add(sum, product(adjoints.get(k).toEjml(), expected), sum);
        }
        assertClose(wide.summedAdjointTimes(product), sum);
    }

    @Property(tries = 60, seed = "3")
    void inverseAndDeterminant_agreeWithEjml(@ForAll @IntRange(min = 1, max = 14) int size, @ForAll long seed) {
        MatrixStack matrices =
                MatrixStack.repeat(2, random(3, size, new Random(seed))).identityPlusGram(2);
        PositiveDefinite factor = PositiveDefinite.factor(matrices);
        ZMatrixRMaj inverse = new ZMatrixRMaj(size, size);
        CommonOps_ZDRM.invert(matrices.get(1).toEjml(), inverse);
        assertClose(factor.inverse().get(1), inverse);
        assertThat(factor.meanLog2Determinant())
                .isCloseTo(Math.log(CommonOps_ZDRM.det(matrices.get(1).toEjml()).real) / Math.log(2), within(1e-10));
    }

    @Property(tries = 40, seed = "5")
    void eigenvectors_ofTwoByTwo_includingDiagonalAndSingularOnes(@ForAll long seed) {
        for (int rank = 1; rank <= 3; rank++) {
            eigenvectors_areOrthonormalAndSortedAtAnyRank(2, rank, seed);
        }
        ComplexMatrix diagonal = ComplexMatrix.scaledIdentity(2, 1);
        diagonal.set(1, 1, 3, 0);
        Eigen eigen = Eigen.of(diagonal);
        assertThat(List.of(eigen.value(0, 0), eigen.value(0, 1), eigen.vectors().re(0, 1, 0)))
                .containsExactly(3.0, 1.0, 1.0);
    }

    @Property(tries = 100, seed = "4")
    void eigenvectors_areOrthonormalAndSortedAtAnyRank(
            @ForAll @IntRange(min = 1, max = 40) int size,
            @ForAll @IntRange(min = 1, max = 40) int rank,
            @ForAll long seed) {
        ComplexMatrix root = random(rank, size, new Random(seed));
        ComplexMatrix matrix = root.adjointTimes(root);
        Eigen eigen = Eigen.of(matrix);
        ComplexMatrix vectors = eigen.vectors().get(0);
        ComplexMatrix scaled = vectors.copy();
        for (int i = 0; i < size; i++) {
            scaled.scaleColumn(i, eigen.value(0, i));
            assertThat(eigen.value(0, i)).isLessThanOrEqualTo(eigen.value(0, Math.max(0, i - 1)));
        }
        assertClose(scaled, product(matrix.toEjml(), vectors.toEjml()));
        assertClose(vectors.adjointTimes(vectors), CommonOps_ZDRM.identity(size));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void compressedProducts_agreeToSinglePrecision_inAFractionOfTheMemory(int index) {
        WideStack wide =
                Reference.randomProblem(index, 64, 2, 128, 2, 2).channel().matrices();
        StackProducts compressed = wide.compressed();
        ComplexMatrix right = random(64, 2, new Random(index));
        assertSinglePrecision(wide, compressed, right);
        assertThat(compressed.bytes()).isLessThan(wide.bytes() / 3);
    }

    private static void assertSinglePrecision(WideStack wide, StackProducts compressed, ComplexMatrix right) {
        // Squared errors. Single precision's unit is 6e-8, and a sum of a hundred terms loses a few of them.
        double tolerance = 1e-6 * 1e-6;
        MatrixStack exact = wide.times(right);
        MatrixStack error = compressed.times(right);
        error.add(-1, exact);
        assertThat(Arrays.stream(error.squaredNorms()).sum())
                .isLessThanOrEqualTo(
                        tolerance * Arrays.stream(exact.squaredNorms()).sum());
        ComplexMatrix back = compressed.summedAdjointTimes(exact);
        back.add(-1, wide.summedAdjointTimes(exact));
        assertThat(back.squaredNorm())
                .isLessThanOrEqualTo(tolerance * wide.summedAdjointTimes(exact).squaredNorm());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-60, 1, 1e60})
    void aStackOfFullRank_keepsSinglePrecision_atAnyShapeAndScale(double scale) {
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            int antennas = 1 + random.nextInt(40);
            int rows = 1 + random.nextInt(3);
            WideStack wide = WideStack.ofAdjoints(32 + random.nextInt(40), k -> {
                ComplexMatrix matrix = random(antennas, rows, random);
                matrix.scale(scale);
                return matrix;
            });
            assertThat(wide.compressed()).isNotSameAs(wide);
            assertSinglePrecision(wide, wide.compressed(), random(antennas, 1 + random.nextInt(5), random));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-100, 1, 1e100})
    void bothEigensolvers_agree_atAnyScale_andOnRepeatedValues(double scale) {
        ComplexMatrix root = random(3, 9, new Random(1));
        ComplexMatrix deficient = root.adjointTimes(root);
        deficient.scale(scale);
        for (ComplexMatrix matrix : List.of(deficient, ComplexMatrix.scaledIdentity(9, scale))) {
            Eigen rotations = Eigen.of(MatrixStack.repeat(1, matrix), false);
            Eigen ejml = Eigen.of(MatrixStack.repeat(1, matrix), true);
            for (int rank = 0; rank < 9; rank++) {
                assertThat(ejml.value(0, rank)).isCloseTo(rotations.value(0, rank), within(1e-12 * scale));
            }
            assertClose(ejml.vectors().adjointTimes(ejml.vectors()).get(0), CommonOps_ZDRM.identity(9));
        }
    }
}
