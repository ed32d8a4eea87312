import org.beambench.*;
import org.beambench.channel.*;

/** Draws one channel, designs precoders for it, and scores them. */
public class Example {
    public static void main(String[] arguments) {
        var random = RandomStream.of(1, "example", 0);
        var paths = Propagation.random(new PlanarArray(32, 4), new PlanarArray(2, 1), new Band(300e9, 30e9, 128),
                4, () -> random.uniform(0, 1), random::gaussian);
        var problem = new Problem(paths.channel(), 2, 2, 10); // 2 chains, 2 streams, 10 dB
        Algorithm<?> algorithm = Algorithms.load().named("rate-ascent");
        Precoders precoders = algorithm.precoders(problem);
        double se = Evaluator.spectralEfficiency(problem, algorithm.architecture(), precoders);
        System.out.println(se + " of " + Evaluator.optimum(problem) + " bit/s/Hz");
    }
}
