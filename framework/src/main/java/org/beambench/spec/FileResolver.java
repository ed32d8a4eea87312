package org.beambench.spec;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beambench.Trainer;
import org.beambench.engine.script.DeclaredInputs;
import org.beambench.io.InputFiles;
import org.beambench.io.channel.FileChannels;
import org.beambench.io.precoder.PrecoderFile;
import org.beambench.record.job.Choice;
import org.beambench.record.job.InputFile;
import org.beambench.record.job.Script;
import org.beambench.record.run.Run;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;

/** What a spec names outside itself: files of channels or precoders, scripts, and logged runs. */
final class FileResolver {

    private final SpecLoader.Inputs inputs;
    private final Node.Mapping block;
    private final ChannelsResolver channels;
    private final Set<String> notices = new LinkedHashSet<>();
    private final Map<List<Node>, DeclaredInputs> declared = new HashMap<>();

    FileResolver(Node.Mapping block, SpecLoader.Inputs inputs) {
        this.inputs = inputs;
        this.block = block;
        this.channels = new ChannelsResolver(block, inputs.files(), notices);
    }

    /** A resolver of the same files, whose notices this one does not repeat. */
    FileResolver silent() {
        return new FileResolver(block, inputs);
    }

    ChannelsResolver channels() {
        return channels;
    }

    /** How the inputs were understood, for the user to check. */
    Set<String> notices() {
        return notices;
    }

    /** A series' script is resolved at each point, and its globs only once. */
    Script registerScript(Node path, @Nullable String function, List<Node> given) {
        DeclaredInputs all = declared.computeIfAbsent(given, this::declare);
        try {
            return inputs.scripts().register(Path.of(Scalars.text(path, "script")), function, all);
        } catch (BadInputException e) {
            throw path.error(String.valueOf(e.getMessage()));
        }
    }

    /**
     * A channel model or a measure that is a script. All its keys but {@code script} and {@code inputs} are options.
     */
    Choice scripted(@Nullable String name, String function, Node.Mapping block) {
        Node inputs = block.get("inputs");
        Script script = registerScript(
                Objects.requireNonNull(block.get("script")),
                function,
                inputs instanceof Node.Sequence list
                        ? list.items()
                        : Stream.ofNullable(inputs).toList());
        return new Choice(
                Objects.requireNonNullElse(name, script.entry()),
                FreeSettings.of(block.without("script", "inputs")),
                script);
    }

    List<String> architectures(Script script) {
        return inputs.scripts().architectures(script);
    }

    private DeclaredInputs declare(List<Node> given) {
        DeclaredInputs all = DeclaredInputs.NONE;
        for (Node input : given.stream().filter(one -> !one.blank()).toList()) {
            String entry = Scalars.text(input, "an input");
            try {
                all = all.and(
                        entry, inputs.scripts().conditions().environment(), text -> notices.add("warning: " + text));
            } catch (BadInputException e) {
                throw input.error(String.valueOf(e.getMessage()));
            }
        }
        return all;
    }

    /** Whether a script has a training function; empty if it could not be loaded. */
    Optional<Boolean> trains(Script script) {
        return inputs.scripts().trains(script);
    }

    InputFile registerPrecoders(Node path) {
        InputFile file = register(inputs.files(), path);
        if (!precoders(file).ignored().isEmpty()) {
            notices.add(file.name() + " also holds "
                    + String.join(", ", precoders(file).ignored()) + ", which no hardware " + "here reads.");
        }
        if (!precoders(file).namesItsChannels()) {
            notices.add(file.name() + " has no " + FileChannels.CHANNEL_HASH + ", so only its shape is checked against"
                    + " these channels.");
        }
        return file;
    }

    Set<Trainer.Input> trainingIgnores(Script script) {
        return inputs.scripts().trainingIgnores(script);
    }

    static InputFile register(InputFiles files, Node path) {
        try {
            return files.register(Path.of(Scalars.text(path, "the file")));
        } catch (BadInputException e) {
            throw path.error(String.valueOf(e.getMessage()));
        }
    }

    PrecoderFile precoders(InputFile file) {
        return inputs.files().precoders(file, inputs.parts().controls());
    }

    /** The finished training that a run is, or that it used. */
    Run training(Node id) {
        Run run;
        try {
            run = inputs.trainings().apply(Scalars.text(id, "model"));
        } catch (BadInputException e) {
            throw id.error(String.valueOf(e.getMessage()));
        }
        if (run.kind() != Run.Kind.TRAINING || !run.finished()) {
            throw id.error("run " + run.id() + " (" + run.name() + ") has no trained model");
        }
        Objects.requireNonNull(run.job()).files().stream()
                .filter(file -> !inputs.files().has(file))
                .forEach(file -> notices.add("warning: run " + run.id() + " was trained on " + file.name()
                        + ", which is not here, so only \"beambench audit\" can "
                        + "tell whether it has met a test channel"));
        return run;
    }
}
