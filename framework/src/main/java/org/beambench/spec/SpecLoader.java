package org.beambench.spec;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beambench.Part;
import org.beambench.Trainer;
import org.beambench.engine.script.Scripts;
import org.beambench.io.InputFiles;
import org.beambench.record.experiment.Experiment;
import org.beambench.record.experiment.Spec;
import org.beambench.record.job.Setup;
import org.beambench.record.run.Run;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.beambench.support.text.LocalPaths;
import org.beambench.support.text.ShellWords;
import org.beambench.trial.Parts;

/**
 * Loads specs. Each is a stack of layers, the later winning: the registry's defaults, the specs that it extends, its
 * own file, its {@code quick} block if asked for, and {@code --set}.
 */
public final class SpecLoader {
    private static final int MAX_EXTENDS = 20;

    /** What a spec does not take over from the one that it extends. */
    private static final String[] NOT_INHERITED = {"id", "label", "section", "order", "claims", "also"};

    private final Registry registry;
    private final Inputs inputs;
    private final Set<Path> specFiles = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final SortedMap<String, String> paperClaims = new TreeMap<>();

    /**
     * What a spec can name.
     *
     * @param parts those built in, and those of plug-ins
     * @param files users' files
     * @param scripts users' scripts
     * @param declines says why a setup cannot be run, if it cannot
     * @param trainings gives the logged run with an id, or its model's run if it has one
     */
    public record Inputs(
            Parts parts,
            InputFiles files,
            Scripts scripts,
            Function<Setup, Optional<String>> declines,
            Function<String, Run> trainings) {

        /** Where there is no store. */
        public Inputs(Parts parts, InputFiles files, Scripts scripts, Function<Setup, Optional<String>> declines) {
            this(parts, files, scripts, declines, id -> {
                throw new BadInputException("there is no logged run " + id);
            });
        }
    }

    public SpecLoader(Registry registry, Inputs inputs) {
        this.registry = registry;
        this.inputs = inputs;
    }

    /** Whether a reference names a bundled experiment or a file. */
    public boolean knows(String reference) {
        return registry.ids().contains(reference) || Files.exists(Path.of(reference));
    }

    /** Whether a bundled experiment has this id, or a series in the catalog has. */
    public boolean bundles(String id) {
        return registry.ids().contains(id)
                || Yaml.parseFile(registry.defaults(), Registry.DEFAULTS)
                                .child("catalog")
                                .get(id)
                        != null;
    }

    /** Every bundled experiment's heading, by id, in the report's order. */
    public Map<String, Experiment.Heading> headings() {
        Map<String, Experiment.Heading> headings = new LinkedHashMap<>();
        registry.ids().stream()
                .map(id -> Map.entry(id, heading(id)))
                .sorted(Map.Entry.comparingByValue(Experiment.Heading.ORDER))
                .forEach(entry -> headings.put(entry.getKey(), entry.getValue()));
        return headings;
    }

    private Experiment.Heading heading(String id) {
        return Binder.bind(layers(SpecSource.find(id, registry, Path.of("")), false), SpecFile.class)
                .heading(id);
    }

    /**
     * Loads and checks all the given specs.
     *
     * @param references ids in the registry, or paths
     * @param overrides each {@code key=value}. One about a series applies to the specs that have that series, or adds
     *     it to all if none has.
     * @throws BadInputException at the first fault
     */
    public List<Spec> load(List<String> references, List<String> overrides, boolean quick) {
        List<Assignment> assignments = overrides.stream().map(Assignment::parse).toList();
        Map<SpecSource, Node.Mapping> trees = new LinkedHashMap<>();
        references.forEach(reference -> collect(SpecSource.find(reference, registry, Path.of("")), quick, trees));
        Set<String> known = new HashSet<>();
        trees.values()
                .forEach(tree -> known.addAll(tree.child("series").entries().keySet()));
        Map<String, Spec> specs = new LinkedHashMap<>();
        trees.forEach((source, tree) -> {
            List<Assignment> relevant = assignments.stream()
                    .filter(one -> one.series()
                            .filter(id ->
                                    known.contains(id) && tree.child("series").get(id) == null)
                            .isEmpty())
                    .toList();
            Spec spec = resolve(source, tree, relevant, quick);
            if (specs.put(spec.experiment().id(), spec) != null) {
                throw new BadInputException(source.name() + ": another spec has the id \""
                        + spec.experiment().id() + "\" too; set id in one");
            }
        });
        return List.copyOf(specs.values());
    }

