package org.beambench.spec;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.beambench.InvalidSettingException;
import org.beambench.Target;
import org.beambench.record.experiment.Claim;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Plot;
import org.jspecify.annotations.Nullable;

/**
 * The top-level keys of a spec. Those that a series or a sweep can still change stay YAML until each point is resolved.
 */
record SpecFile(
        @Nullable String id,
        @Nullable String label,
        @Nullable String title,
        @Nullable String caption,
        Experiment.@Nullable Section section,
        @Nullable Integer order,
        List<String> also,
        Node.Mapping channelModel,
        @Nullable Node objective,
        Node.Mapping measures,
        Node.Mapping scenario,
        Node.Mapping hardware,
        Node.Mapping channels,
        Node.Mapping test,
        Node.Mapping validation,
        Node.Mapping training,
        Target.Scaling target,
        @Nullable Sweep sweep,
        @Nullable Sweep panels,
        Node.Mapping series,
        Plot plot,
        List<Claim> claims,
        Node.Mapping catalog,
        List<String> strongest,
        Node.Mapping quick) {

    SpecFile {
        if (id != null && !Experiment.ID.matcher(id).matches()) {
            throw new InvalidSettingException(
                    "id", "names the report's files, so it takes up to 64 lower-case letters, digits, - and _");
        }
    }

    Experiment.Heading heading(String name) {
        return new Experiment.Heading(
                Objects.requireNonNullElse(label, name),
                Objects.requireNonNullElse(title, ""),
                Objects.requireNonNullElse(caption, ""),
                Objects.requireNonNullElse(section, Experiment.Section.EXTRA),
                Objects.requireNonNullElse(order, 1000));
    }

    /** The keys of the sweep and of the panels. */
    List<String> sweptKeys() {
        return Stream.of(sweep, panels).filter(Objects::nonNull).map(Sweep::key).toList();
    }
}
