import org.beambench.Algorithm;
import org.beambench.Architecture;
import org.beambench.Design;
import org.beambench.Problem;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.WideStack;

/** Power iterations with the band's covariance, the sum of H[k]^H H[k], keeping only the phases. */
public final class CovarianceBeams implements Algorithm<CovarianceBeams.Options> {
    /** A spec sets this as {@code options: {rounds: 2}}. */
    public record Options(int rounds) {}

    public String name() {
        return "covariance";
    }

    public String summary() {
        return "Power iterations with the channel's covariance";
    }

    public Architecture architecture() {
        return Architecture.FULLY_CONNECTED;
    }

    public Options defaults() {
        return new Options(1);
    }

    public Design design(Problem problem, Options options) {
        WideStack channel = problem.channel().matrices();
        int centre = problem.channel().centreSubcarrier();
        ComplexMatrix beams = problem.phasesOfSingularVectors(channel.adjointOf(centre));
        for (int round = 0; round < options.rounds(); round++) {
            beams = channel.summedAdjointTimes(channel.times(beams));
            beams.projectToUnitModulus();
        }
        return Design.of(beams); // Water-filling completes it.
    }
}
