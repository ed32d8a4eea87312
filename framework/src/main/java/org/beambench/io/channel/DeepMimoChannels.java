package org.beambench.io.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beambench.channel.Band;
import org.beambench.channel.Channel;
import org.beambench.channel.PlanarArray;
import org.beambench.channel.Ray;
import org.beambench.record.job.Scenario;
import org.beambench.support.error.BadInputException;

/**
 * The channels that DeepMIMO 4 builds from its paths, with its default antennas and all K subcarriers.
 *
 * <p>H[k] is the sum over paths of sqrt(power / K) exp(j phase) exp(-j 2 pi delay k BW / K) a_r a_t^T, for k from 0.
 * The steering vectors have entries of modulus 1, and are the same on all subcarriers.
 */
record DeepMimoChannels(PathChannels paths) implements RawChannels {
    /** DeepMIMO's default for {@code num_paths}. */
    private static final int PATHS_USED = 25;

    /** Squint would turn an array's last antenna by 45 degrees at the band's edge. */
    private static final double NOTABLE_SQUINT = 0.5;

    @Override
    public int count() {
        return paths.count();
    }

    @Override
    public int label(int place) {
        return paths.label(place);
    }

    @Override
    public Optional<FileChannels.Sizes> sizes() {
        return Optional.empty();
    }

    @Override
    public Channel channel(int place, Scenario scenario, double factor) {
        Band band = scenario.band();
        return paths.build(
                inTime(paths.rays().get(place), band),
                scenario,
                factor / Math.sqrt(band.subcarriers()),
                band.frequencyHz(0),
                false);
    }

    /** Those of a receiver's first paths that arrive within one OFDM symbol. */
    private static List<Ray> inTime(List<Ray> rays, Band band) {
        double sampleSeconds = 1 / band.bandwidthHz();
        return rays.stream()
                .limit(PATHS_USED)
                .filter(ray -> ray.delaySeconds() / sampleSeconds < band.subcarriers())
                .toList();
    }

    @Override
    public String describe() {
        return paths.describe() + " and no beam squint, as DeepMIMO builds them";
    }

    @Override
    public List<String> warnings(Scenario scenario) {
        Band band = scenario.band();
        long all = 0;
        long first = 0;
        long used = 0;
        for (List<Ray> rays : paths.rays()) {
            all += rays.size();
            first += Math.min(rays.size(), PATHS_USED);
            used += inTime(rays, band).size();
        }
        String late = " arrive after the OFDM symbol of " + (float) (1e9 / band.spacingHz())
                + " ns, so they are left out, as in DeepMIMO; more subcarriers or a lower bandwidth_hz lengthen it";
        if (used == 0 && first > 0) {
            throw new BadInputException("all its paths" + late);
        }
        List<String> warnings = new ArrayList<>(paths.warnings(scenario));
        if (used < first) {
            warnings.add(first - used + " of " + all + " paths" + late);
        }
        if (first < all) {
            warnings.add(all - first + " of " + all + " paths are left out, since DeepMIMO uses each receiver's first "
                    + PATHS_USED);
        }
        PlanarArray tx = scenario.txArray();
        if ((Math.max(tx.horizontal(), tx.vertical()) - 1) * band.bandwidthHz() / band.carrierHz() > NOTABLE_SQUINT) {
            warnings.add("the channels have no beam squint, as in DeepMIMO, although a real " + tx
                    + " array would squint over this band; delays that are set to cancel squint therefore do harm");
        }
        return warnings;
    }
}
