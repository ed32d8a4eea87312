package org.beambench.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beambench.Connections;
import org.beambench.Problem;
import org.beambench.RandomStream;
import org.beambench.Reference;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.beambench.linalg.MatrixStack;
import org.junit.jupiter.api.Test;

class LastProductTest {
    /** The count of operations, and then every entry. It spoils the product, as a caller may. */
    private static double[] observed(Supplier<MatrixStack> multiply) {
        long before = Flops.total();
        MatrixStack product = multiply.get();
        double[] seen = DoubleStream.concat(
                        DoubleStream.of(Flops.total() - before),
                        IntStream.range(0, product.count())
                                .mapToObj(k -> Reference.vector(product.get(k)))
                                .flatMapToDouble(DoubleStream::of))
                .toArray();
        product.set(0, 0, 0, Double.NaN, 0);
        return seen;
    }

    @Test
    void whateverCameBefore_aProductHasTheBitsAndCountOfANewOne() {
        Problem problem = Reference.randomProblem(0, 32, 2, 9, 2, 2);
        RandomStream random = RandomStream.of(0, "products", 0);
        Channel channel = problem.channel();
        ComplexMatrix precoder = random.phases(32, 2);
        for (int step = 0; step < 500; step++) {
            switch (random.integer(8)) {
                case 0 -> precoder = random.phases(32, 1 + random.integer(3));
                case 1 -> precoder = Connections.fixed(problem.dimensions()).mask(random.phases(32, 2));
                case 2 -> precoder.part(random.integer(2 * precoder.columns()))[random.integer(32)] += 1e-15;
                case 3 -> channel.matrices().forRepeatedUse();
                case 4 -> channel = channel.fresh();
                default -> {}
            }
            Channel left = channel;
            ComplexMatrix right = precoder;
            assertThat(observed(() -> left.times(right)))
                    .isEqualTo(observed(() -> left.matrices().times(right)));
        }
    }

    @Test
    void aPrecoderOfAnotherHeight_isRefusedAfterAGoodOne() {
        Channel channel = Reference.randomProblem(0, 32, 2, 9, 2, 2).channel();
        channel.times(new ComplexMatrix(32, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> channel.times(new ComplexMatrix(16, 2)));
    }
}
