package org.beambench.users;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.beambench.linalg.MatrixStack;

/**
 * The digital stages for several users. Behind an analog stage, or with none, the best precoders are E^H C for the
 * whitened channel E and a U x U matrix C. So each stage needs only the Gram G = E E^H, and the users receive G C.
 */
enum UserStage {
    /** No interference, and water-filled powers. */
    ZERO_FORCING,
    /** C = (G + U / SNR)^-1, scaled to the power limit. */
    REGULARISED,
    /** Weighted minimum mean squared error (Shi, Razaviyayn, Luo and He, 2011), from the better of the other two. */
    WMMSE;

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Optional<UserStage> named(String word) {
        return Arrays.stream(values())
                .filter(stage -> stage.word().equals(word))
                .findFirst();
    }

    /**
     * C[k] at the power limit, or zero where G[k] is.
     *
     * @param grams only their upper triangles are read
     * @param snr SNR / U
     */
    MatrixStack mixing(MatrixStack grams, double snr) {
        MatrixStack mixing = new MatrixStack(grams.count(), grams.rows(), grams.rows());
        Subcarrier users = new Subcarrier(grams.rows(), snr);
        for (int k = 0; k < grams.count(); k++) {
            users.load(grams, k);
            switch (this) {
                case ZERO_FORCING -> users.zeroForce();
                case REGULARISED -> users.regularise();
                case WMMSE -> Wmmse.solve(users);
            }
            users.mixing.store(mixing, k, Math.sqrt(snr));
        }
        return mixing;
    }
}
