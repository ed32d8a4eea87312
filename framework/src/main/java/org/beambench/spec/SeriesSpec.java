package org.beambench.spec;

import java.util.List;
import java.util.Objects;
import org.beambench.Target;
import org.beambench.record.experiment.Style;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one series.
 *
 * @param trainedOn scenario, channel_model, channels or hardware, for its training alone
 * @param model the series or the logged run whose model it uses, so that it trains none
 */
record SeriesSpec(
        @Nullable String algorithm,
        Node.Mapping options,
        @Nullable Node script,
        List<Node> inputs,
        @Nullable Node precoders,
        @Nullable Node architecture,
        @Nullable Node digital,
        Target.@Nullable Scaling target,
        Node.Mapping channelModel,
        Node.Mapping scenario,
        Node.Mapping hardware,
        Node.Mapping test,
        Node.Mapping training,
        Node.Mapping trainedOn,
        @Nullable Node model,
        Node.Mapping tune,
        @Nullable Integer tuneSample,
        @Nullable Node tuneBy,
        @Nullable String label,
        @Nullable String color,
        Style.@Nullable Marker marker,
        boolean dashed,
        @Nullable String note) {

    Style style(String id) {
        return new Style(
                Objects.requireNonNullElse(label, id) + (precoders == null ? "" : " (external)"),
                color,
                marker,
                dashed,
                note);
    }
}
