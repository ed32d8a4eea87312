package org.beambench.training;

import java.util.Arrays;
import java.util.List;
import org.tribuo.math.Parameters;
import org.tribuo.math.la.DenseMatrix;
import org.tribuo.math.la.Matrix;
import org.tribuo.math.la.Tensor;
import org.tribuo.math.protos.ParametersProto;

/** A model's arrays as Tribuo parameters. Every change is written through, so the model keeps its plain, fast loops. */
final class ArrayParameters implements Parameters {
    private static final long serialVersionUID = 1L;

    private final double[][][] arrays;
    private Tensor[] tensors;

    ArrayParameters(List<double[][]> arrays) {
        this.arrays = arrays.toArray(new double[0][][]);
        this.tensors = arrays.stream().map(DenseMatrix::createDenseMatrix).toArray(Tensor[]::new);
    }

    @Override
    public Tensor[] getEmptyCopy() {
        return Arrays.stream(arrays)
                .map(array -> new DenseMatrix(array.length, array[0].length))
                .toArray(Tensor[]::new);
    }

    @Override
    public Tensor[] get() {
        return tensors;
    }

    @Override
    public void set(Tensor[] replacement) {
        tensors = replacement;
        writeThrough();
    }

    @Override
    public void update(Tensor[] updates) {
        for (int t = 0; t < tensors.length; t++) {
            if (tensors[t].getClass() == DenseMatrix.class && updates[t].getClass() == DenseMatrix.class) {
                add((DenseMatrix) updates[t], (DenseMatrix) tensors[t]);
            } else {
                tensors[t].intersectAndAddInPlace(updates[t]);
            }
        }
        writeThrough();
    }

    /** Tribuo's own sum calls a function for each entry, which takes longer than the optimiser's step. */
    private static void add(DenseMatrix update, DenseMatrix sum) {
        for (int r = 0; r < sum.getDimension1Size(); r++) {
            for (int c = 0; c < sum.getDimension2Size(); c++) {
                sum.add(r, c, update.get(r, c));
            }
        }
    }

    @Override
    public Tensor[] merge(Tensor[][] gradients, int size) {
        Tensor[] sum = getEmptyCopy();
        for (int g = 0; g < size; g++) {
            for (int t = 0; t < sum.length; t++) {
                sum[t].intersectAndAddInPlace(gradients[g][t]);
            }
        }
        return sum;
    }

    @Override
    public ParametersProto serialize() {
        throw new UnsupportedOperationException("models are stored as Weights, in the run store's own format");
    }

    void writeThrough() {
        for (int t = 0; t < tensors.length; t++) {
            Matrix tensor = (Matrix) tensors[t];
            for (int r = 0; r < arrays[t].length; r++) {
                double[] row = arrays[t][r];
                for (int c = 0; c < row.length; c++) {
                    row[c] = tensor.get(r, c);
                }
            }
        }
    }
}
