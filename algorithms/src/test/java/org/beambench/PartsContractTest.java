package org.beambench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.catalog.Catalog;
import org.beambench.channel.Geometry;
import org.beambench.contract.AlgorithmContract;
import org.beambench.contract.ChannelModelContract;
import org.beambench.contract.HardwareContract;
import org.beambench.contract.MeasureContract;
import org.beambench.contract.ObjectiveContract;
import org.beambench.hardware.PhaseShifters;
import org.beambench.measure.Quantities;
import org.beambench.measure.StandardMeasure;
import org.beambench.model.Clustered;
import org.beambench.model.Rayleigh;
import org.beambench.model.Sparse;
import org.beambench.objective.HybridReceiver;
import org.beambench.objective.Link;
import org.beambench.trial.Parts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class PartsContractTest {
    private static final Parts PARTS = Parts.load(Parts.class.getClassLoader());

    private static <T extends Part<?>> Stream<DynamicTest> each(Catalog<T> catalog, Consumer<T> contract) {
        return catalog.all().stream().map(part -> DynamicTest.dynamicTest(part.name(), () -> contract.accept(part)));
    }

    private static <O extends Record> void withAHybridReceiver(Algorithm<O> algorithm) {
        AlgorithmContract.verify(algorithm, algorithm.defaults(), new HybridReceiver());
    }

    @TestFactory
    Stream<DynamicTest> everyBuiltInPart_keepsItsContract() {
        return Stream.of(
                        each(PARTS.channelModels(), model -> ChannelModelContract.verify(model)),
                        each(PARTS.hardware(), hardware -> HardwareContract.verify(hardware)),
                        each(PARTS.objectives(), objective -> ObjectiveContract.verify(objective)),
                        each(PARTS.measures(), measure -> MeasureContract.verify(measure)),
                        each(PARTS.algorithms(), algorithm -> withAHybridReceiver(algorithm)))
                .flatMap(Function.identity());
    }

    @Test
    void anObjectivesDefaultLabel_isThatOfTheSe() {
        assertThat(new Link().label()).isEqualTo(Quantities.SE.label());
    }

    @Test
    void otherOptions_keepThemToo() {
        ChannelModelContract.verify(new Clustered(), new Clustered.Options(2, 3, 0, false));
        ChannelModelContract.verify(new Sparse(), new Sparse.Options(3, false));
        HardwareContract.verify(new PhaseShifters.FixedSubConnected(), new PhaseShifters.Options(1));
        HardwareContract.verify(new DelayedHalf());
        ObjectiveContract.verify(new HybridReceiver(), new HybridReceiver.Options(2));
    }

    /** A part like another, but for one method. */
    private static <T> T butFor(Class<T> type, T part, String method, Function<Object[], Object> body) {
        return type.cast(java.lang.reflect.Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, called, arguments) ->
                        called.getName().equals(method) ? body.apply(arguments) : called.invoke(part, arguments)));
    }

    @Test
    void eachContract_catchesAFaultyPart() {
        RandomStream shared = RandomStream.of(0, "shared", 0);
        Rayleigh rayleigh = new Rayleigh();
        ChannelModel<?> unrepeatable = butFor(
                ChannelModel.class,
                rayleigh,
                "draw",
                given -> rayleigh.draw((Geometry) given[0], rayleigh.defaults(), shared));
        assertThatThrownBy(() -> ChannelModelContract.verify(unrepeatable))
                .hasMessageContaining("the same stream gave two");
        ChannelModel<?> loud = butFor(
                ChannelModel.class,
                rayleigh,
                "draw",
                given -> Impairments.estimate(
                        rayleigh.draw((Geometry) given[0], rayleigh.defaults(), (RandomStream) given[2]),
                        -10,
                        (RandomStream) given[2]));
        assertThatThrownBy(() -> ChannelModelContract.verify(loud)).hasMessageContaining("mean |h|² of 1.");

        Hardware<?> lax = butFor(Hardware.class, new PhaseShifters.FullyConnected(), "check", given -> null);
        assertThatThrownBy(() -> HardwareContract.verify(lax)).hasMessageContaining("accepts an entry");

        Objective<?> undefined = butFor(Objective.class, new Link(), "score", given -> Double.NaN);
        assertThatThrownBy(() -> ObjectiveContract.verify(undefined)).hasMessageContaining("is NaN");

        Measure<?> random = new StandardMeasure(Quantities.SE, outcome -> OptionalDouble.of(shared.gaussian()));
        assertThatThrownBy(() -> MeasureContract.verify(random)).hasMessageContaining("the same problem gave a value");
    }
}
