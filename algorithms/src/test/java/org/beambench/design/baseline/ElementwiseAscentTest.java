package org.beambench.design.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.beambench.Dimensions;
import org.beambench.Evaluator;
import org.beambench.Problem;
import org.beambench.Reference;
import org.beambench.linalg.ComplexMatrix;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElementwiseAscentTest {
    private static ComplexMatrix design(Problem problem, ElementwiseAscent.Covariance covariance) {
        return new ElementwiseAscent()
                .design(problem, new ElementwiseAscent.Options(1e-7, 10_000, covariance))
                .analog()
                .orElseThrow();
    }

    /** det(I + gamma F^H R F), by EJML and straight from the definition. */
    private static double objective(Problem problem, ComplexMatrix analog) {
        Dimensions size = problem.dimensions();
        ZMatrixRMaj sum = CommonOps_ZDRM.identity(size.rfChains());
        double weight = problem.snr() / size.txAntennas() / size.rfChains() / size.subcarriers();
        for (int k = 0; k < size.subcarriers(); k++) {
            ZMatrixRMaj effective = new ZMatrixRMaj(size.rxAntennas(), size.rfChains());
            CommonOps_ZDRM.mult(problem.channel().subcarrier(k).toEjml(), analog.toEjml(), effective);
            CommonOps_ZDRM.multAddTransA(weight, 0, effective, effective, sum);
        }
        return CommonOps_ZDRM.det(sum).real;
    }

    @ParameterizedTest
    @CsvSource({"1,0", "2,0", "3,1", "4,1", "5,2", "128,63"})
    void theCentreSubcarrier_isNearestToTheCarrier(int subcarriers, int centre) {
        assertThat(Reference.randomProblem(0, 4, 2, subcarriers, 2, 2).channel().centreSubcarrier())
                .isEqualTo(centre);
    }

    @Test
    void theWidebandForm_endsWhereNoSinglePhaseCanGain() {
        Problem problem = Reference.randomProblem(1, 12, 2, 6, 3, 2);
        ComplexMatrix analog = design(problem, ElementwiseAscent.Covariance.BAND_MEAN);
        double reached = objective(problem, analog);
        for (int entry = 0; entry < 12 * 3; entry++) {
            for (int step = 0; step < 32; step++) {
                ComplexMatrix other = analog.copy();
                other.set(entry / 3, entry % 3, Math.cos(step * Math.PI / 16), Math.sin(step * Math.PI / 16));
                assertThat(objective(problem, other)).isLessThan(reached * (1 + 1e-9));
            }
        }
    }

    @Test
    void onOneSubcarrier_bothFormsAgree() {
        Problem problem = Reference.randomProblem(2, 16, 2, 1, 2, 2);
        assertThat(Reference.vector(design(problem, ElementwiseAscent.Covariance.BAND_MEAN)))
                .containsExactly(
                        Reference.vector(design(problem, ElementwiseAscent.Covariance.CENTRE_SUBCARRIER)),
                        within(1e-5));
    }

    @Test
    void withMoreChains_theWidebandFormLeads() {
        double lead = 0;
        for (int index = 0; index < 5; index++) {
            Problem problem = Reference.randomProblem(index, 64, 2, 16, 4, 2);
            ToDoubleFunction<ElementwiseAscent.Covariance> rate = covariance -> {
                ComplexMatrix analog = design(problem, covariance);
                return Evaluator.waterFilled(problem, analog, problem.channel().times(analog));
            };
            lead += rate.applyAsDouble(ElementwiseAscent.Covariance.BAND_MEAN)
                    - rate.applyAsDouble(ElementwiseAscent.Covariance.CENTRE_SUBCARRIER);
        }
        assertThat(lead / 5).isGreaterThan(0.5);
    }
}
