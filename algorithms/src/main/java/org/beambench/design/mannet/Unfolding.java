package org.beambench.design.mannet;

import java.util.function.UnaryOperator;
import org.beambench.AnalogObjective;
import org.beambench.Design;
import org.beambench.Dimensions;
import org.beambench.InvalidSettingException;
import org.beambench.Problem;
import org.beambench.Target;
import org.beambench.linalg.ComplexMatrix;

/**
 * Algorithm 2: the alternation between least squares and a trained network, which all of this package's designs run.
 */
public final class Unfolding {
    /**
     * The options of every design of the ManNet family.
     *
     * @param iterations I_net, how often the network is applied
     * @param start where the alternation begins
     */
    public record Options(int iterations, Start start) {
        static final Options DEFAULTS = new Options(10, Start.RANDOM);

        /** Checks the range. */
        public Options {
            InvalidSettingException.requireBetween("iterations", iterations, 1, 100_000);
        }
    }

    private final Problem problem;
    private final Options options;
    private final Network network;
    private final Inference inference;

    Unfolding(Problem problem, Options options) {
        this.problem = problem;
        this.options = options;
        this.network = Network.read(problem.weights(), problem.dimensions());
        this.inference = new Inference(network, problem.dimensions());
    }

    /**
     * Runs the alternation. An iteration of the trace is one layer, as in the paper's Fig. 4.
     *
     * @param finish turns the network's precoder into the design's
     */
    Design run(Wiring wiring, UnaryOperator<ComplexMatrix> finish) {
        Target target = wiring.prepare(problem.target(), options.iterations());
        ComplexMatrix analog = wiring.randomAnalog(problem.dimensions(), problem.random());
        int layers = network.layers().size();
        for (int i = 0; i < options.iterations(); i++) {
            if (problem.tracing()) {
                problem.trace(i * layers, Design.of(finish.apply(analog)));
            }
            AnalogObjective objective = i == 0 && options.start() == Start.OMP
                    ? target.objective(Start.perSubcarrierPursuit(problem))
                    : target.alternate(analog);
            inference.apply(objective, wiring, analog);
            wiring.project(analog);
        }
        return Design.of(finish.apply(analog)).withIterations(options.iterations() * layers);
    }

    /**
     * The paper's operation count.
     *
     * @param chainsPerAntenna NRF for ManNet and 1 for subManNet
     * @param mappings how many subcarriers' mappings are tried
     */
    double formula(int chainsPerAntenna, int mappings) {
        Dimensions size = problem.dimensions();
        double nt = size.txAntennas();
        double k = size.subcarriers();
        double nrf = size.rfChains();
        double ns = size.streams();
        double layer = chainsPerAntenna * (3 * nt + 2 * k * ns);
        return (options.iterations() - 1) * nt * k * nrf * nrf
                + nt * k * nrf
                + options.iterations()
                        * (2 * k * nrf * nrf * ns + network.layers().size() * layer)
                + mappings * 2 * nt * size.rxAntennas() * nrf;
    }
}
