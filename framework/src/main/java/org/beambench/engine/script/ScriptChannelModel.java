package org.beambench.engine.script;

import java.util.List;
import java.util.Objects;
import org.beambench.ChannelModel;
import org.beambench.RandomStream;
import org.beambench.channel.Channel;
import org.beambench.channel.Geometry;
import org.beambench.linalg.WideStack;
import org.beambench.record.job.Script;
import org.beambench.record.job.Settings;
import org.beambench.record.run.Attachments;

/** A script's function {@code draw} as a channel model. Many runs share a channel, so what it prints is not logged. */
public final class ScriptChannelModel implements ChannelModel<Settings> {

    private final ScriptHost host;

    public ScriptChannelModel(Scripts scripts, Script script) {
        this.host = scripts.host(script);
    }

    @Override
    public String name() {
        return host.surveyed().script().entry();
    }

    @Override
    public String summary() {
        return name();
    }

    @Override
    public Settings defaults() {
        return Settings.none();
    }

    @Override
    public Channel draw(Geometry geometry, Settings options, RandomStream random) {
        ScriptCalls calls = new ScriptCalls(host, ScriptCalls.Context.of(options));
        ScriptCalls.Call call = new ScriptCalls.Call(
                Script.DRAW,
                ScriptCalls.pose(calls.context, geometry, null, random),
                geometry.band(),
                null,
                List.of(),
                List.of(),
                false);
        int subcarriers = geometry.band().subcarriers();
        int rx = geometry.rx().size();
        int tx = geometry.tx().size();
        return host.withWorker(null, session -> {
            Tensor h = Objects.requireNonNull(
                    calls.call(session, call, () -> false).arrays().get("h"));
            h.requireShape(List.of(subcarriers, rx, tx), List.of("K", "Nr", "Nt"), Language.of(name()));
            return new Channel(
                    WideStack.ofAdjoints(subcarriers, k -> h.matrix(k, rx, tx).adjoint()), geometry.tx(), null);
        });
    }

    /** Its sources, and all that it has loaded for any run so far. */
    public Attachments sources() {
        return new ScriptCalls(host, ScriptCalls.Context.of(Settings.none())).attachments("", host.loadedByAny, true);
    }
}
