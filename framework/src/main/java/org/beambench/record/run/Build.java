package org.beambench.record.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/**
 * The product's code, as the build recorded it.
 *
 * @param version the release
 * @param fingerprint a hash of the sources that a run depends on, or empty for a run that computes nothing
 * @param commit the git commit, or empty if it was not built in a checkout
 * @param dirty whether the sources differed from that commit
 */
public record Build(String version, String fingerprint, String commit, boolean dirty) {
    private static final Build CURRENT = load();

    public static Build current() {
        return CURRENT;
    }

    private static Build load() {
        Properties values = new Properties();
        try (InputStream in = Build.class.getResourceAsStream("build.properties")) {
            values.load(Objects.requireNonNull(in, "build.properties is missing; build with Maven"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Build(
                values.getProperty("version", ""),
                "",
                values.getProperty("commit", ""),
                Boolean.parseBoolean(values.getProperty("dirty")));
    }

    /** The version and the commit, in a few words. */
    public String describe() {
        String source =
                commit.isEmpty() ? "no commit known" : "commit " + commit.substring(0, Math.min(12, commit.length()));
        return version + ", " + source + (dirty ? " with uncommitted changes" : "");
    }

    public Build withFingerprint(String hash) {
        return new Build(version, hash, commit, dirty);
    }
}
