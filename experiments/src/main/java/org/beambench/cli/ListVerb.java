package org.beambench.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beambench.Algorithm;
import org.beambench.Part;
import org.beambench.Trainer;
import org.beambench.catalog.Catalog;
import org.beambench.draw.Text;
import org.beambench.record.store.RunStore;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.beambench.trial.Parts;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code list}. */
@Command(name = "list", header = "List the bundled experiments, the parts that they can use, or the logged runs.")
final class ListVerb extends Verb {
    private enum Subject {
        EXPERIMENTS,
        ALGORITHMS,
        CHANNEL_MODELS,
        HARDWARE,
        OBJECTIVES,
        MEASURES,
        RUNS;

        @Override
        public String toString() {
            return Json.word(this);
        }
    }

    @CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "WHAT",
            description =
                    "experiments (the default), algorithms, channel-models, hardware, objectives, measures or runs.")
    private Subject subject = Subject.EXPERIMENTS;

    @Option(
            names = "--where",
            paramLabel = "KEY=VALUE",
            order = 1,
            description =
                    "Only the runs with this status, setting, measure or tags.KEY. Also != < <= > >=. Numbers take"
                            + " a spec's units, such as 100GHz. Repeatable.")
    private List<String> conditions = new ArrayList<>();

    @Option(
            names = "--columns",
            paramLabel = "LIST",
            split = ",",
            order = 2,
            description =
                    "The runs' columns, such as id,series,se,tags.paper. 'scenario.*' stands for all that start so.")
    private List<String> columns = new ArrayList<>();

    @Mixin
    private final Listing.FormatOption format = new Listing.FormatOption();

    @Mixin
    private final PluginOption plugins = new PluginOption();

    @Override
    int run() {
        if (subject != Subject.RUNS && !(conditions.isEmpty() && columns.isEmpty())) {
            throw new BadInputException("--where and --columns go with \"list runs\"");
        }
        Listing listing = switch (subject) {
            case EXPERIMENTS -> experiments();
            case ALGORITHMS -> algorithms();
            case CHANNEL_MODELS -> parts(plugins.load(this).parts().channelModels());
            case HARDWARE -> parts(plugins.load(this).parts().hardware());
            case OBJECTIVES -> parts(plugins.load(this).parts().objectives());
            case MEASURES -> parts(plugins.load(this).parts().measures());
            case RUNS -> runs();
        };
        listing.print(out(), format.value);
        return 0;
    }

    private Listing experiments() {
        Listing listing = new Listing("id", "section", "label", "title");
        loader(plugins.load(this))
                .headings()
                .forEach((id, heading) ->
                        listing.add(id, Json.word(heading.section()), heading.label(), Text.plain(heading.title())));
        return listing;
    }

    /** People get every option, those without a value too. Programs get the defaults as JSON. */
    private Listing parts(Catalog<? extends Part<?>> catalog) {
        Listing listing = new Listing("name", "summary", "options").wrapping();
        for (Part<?> part : catalog.all()) {
            JsonNode defaults = Json.treeWithNulls(part.defaults());
            listing.add(
                    part.name(),
                    Text.plain(part.summary()),
                    format.value != Listing.Format.TEXT
                            ? defaults.toString()
                            : defaults.properties().stream()
                                    .map(option -> option.getKey() + "="
                                            + (option.getValue().isNull() ? "unset" : option.getValue()))
                                    .collect(Collectors.joining(" ")));
        }
        return listing;
    }

    private Listing algorithms() {
        Parts parts = plugins.load(this).parts();
        Listing listing = new Listing(
                        "name",
                        "architecture",
                        "summary",
                        "digital",
                        "options",
                        "model",
                        "training",
                        "hardware",
                        "objectives")
                .forPeople(3);
        for (Algorithm<?> algorithm : parts.algorithms().all()) {
            listing.add(
                    algorithm.name(),
                    algorithm.hardware(),
                    algorithm.summary(),
                    Json.word(algorithm.digitalStage()),
                    Json.write(algorithm.defaults()),
                    algorithm.trainer().map(Trainer::name).orElse(""),
                    algorithm
                            .trainer()
                            .map(trainer -> Json.write(trainer.defaults()))
                            .orElse(""),
                    served(parts.hardware(), algorithm::declineHardware),
                    served(parts.objectives(), algorithm::declineObjective));
        }
        return listing;
    }

    private static <T extends Part<?>> String served(Catalog<T> catalog, Function<T, Optional<String>> decline) {
        return catalog.all().stream()
                .filter(part -> decline.apply(part).isEmpty())
                .map(Part::name)
                .collect(Collectors.joining(" "));
    }

    private Listing runs() {
        List<Condition> parsed = conditions.stream().map(Condition::parse).toList();
        if (!RunStore.exists(workspace)) {
            return RunTable.empty(columns);
        }
        try (RunStore store = RunStore.openToRead(workspace)) {
            return new RunTable(store, !conditions.isEmpty() || !columns.isEmpty()).select(parsed, columns, this::warn);
        }
    }
}
