package org.beambench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.beambench.support.text.Json;

/**
 * A headless Chromium, found on the PATH or in CHROMIUM, and driven through its DevTools protocol. Its mouse and its
 * touches are the browser's own, so they hit what a user's would.
 */
final class Browser implements AutoCloseable {
    private static final int PATIENCE_S = 120;

    /** A place in the window, in CSS pixels. */
    record Spot(double x, double y) {}

    private final Process process;
    private final WebSocket socket;
    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final String session;
    private int lastId;

    static Browser start() throws Exception {
        return new Browser(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "chromium"));
    }

    private Browser(Path profile) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("CHROMIUM", "chromium"),
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + profile,
                "--remote-debugging-port=0",
                "about:blank"));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            socket = connect(profile.resolve("DevToolsActivePort"));
            String tab = send(Map.of("method", "Target.createTarget", "params", Map.of("url", "about:blank")))
                    .get("targetId")
                    .asText();
            session = send(Map.of(
                            "method", "Target.attachToTarget", "params", Map.of("targetId", tab, "flatten", true)))
                    .get("sessionId")
                    .asText();
        } catch (Exception | AssertionError e) {
            process.destroyForcibly();
            throw e;
        }
    }

    /** Chromium writes the port and the path that it listens on into a file. */
    private WebSocket connect(Path portFile) throws Exception {
        for (int tries = 0;
                !Files.exists(portFile) || Files.readAllLines(portFile).size() < 2;
                tries++) {
            assertThat(process.isAlive() && tries < PATIENCE_S * 20)
                    .as("Chromium starts")
                    .isTrue();
            Thread.sleep(50);
        }
        List<String> address = Files.readAllLines(portFile);
        StringBuilder message = new StringBuilder();
        return HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + address.get(0) + address.get(1)), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
                        message.append(part);
                        if (last) {
                            messages.add(message.toString());
                            message.setLength(0);
                        }
                        return WebSocket.Listener.super.onText(from, part, last);
                    }
                })
                .get(PATIENCE_S, TimeUnit.SECONDS);
    }

    private JsonNode send(Map<String, Object> call) throws InterruptedException {
        Map<String, Object> numbered = new HashMap<>(call);
        numbered.put("id", ++lastId);
        socket.sendText(Json.write(numbered), true).join();
        while (true) {
            String text = messages.poll(PATIENCE_S, TimeUnit.SECONDS);
            assertThat(text).as("the answer to " + call).isNotNull();
            JsonNode reply = Json.read(text, JsonNode.class, "Chromium's answer");
            if (reply.path("id").asInt() == lastId) {
                assertThat(reply.has("error") || reply.path("result").has("exceptionDetails"))
                        .as(call + ": " + text)
                        .isFalse();
                return reply.get("result");
            }
        }
    }

    private JsonNode call(String method, Map<String, Object> parameters) throws InterruptedException {
        return send(Map.of("method", method, "params", parameters, "sessionId", session));
    }

    /** Loads a page afresh, in a window of this width. */
    void open(Path page, int width) throws InterruptedException {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        for (String address : List.of("about:blank", page.toUri().toString())) {
            call("Page.navigate", Map.of("url", address));
            eval("new Promise(done => document.readyState === 'complete' ? done() "
                    + ": addEventListener('load', () => done()))");
        }
    }

    JsonNode eval(String script) throws InterruptedException {
        return call("Runtime.evaluate", Map.of("expression", script, "returnByValue", true, "awaitPromise", true))
                .at("/result/value");
    }

    /** An expression of each element {@code e} that a selector finds. */
    List<String> each(String selector, String expression) throws InterruptedException {
        List<String> values = new ArrayList<>();
        eval("[...document.querySelectorAll(" + Json.write(selector) + ")].map(e => String(" + expression + "))")
                .forEach(value -> values.add(value.asText()));
        return values;
    }

    /** The words that a reader can see in these elements. */
    String text(String selector) throws InterruptedException {
        return String.join(" ", each(selector, "(e.checkVisibility() ? (e.scrollIntoView(), e.innerText) : '')"))
                .replaceAll("[\\s\\u00a0]+", " ")
                .strip();
    }

    /** Scrolls to one of the elements that a selector finds, and waits until the page has settled around it. */
    Spot reach(String selector, int index) throws InterruptedException {
        JsonNode spot = eval("""
                (async e => {
                  const centre = () => {
                    const box = e.getClientRects()[0];
                    const placed = e.matches("path[transform]") && e.getScreenCTM();
                    return placed ? [placed.e, placed.f] : [box.x + box.width / 2, box.y + box.height / 2];
                  };
                  const inView = ([x, y]) => x > 0 && x < innerWidth && y > 0 && y < innerHeight - 50;
                  for (let tries = 0, before = ""; tries < 50 && before !== String(centre()); tries++) {
                    if (!inView(centre())) e.scrollIntoView({block: "center", inline: "center"});
                    before = inView(centre()) ? String(centre()) : "";
                    await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
                  }
                  return centre();
                })""" + "(document.querySelectorAll(" + Json.write(selector) + ")[" + index + "])");
        return new Spot(spot.get(0).asDouble(), spot.get(1).asDouble());
    }

    void point(Spot spot) throws InterruptedException {
        // A mouse arrives in several moves, the first of which may still meet the end of a scroll.
        for (int away = 1; away >= 0; away--) {
            call("Input.dispatchMouseEvent", Map.of("type", "mouseMoved", "x", spot.x + away, "y", spot.y));
        }
    }

    void click(Spot spot) throws InterruptedException {
        point(spot);
        for (String type : List.of("mousePressed", "mouseReleased")) {
            call(
                    "Input.dispatchMouseEvent",
                    Map.of("type", type, "x", spot.x, "y", spot.y, "button", "left", "clickCount", 1));
        }
    }

    void click(String selector) throws InterruptedException {
        click(reach(selector, 0));
    }

    /** A finger, which does not hover first. */
    void tap(Spot spot) throws InterruptedException {
        call(
                "Input.dispatchTouchEvent",
                Map.of("type", "touchStart", "touchPoints", List.of(Map.of("x", spot.x, "y", spot.y))));
        call("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
        eval("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }

    /** The id of the run whose panel is open, or an empty text. */
    String openRun() throws InterruptedException {
        return String.join("", each(".run:target", "e.id.replace('run-', '')"));
    }

    @Override
    public void close() {
        List<ProcessHandle> all = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        socket.abort();
        all.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
