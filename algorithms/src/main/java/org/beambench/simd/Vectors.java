package org.beambench.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The processor's vectors, up to 512 bits, for the {@link Twins}. Without any, this class fails to load. */
public final class Vectors {
    private static final boolean WIDER = DoubleVector.SPECIES_PREFERRED.vectorBitSize() > 512;

    public static final VectorSpecies<Double> DOUBLES =
            WIDER ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Float> FLOATS = WIDER ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    static {
        if (DOUBLES.length() < 2) {
            throw new UnsupportedOperationException("this processor has no vectors");
        }
    }

    private Vectors() {}

    public static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(DOUBLES, values, at);
    }

    public static FloatVector load(float[] values, int at) {
        return FloatVector.fromArray(FLOATS, values, at);
    }

    public static DoubleVector spread(double value) {
        return DoubleVector.broadcast(DOUBLES, value);
    }

    public static FloatVector spread(float value) {
        return FloatVector.broadcast(FLOATS, value);
    }

    /** The bits of {@code neg}, by a subtraction. That needs no load, and leaves the multipliers free. */
    public static DoubleVector negate(DoubleVector vector) {
        return spread(-0.0).sub(vector);
    }
}
