package org.beambench.record.logged;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.run.ChannelTable;
import org.beambench.support.text.Csv;
import org.beambench.support.text.Json;

/** Every channel's results of an experiment, as CSV with one value a line. */
public final class LongTable {
    private LongTable() {}

    /** Writes it run by run, and returns the number of values. */
    public static long write(LoggedExperiment logged, OutputStream out) throws IOException {
        out.write(new Csv(List.of("series", "x", "panel", "run_id", "channel", "channel_hash", "metric", "value"))
                .bytes());
        long count = 0;
        for (LoggedExperiment.Point point : logged.points()) {
            if (point.run().finished() && point.run().setup().isPresent()) {
                Experiment.Series series = logged.experiment().series(point.series());
                String panel = Optional.ofNullable(series.panel())
                        .map(one -> Json.number(one.value()))
                        .orElse("");
                ChannelTable table = logged.logged().store().artifacts().channels(point.run());
                for (int position = 0; position < table.size(); position++) {
                    ChannelTable.Row row = table.row(position);
                    for (int c = 0; c < table.columns().size(); c++, count++) {
                        out.write(new Csv(List.of(
                                        series.written(),
                                        Json.number(point.x()),
                                        panel,
                                        point.run().id(),
                                        Integer.toString(row.channel()),
                                        row.hash(),
                                        table.columns().get(c),
                                        Json.number(row.values().get(c))))
                                .bytes());
                    }
                }
            }
        }
        return count;
    }
}
