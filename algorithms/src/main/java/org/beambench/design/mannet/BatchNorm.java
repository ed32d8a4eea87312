package org.beambench.design.mannet;

import java.util.Arrays;
import java.util.Map;
import org.beambench.Weights;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Flops;
import org.jspecify.annotations.Nullable;

/** Batch normalisation of each element, as PyTorch defines it, with the released code's momentum. */
final class BatchNorm {
    private static final double EPSILON = 1e-5;
    private static final double MOMENTUM = 0.2;

    private final double[][] gain;
    private final double[][] bias;
    private final double[][] mean;
    private final double[][] variance;

    private BatchNorm(double[][] gain, double[][] bias, double[][] mean, double[][] variance) {
        this.gain = gain;
        this.bias = bias;
        this.mean = mean;
        this.variance = variance;
    }

    static BatchNorm untrained(int parts, int antennas) {
        BatchNorm norm = new BatchNorm(
                new double[parts][antennas],
                new double[parts][antennas],
                new double[parts][antennas],
                new double[parts][antennas]);
        for (int p = 0; p < parts; p++) {
            Arrays.fill(norm.gain[p], 1);
            Arrays.fill(norm.variance[p], 1);
        }
        return norm;
    }

    static @Nullable BatchNorm read(Weights weights, String prefix) {
        if (!weights.has(prefix + "gain")) {
            return null;
        }
        return new BatchNorm(
                weights.get(prefix + "gain"),
                weights.get(prefix + "bias"),
                weights.get(prefix + "mean"),
                weights.get(prefix + "variance"));
    }

    void write(Map<String, double[][]> tensors, String prefix) {
        tensors.put(prefix + "gain", gain);
        tensors.put(prefix + "bias", bias);
        tensors.put(prefix + "mean", mean);
        tensors.put(prefix + "variance", variance);
    }

    double[][] gain() {
        return gain;
    }

    double[][] bias() {
        return bias;
    }

    /** Normalises one input in place, by the running statistics. */
    void infer(ComplexMatrix values) {
        for (int p = 0; p < gain.length; p++) {
            double[] x = values.part(p);
            for (int i = 0; i < x.length; i++) {
                x[i] = (x[i] - mean[p][i]) / Math.sqrt(variance[p][i] + EPSILON) * gain[p][i] + bias[p][i];
            }
        }
        Flops.add(6L * gain.length * gain[0].length);
    }

    /** The buffers of one forward and backward pass over a batch. */
    final class Pass {
        private final double[][][] standardised;
        private final double[][] inverseDeviation = new double[gain.length][gain[0].length];
        private final double[] first = new double[gain[0].length];
        private final double[] second = new double[gain[0].length];

        Pass(int capacity) {
            standardised = new double[capacity][gain.length][gain[0].length];
        }

        /** Normalises a batch in place by its own statistics, and updates the running ones. */
        void forward(ComplexMatrix[] batch, int size) {
            for (int p = 0; p < gain.length; p++) {
                moments(batch, size, p);
                for (int i = 0; i < first.length; i++) {
                    inverseDeviation[p][i] = 1 / Math.sqrt(second[i] / size + EPSILON);
                    if (size > 1) {
                        mean[p][i] += MOMENTUM * (first[i] - mean[p][i]);
                        variance[p][i] += MOMENTUM * (second[i] / (size - 1) - variance[p][i]);
                    }
                }
                for (int b = 0; b < size; b++) {
                    double[] x = batch[b].part(p);
                    double[] z = standardised[b][p];
                    for (int i = 0; i < x.length; i++) {
                        z[i] = (x[i] - first[i]) * inverseDeviation[p][i];
                        x[i] = z[i] * gain[p][i] + bias[p][i];
                    }
                }
            }
        }

        /** Leaves the batch's mean in {@code first} and its summed squared deviations in {@code second}. */
        private void moments(ComplexMatrix[] batch, int size, int part) {
            Arrays.fill(first, 0);
            Arrays.fill(second, 0);
            for (int b = 0; b < size; b++) {
                double[] x = batch[b].part(part);
                for (int i = 0; i < x.length; i++) {
                    first[i] += x[i] / size;
                }
            }
            for (int b = 0; b < size; b++) {
                double[] x = batch[b].part(part);
                for (int i = 0; i < x.length; i++) {
                    second[i] += (x[i] - first[i]) * (x[i] - first[i]);
                }
            }
        }

        /**
         * Turns gradients at the output into gradients at the input, in place: with z the standardised input, dx = gain
         * / deviation (dy - mean(dy) - z mean(dy z)).
         */
        void backward(ComplexMatrix[] gradients, int size, double[][] gainGradient, double[][] biasGradient) {
            for (int p = 0; p < gain.length; p++) {
                double[] byGain = gainGradient[p];
                double[] byBias = biasGradient[p];
                for (int b = 0; b < size; b++) {
                    double[] g = gradients[b].part(p);
                    double[] z = standardised[b][p];
                    for (int i = 0; i < g.length; i++) {
                        byGain[i] += g[i] * z[i];
                        byBias[i] += g[i];
                    }
                }
                for (int b = 0; b < size; b++) {
                    double[] g = gradients[b].part(p);
                    double[] z = standardised[b][p];
                    for (int i = 0; i < g.length; i++) {
                        g[i] = gain[p][i] * inverseDeviation[p][i] * (g[i] - (byBias[i] + z[i] * byGain[i]) / size);
                    }
                }
            }
        }
    }
}