    /** Adds a spec, and those that it says to run as well. */
    private void collect(SpecSource source, boolean quick, Map<SpecSource, Node.Mapping> trees) {
        Node.Mapping tree = layers(source, quick);
        Node also = tree.get("also");
        if (trees.putIfAbsent(source, tree.without("also")) == null && also != null) {
            for (Node other : also instanceof Node.Sequence list ? list.items() : List.of(also)) {
                collect(referredTo(other, "also", source), quick, trees);
            }
        }
    }

    private SpecSource referredTo(Node reference, String key, SpecSource from) {
        String text = Scalars.text(reference, key);
        try {
            return SpecSource.find(text, registry, from.folder());
        } catch (BadInputException e) {
            throw reference.error(String.valueOf(e.getMessage()));
        }
    }

    /**
     * Loads a spec that has no file.
     *
     * @param settings values by dotted key, each with the flag that it came from, and taken as text, not as YAML
     */
    public Spec assemble(String id, List<Setting> settings, List<String> overrides) {
        Node.Mapping tree = Yaml.parseFile(registry.defaults(), Registry.DEFAULTS);
        for (Setting setting : settings) {
            tree = tree.under(Node.Mapping.at(
                    List.of(setting.key.split("\\.", -1)), new Node.Scalar(setting.flag, setting.value)));
        }
        return resolve(
                new SpecSource(id + ".yaml", "", null, false),
                tree,
                overrides.stream().map(Assignment::parse).toList(),
                false);
    }

    /**
     * One value of an assembled spec.
     *
     * @param flag what errors blame
     * @param key its dotted key
     * @param value its text
     */
    public record Setting(String flag, String key, String value) {}

    private Spec resolve(SpecSource source, Node.Mapping layers, List<Assignment> assignments, boolean quick) {
        Node.Mapping tree = layers;
        StringBuilder command =
                new StringBuilder("beambench run " + ShellWords.quote(source.reference()) + (quick ? " --quick" : ""));
        for (Assignment assignment : assignments) {
            tree = Layers.lay(tree, assignment.layerOver(tree, this::takesAList));
            command.append(" --set ").append(ShellWords.quote(assignment.shown()));
        }
        Resolution resolution = resolution(
                source,
                tree,
                quick,
                assignments.stream().map(one -> String.join(".", one.path())).toList());
        Experiment experiment = resolution.experiment;
        if (!assignments.isEmpty() && !experiment.claims().isEmpty()) {
            experiment =
                    asWritten(source, layers, quick).map(experiment::overriding).orElse(experiment);
        }
        Node.Mapping resolved = resolution.tree.without("catalog", "strongest", "quick");
        // The resolved file has the overrides baked in, so a claim in it would be judged at settings not its own.
        resolved = quick || !assignments.isEmpty() ? resolved.without("claims") : resolved;
        return new Spec(
                experiment,
                LocalPaths.strip(source.text()),
                Yaml.write(SpecPaths.map(resolved, path -> LocalPaths.from(source.folder(), path))),
                command.toString(),
                resolution.notices,
                List.copyOf(specFiles));
    }

    private record Resolution(Node.Mapping tree, Experiment experiment, List<String> notices) {}

    private Resolution resolution(SpecSource source, Node.Mapping layers, boolean quick, List<String> overrides) {
        Node.Mapping tree = layers.get("id") == null
                ? layers.with("id", new Node.Scalar(source.name(), source.defaultId()))
                : layers;
        Binder.refuseUnknown(tree, Binder.keys(SpecFile.class));
        tree = Layers.withCatalogEntries(tree);
        FileResolver files = new FileResolver(tree.child("channels"), inputs);
        tree = files.channels()
                .withSizes(tree, node -> registry.has(node.origin().replaceFirst(":\\d+$", "")));
        ExperimentResolver resolver =
                new ExperimentResolver(tree, inputs.parts(), files, inputs.declines(), bundledSeries(source));
        Experiment experiment = resolver.resolve(quick, overrides, this::paperClaims);
        return new Resolution(
                resolver.withoutYieldingSizes(),
                experiment,
                Stream.of(warnings, files.notices(), resolver.notices())
                        .flatMap(Collection::stream)
                        .toList());
    }

