package org.beambench.engine.compute;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beambench.record.job.Setup;
import org.beambench.record.run.ChannelTable;

/** Turns the values that a job reads off each of a work item's channels into the work item's result. */
final class ChannelRows {
    private ChannelRows() {}

    /**
     * Works through the channels.
     *
     * @param values gives one channel's, by column
     */
    static WorkItem.Result of(
            Setup setup, WorkItem item, Resources resources, Function<Designer.Attempt, Map<String, Double>> values) {
        Designer designer =
                new Designer(setup, resources, item.weights(), item.job().timed());
        ChannelSet channels = designer.channels();
        List<ChannelTable> parts = IntStream.range(item.from(), item.to())
                .mapToObj(position -> designer.onChannel(position, attempt -> {
                    Map<String, Double> row = values.apply(attempt);
                    row.forEach((column, value) -> {
                        if (!Double.isFinite(value)) {
                            throw new IllegalStateException("its " + column + " is " + value);
                        }
                    });
                    String hash = resources
                            .hashes()
                            .of(channels, position, attempt.instance().truth()::channel);
                    return ChannelTable.of(
                            List.copyOf(row.keySet()),
                            List.of(new ChannelTable.Row(channels.label(position), hash, List.copyOf(row.values()))));
                }))
                .toList();
        return new WorkItem.Result(
                ChannelTable.concat(parts),
                List.of(),
                null,
                designer.notes(),
                Stream.concat(designer.caveats().stream(), ChannelTable.leftOut(parts))
                        .toList(),
                designer.attachments(item.from() == 0));
    }
}
