package org.beambench.record.mlflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class TimingGateTest {
    @Test
    void noCallStarts_whileTheGateIsShut() throws Exception {
        TimingGate gate = new TimingGate();
        List<String> events = new CopyOnWriteArrayList<>();
        java.util.concurrent.FutureTask<Boolean> call =
                new java.util.concurrent.FutureTask<>(() -> gate.pass(() -> events.add("call")));
        Thread caller = new Thread(call);
        gate.whileShut(() -> {
            caller.start();
            while (caller.isAlive() && caller.getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            events.add("timing");
        });
        call.get();
        assertThat(events).containsExactly("timing", "call");
    }
}
