package org.beambench.record.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import org.beambench.record.experiment.PointRuns;
import org.beambench.record.run.Metric;
import org.beambench.record.run.Provenance;
import org.beambench.record.run.Results;
import org.beambench.record.run.Run;
import org.beambench.support.error.BadInputException;
import org.beambench.support.text.Json;
import org.beambench.support.text.Sha256;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunStoreTest {
    @TempDir
    Path workspace;

    private static Run run() {
        return Run.begin("it's; DROP TABLE runs", "test", null, Sha256.of("key"), null, Provenance.withoutCode(), null);
    }

    private static Results results(double value) {
        return new Results(
                List.of(Metric.now("se", 0, value)),
                new TreeMap<>(Map.of("a.txt", new byte[] {1})),
                new TreeMap<>(),
                null);
    }

    @Test
    void onlyAFinishedRun_isReused_andAnAbandonedOneIsKilled() {
        Run abandoned = run();
        try (RunStore store = RunStore.open(workspace)) {
            store.begin(abandoned);
            try (RunStore second = RunStore.open(workspace)) {
                assertThat(second.find(abandoned.id()).status()).isEqualTo(Run.Status.RUNNING);
            }
        }
        try (RunStore store = RunStore.open(workspace)) {
            assertThat(store.find(abandoned.id()).status()).isEqualTo(Run.Status.KILLED);
            assertThat(store.reusable(abandoned.key())).isEmpty();
            Run next = run();
            store.begin(next);
            Run finished = store.finish(next, results(1.5));
            assertThat(store.reusable(abandoned.key())).contains(finished);
            assertThat(store.artifacts().read(finished, "a.txt")).containsExactly(1);
        }
    }

    @Test
    void aStoreThatIsOpenedDuringADeletion_waits_andSeesItsResult() throws Exception {
        String id;
        try (RunStore store = RunStore.open(workspace)) {
            Run run = run();
            store.begin(run);
            Map<String, byte[]> points = Map.of(PointRuns.FILE, Json.bytes(new PointRuns(List.of(), null)));
            id = store.finish(run, new Results(List.of(), new TreeMap<>(points), new TreeMap<>(), null))
                    .id();
            assertThatThrownBy(() -> store.deletion().apply(List.of(id))).isInstanceOf(IllegalStateException.class);
        }
        FutureTask<Boolean> found = new FutureTask<>(() -> {
            try (RunStore store = RunStore.openToRead(workspace)) {
                return store.has(id);
            }
        });
        try (RunStore store = RunStore.openToDelete(workspace)) {
            Thread reader = new Thread(found);
            reader.start();
            while (reader.isAlive() && reader.getState() != Thread.State.TIMED_WAITING) {
                Thread.sleep(1);
            }
            store.deletion().apply(List.of(id));
        }
        assertThat(found.get()).isFalse();
    }

    @Test
    void ids_followTheResults_andARepeatKeepsTheEarlierRun() {
        List<String> ids = new ArrayList<>();
        for (String folder : List.of("a", "b?c #d", "a")) {
            try (RunStore store = RunStore.open(workspace.resolve(folder))) {
                Run run = run();
                store.begin(run);
                ids.add(store.finish(run, results(1.5)).id());
            }
        }
        assertThat(ids.get(1)).isEqualTo(ids.get(0));
        assertThat(ids.get(2)).isNotEqualTo(ids.get(0));
    }

    @Test
    void aStoreFromANewerVersion_isRefusedUntouched() throws Exception {
        RunStore.open(workspace).close();
        Path file = workspace.resolve(RunStore.FILE);
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file)) {
            connection.createStatement().execute("PRAGMA user_version = 99");
        }
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> RunStore.open(workspace))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("newer");
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void anotherKindOfFile_isRefused() throws IOException {
        Files.writeString(workspace.resolve(RunStore.FILE), "not a database ".repeat(100));
        assertThatThrownBy(() -> RunStore.open(workspace)).hasMessageContaining("is not a run store");
    }
}
