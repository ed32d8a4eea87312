package org.beambench.users;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.Algorithm;
import org.beambench.AnalogStage;
import org.beambench.Design;
import org.beambench.DigitalStage;
import org.beambench.Dimensions;
import org.beambench.Goal;
import org.beambench.InvalidSettingException;
import org.beambench.Objective;
import org.beambench.Precoders;
import org.beambench.Problem;
import org.beambench.Quantity;
import org.beambench.Transceiver;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Propagation;
import org.beambench.channel.Ray;
import org.beambench.linalg.ComplexMatrix;
import org.beambench.linalg.Log2Sum;
import org.beambench.linalg.MatrixStack;
import org.beambench.linalg.WideStack;
import org.jspecify.annotations.Nullable;

/**
 * The sum of the rates of users who are the rows of H[k], with a stream each. Each treats the others' streams as noise:
 * with p = SNR / U, user u has log2(1 + p |h_u f_u|² / (1 + p times the sum of |h_u f_v|² over the others)).
 */
public final class SumRate implements Objective<SumRate.Options> {
    /** How the fully digital regularised precoder is scaled before a design factorises it. */
    public enum UserTarget {
        /** Each user's column has unit norm, so that all users count alike in the fit. */
        UNIT_COLUMNS,
        /** As it would be sent. Weak users have the longest columns, and so dominate the fit. */
        AS_SENT
    }

    /**
     * The objective's options.
     *
     * @param users the number of users, U, or null for as many as the channel has rows
     * @param userTarget how the columns of the target are scaled, for designs that factorise one
     */
    public record Options(@Nullable Integer users, @Nullable UserTarget userTarget) {
        /** With the default target. */
        public Options(@Nullable Integer users) {
            this(users, UserTarget.UNIT_COLUMNS);
        }

        /** Checks the range. */
        public Options {
            InvalidSettingException.requireBetween("users", Objects.requireNonNullElse(users, 1), 1, 1024);
        }
    }

    /** The lowest of the users' rates, each a mean over the band. */
    public static final Quantity WEAKEST =
            Quantity.of("se_weakest", "Weakest user's rate (bit/s/Hz)", Quantity.Better.HIGHER);

    @Override
    public String name() {
        return "sum-rate";
    }

    @Override
    public String summary() {
        return "Sum rate of several users with one antenna each";
    }

    @Override
    public Options defaults() {
        return new Options(null);
    }

    @Override
    public String label() {
        return "Sum rate (bit/s/Hz)";
    }

    @Override
    public boolean oneLink() {
        return false;
    }

    @Override
    public List<String> digitalStages() {
        return Stream.concat(Arrays.stream(UserStage.values()).map(UserStage::word), Stream.of(DigitalStage.OWN.word()))
                .toList();
    }

    @Override
    public Optional<Goal> goal(String stage) {
        return goal(stage, defaults());
    }

    @Override
    public Optional<Goal> goal(String stage, Options options) {
        // Runs that were stored before there was a choice have no value, and must rerun with the target that they had.
        return Optional.of(new UsersGoal(
                UserStage.named(stage).orElse(UserStage.ZERO_FORCING),
                Objects.requireNonNullElse(options.userTarget, UserTarget.AS_SENT)));
    }

    @Override
    public Set<Algorithm.Input> targetDependsOn() {
        return Set.of(Algorithm.Input.SNR);
    }

    @Override
    public OptionalInt streams(int rxAntennas, Options options) {
        return OptionalInt.of(Objects.requireNonNullElse(options.users, rxAntennas));
    }

    @Override
    public Optional<String> decline(Dimensions size, Options options) {
        int users = streams(size.rxAntennas(), options).orElseThrow();
        return size.streams() == users && size.rxAntennas() == users
                ? Optional.empty()
                : Optional.of(users + " users need as many streams and rx_antennas, not " + size.streams() + " and "
                        + size.rxAntennas());
    }

