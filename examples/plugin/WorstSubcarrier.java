import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.beambench.Algorithm.NoOptions;
import org.beambench.Evaluator;
import org.beambench.Measure;
import org.beambench.Outcome;
import org.beambench.Quantity;
import org.beambench.linalg.MatrixStack;

/** The lowest SE on any one subcarrier, which a mean over the band can hide. */
public final class WorstSubcarrier implements Measure<NoOptions> {
    /** A spec asks for it with {@code measures: [worst_se]}. */
    public Quantity quantity() {
        return Quantity.of("worst_se", "SE of the worst subcarrier (bit/s/Hz)", Quantity.Better.HIGHER);
    }

    public NoOptions defaults() {
        return new NoOptions();
    }

    public OptionalDouble measure(Outcome outcome, NoOptions options) {
        if (outcome.transceiver().combiners() != null) {
            return OptionalDouble.empty(); // This example assumes a fully digital receiver.
        }
        MatrixStack received = outcome.transceiver().precoders().received(outcome.problem().channel());
        return IntStream.range(0, received.count())
                .mapToDouble(k -> Evaluator.rate(outcome.problem(), MatrixStack.repeat(1, received.get(k))))
                .min();
    }
}