    /** The label of each bundled experiment that has claims of the paper, by id. */
    private SortedMap<String, String> paperClaims() {
        if (paperClaims.isEmpty()) {
            for (String id : registry.ids()) {
                Node.Mapping own = Yaml.parseFile(registry.text(id).orElseThrow(), id + ".yaml");
                if (own.get("claims") != null && own.get("section") != null) {
                    Experiment.Heading heading = heading(id);
                    if (heading.section() != Experiment.Section.EXTRA) {
                        paperClaims.put(id, heading.label());
                    }
                }
            }
        }
        return paperClaims;
    }

    /** The ids in the catalog, and in the bundled spec that a spec is or extends. */
    private Set<String> bundledSeries(SpecSource source) {
        Node parent = source.file() == null && !source.inline()
                ? null
                : Yaml.parseFile(source.text(), source.name()).get("extends");
        if (parent != null) {
            return bundledSeries(referredTo(parent, "extends", source));
        }
        Node.Mapping tree = source.file() == null && registry.has(source.name())
                ? layers(source, false)
                : Yaml.parseFile(registry.defaults(), Registry.DEFAULTS);
        Set<String> ids = new HashSet<>(tree.child("catalog").entries().keySet());
        ids.addAll(tree.child("series").entries().keySet());
        return ids;
    }

    /** The experiment without overrides, unless the spec needs them to run at all. */
    private Optional<Experiment> asWritten(SpecSource source, Node.Mapping layers, boolean quick) {
        try {
            return Optional.of(resolution(source, layers, quick, List.of()).experiment);
        } catch (BadInputException incomplete) {
            return Optional.empty();
        }
    }

    private boolean takesAList(String key) {
        Parts parts = inputs.parts();
        Function<Record, Stream<String>> lists =
                options -> Arrays.stream(options.getClass().getRecordComponents())
                        .filter(setting -> setting.getType() == List.class)
                        .map(setting -> Json.key(setting.getName()));
        return Stream.of(
                        parts.trainers().values().stream().<Record>map(Trainer::defaults),
                        parts.hardware().all().stream().<Record>map(Part::defaults),
                        parts.objectives().all().stream().<Record>map(Part::defaults),
                        parts.channelModels().all().stream().<Record>map(Part::defaults))
                .flatMap(Function.identity())
                .flatMap(lists)
                .anyMatch(name -> key.endsWith("." + name));
    }

    private Node.Mapping layers(SpecSource source, boolean quick) {
        Node.Mapping tree = inherit(source, 0);
        return quick ? Layers.lay(tree, tree.child("quick")) : tree;
    }

    private Node.Mapping inherit(SpecSource source, int depth) {
        Optional.ofNullable(source.file()).ifPresent(specFiles::add);
        if (source.guessed()) {
            warnings.add("warning: " + source.fileName()
                    + " is not UTF-8, so it was read as Windows-1252; if a label comes out wrong, save it as UTF-8");
        }
        Node.Mapping own = SpecPaths.map(Yaml.parseFile(source.text(), source.name()), source.folder()::resolve);
        Binder.refuseUnknown(
                own,
                Stream.concat(Stream.of("extends"), Binder.keys(SpecFile.class).stream())
                        .toList());
        Node parent = own.get("extends");
        if (parent == null) {
            return Layers.lay(Yaml.parseFile(registry.defaults(), Registry.DEFAULTS), own);
        } else if (depth == MAX_EXTENDS) {
            throw parent.error("the specs extend each other in a circle");
        }
        SpecSource base = referredTo(parent, "extends", source);
        return Layers.lay(inherit(base, depth + 1).without(NOT_INHERITED), own.without("extends"));
    }
}