    /** Each user has paths of their own. The channel lists them all, for designs that steer to paths. */
    @Override
    public Channel draw(Geometry geometry, Function<Geometry, Channel> model) {
        Geometry one = new Geometry(geometry.tx(), new PlanarArray(1, 1), geometry.band());
        List<Channel> users = Stream.generate(() -> model.apply(one).at(one))
                .limit(geometry.rx().size())
                .toList();
        ComplexMatrix adjoint = new ComplexMatrix(geometry.tx().size(), users.size());
        WideStack matrices = WideStack.ofAdjoints(geometry.band().subcarriers(), k -> {
            IntStream.range(0, users.size())
                    .forEach(user -> adjoint.assignColumn(
                            user, users.get(user).matrices().adjointOf(k), 0));
            return adjoint;
        });
        List<Ray> rays = users.stream()
                .flatMap(user -> user.propagation().stream())
                .flatMap(paths -> paths.rays().stream())
                .toList();
        return new Channel(
                matrices,
                geometry.tx(),
                users.get(0)
                        .propagation()
                        .map(paths ->
                                new Propagation(geometry.tx(), geometry.rx(), geometry.band(), rays, paths.squint()))
                        .orElse(null));
    }

    /** A fully digital design is whole already. */
    @Override
    public Transceiver complete(Problem seen, Design design, String stage, Options options) {
        UserStage named = UserStage.named(stage).orElse(null);
        if (named == null || design.analog().isEmpty()) {
            return new Transceiver(DigitalStage.OWN.complete(seen, design), null);
        }
        AnalogStage analog = design.response().orElseThrow();
        MatrixStack whitening = analog.whitening(seen.dimensions().subcarriers());
        MatrixStack whitened = analog.effective(seen.channel()).times(whitening);
        MatrixStack adjoint = whitened.adjoint();
        MatrixStack coordinates = adjoint.times(named.mixing(whitened.times(adjoint), seen.snrPerStream()));
        return new Transceiver(analog.followedBy(whitening.times(atPowerLimit(coordinates))), null);
    }

    /** Where no user can be reached, any direction is as good as another. */
    private static MatrixStack atPowerLimit(MatrixStack coordinates) {
        double[] factors = coordinates.squaredNorms();
        for (int k = 0; k < factors.length; k++) {
            if (factors[k] < Double.MIN_NORMAL) {
                coordinates.set(k, 0, 0, 1, 0);
                factors[k] = 1;
            }
            factors[k] = Math.sqrt(coordinates.columns() / factors[k]);
        }
        coordinates.scale(factors);
        return coordinates;
    }

    /** Each user's rate, as a mean over the band. */
    private static double[] rates(Problem truth, Precoders precoders) {
        MatrixStack received = precoders.received(truth.channel());
        double[] rates = new double[received.rows()];
        for (int user = 0; user < rates.length; user++) {
            Log2Sum rate = new Log2Sum();
            for (int k = 0; k < received.count(); k++) {
                double disturbance = 1 / truth.snrPerStream();
                double signal = 0;
                for (int stream = 0; stream < rates.length; stream++) {
                    double power = received.re(k, user, stream) * received.re(k, user, stream)
                            + received.im(k, user, stream) * received.im(k, user, stream);
                    signal += stream == user ? power : 0;
                    disturbance += stream == user ? 0 : power;
                }
                rate.add(1 + signal / disturbance);
            }
            rates[user] = rate.value() / received.count();
        }
        return rates;
    }

    private static double sum(double[] rates) {
        return Arrays.stream(rates).reduce(0, Double::sum);
    }

    @Override
    public double score(Problem truth, Transceiver transceiver, Options options) {
        return sum(rates(truth, transceiver.precoders()));
    }

    /** The same digital stage with no analog one. It is no bound, so a share of it may pass 100%. */
    @Override
    public double reference(Problem truth, Options options) {
        return sum(rates(truth, truth.goal().fullyDigital(truth)));
    }

    @Override
    public Map<String, Double> details(Problem truth, Transceiver transceiver, Options options) {
        double[] rates = rates(truth, transceiver.precoders());
        Map<String, Double> details = new LinkedHashMap<>();
        details.put(WEAKEST.key(), Arrays.stream(rates).min().orElseThrow());
        IntStream.range(0, rates.length).forEach(user -> details.put("se_user_" + (user + 1), rates[user]));
        return details;
    }

    @Override
    public List<Quantity> shownDetails() {
        return List.of(WEAKEST);
    }
}
