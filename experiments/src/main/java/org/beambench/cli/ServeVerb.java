package org.beambench.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.beambench.engine.compute.Resources;
import org.beambench.engine.script.ArrayFolder;
import org.beambench.record.job.ProblemSet;
import org.beambench.support.error.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code serve}: answers the Python package's tasks, one request after the other, until {@link Client} ends it. */
@Command(name = "serve", hidden = true, header = "Answer the Python package's requests.")
final class ServeVerb extends Verb {
    private enum Operation {
        OPEN,
        CHANNELS,
        DESIGN,
        EVALUATE
    }

    /**
     * One call of the client's.
     *
     * @param task the client's number for the task
     * @param closed the numbers of tasks that the client no longer has
     * @param source to open, the task's spec
     * @param environment to open, the client's variables as they were when it made the task
     * @param held to open again in a new JVM, how many channels of each set the client was given
     * @param name the set of channels, or the design
     * @param count how many channels; null for as many as the spec says
     * @param seen whether estimates are wanted, or given
     */
    private record Request(
            Operation operation,
            int task,
            List<Integer> closed,
            ServedTask.@Nullable Source source,
            @Nullable Map<String, String> environment,
            @Nullable Map<String, Integer> held,
            @Nullable String name,
            @Nullable Integer count,
            boolean seen,
            List<ArrayFolder.Entry> arrays) {}

    @Mixin
    private final PluginOption plugins = new PluginOption();

    @Mixin
    private final ScriptTimeout timeout = new ScriptTimeout();

    @Mixin
    private final ThreadsOption threads = new ThreadsOption();

    private final Map<Integer, ServedTask> tasks = new HashMap<>();

    @Override
    int run() {
        if (!Client.attached()) {
            throw new BadInputException("only the Python package uses this verb");
        }
        int threadCount = threads.count();
        ArrayFolder folder = new ArrayFolder();
        Runtime.getRuntime().addShutdownHook(new Thread(folder::close));
        Client.reply(out(), Map.of("status", 0, "folder", folder.path().toString()));
        while (true) {
            Request request = Client.next(Request.class);
            Map<String, Object> answer = new HashMap<>();
            int status = statusOf(() -> {
                request.closed.stream()
                        .flatMap(number -> Stream.ofNullable(tasks.remove(number)))
                        .forEach(task -> release(task.resources));
                answer.putAll(
                        request.operation == Operation.OPEN
                                ? open(request, folder.path(), threadCount)
                                : compute(request, folder.call(request.arrays)));
                return 0;
            });
            answer.put("status", status);
            Client.reply(out(), answer);
        }
    }

    /** Each task has resources of its own, so that it sees the files as they are when it is opened. */
    private Map<String, Object> open(Request request, Path folder, int threadCount) {
        Resources resources = resources(plugins.jars(), timeout, Objects.requireNonNull(request.environment));
        try {
            ServedTask task =
                    new ServedTask(this, resources, Objects.requireNonNull(request.source), folder, threadCount);
            Objects.requireNonNull(request.held).forEach((use, count) -> task.open.expect(task.problems(use), count));
            Map<String, Object> answer = Map.of("identity", task.identity(), "posed", task.open.problem());
            tasks.put(request.task, task);
            return answer;
        } catch (RuntimeException e) {
            release(resources);
            throw e;
        }
    }

    private Map<String, Object> compute(Request request, ArrayFolder.Call call) {
        ServedTask task = Objects.requireNonNull(tasks.get(request.task));
        if (request.operation == Operation.CHANNELS) {
            String use = Objects.requireNonNull(request.name);
            ProblemSet problems = task.problems(use);
            int count =
                    Objects.requireNonNullElse(request.count, problems.sample().channels());
            task.open.channels(problems, count, request.seen, call);
            task.open.expect(problems, count);
        } else if (request.operation == Operation.DESIGN) {
            task.open.design(task.designer(Objects.requireNonNull(request.name)), call, this::warn);
        } else {
            task.open.evaluate(call, request.seen, this::warn);
        }
        return Map.of("arrays", call.made());
    }
}
