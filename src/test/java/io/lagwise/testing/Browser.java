package io.lagwise.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, driven through its DevTools protocol on loopback. It records what a page logs and asks for. */
public final class Browser implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 120;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Process process;
    private final WebSocket socket;
    private final Map<Integer, CompletableFuture<JsonNode>> replies = new ConcurrentHashMap<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();
    private volatile String address = "about:blank";
    private volatile CompletableFuture<Boolean> loaded = new CompletableFuture<>();
    private int calls;
    private String session = "";

    /** Starts the browser with a new profile in this folder. */
    public Browser(Path program, Path profile) throws Exception {
        Files.createDirectories(profile);
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox"); // Chromium refuses to start as root otherwise.
        }
        command.add(address);
        Path log = profile.resolve("browser.log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            socket = HttpClient.newBuilder()
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build()
                    .newWebSocketBuilder()
                    .buildAsync(endpoint(profile, log), new Listener())
                    .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            JsonNode target = call("Target.createTarget", Map.of("url", address));
            session = call(
                            "Target.attachToTarget",
                            Map.of("targetId", target.path("targetId").asText(), "flatten", true))
                    .path("sessionId")
                    .asText();
            for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
                call(domain + ".enable", Map.of());
            }
        } catch (Exception e) {
            close();
            throw e;
        }
    }

    /** The first Chromium or Chrome on the PATH. */
    public static Optional<Path> find() {
        return Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Pattern.compile(java.io.File.pathSeparator)
                        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private URI endpoint(Path profile, Path log) throws IOException, InterruptedException {
        Path announced = profile.resolve("DevToolsActivePort");
        for (int waits = 0; waits < 10 * PATIENCE_SECONDS && process.isAlive(); waits++) {
            List<String> lines = Files.exists(announced) ? Files.readAllLines(announced) : List.of();
            if (lines.size() == 2) {
                return URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
            }
            Thread.sleep(100);
        }
        throw new IOException("the browser did not start: " + Files.readString(log));
    }

    /** Opens a file in a window of this width, and forgets the faults of the page before. */
    public void open(Path file, int width) throws Exception {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        faults.clear();
        address = file.toUri().toString();
        loaded = new CompletableFuture<>();
        call("Page.navigate", Map.of("url", address));
        loaded.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    }

    /** The errors and warnings of the open page, and its requests for anything but itself. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** The value of a JavaScript expression; of a promise, when it is settled. */
    public JsonNode evaluate(String expression) throws Exception {
        JsonNode reply =
                call("Runtime.evaluate", Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
        if (reply.has("exceptionDetails")) {
            throw new AssertionError(expression + " threw " + reply.get("exceptionDetails"));
        }
        return reply.path("result").path("value");
    }

    /** The text of each element that matches. */
    public List<String> texts(String selector) throws Exception {
        List<String> texts = new ArrayList<>();
        evaluate("[...document.querySelectorAll(" + JSON.writeValueAsString(selector) + ")].map(e => e.textContent)")
                .forEach(text -> texts.add(text.asText()));
        return texts;
    }

    /** Clicks in the middle of the first element that matches. */
    public void click(String selector) throws Exception {
        drag(selector, 0.5, 0.5);
    }

    /** Presses and releases the mouse at these shares of an element's width. */
    public void drag(String selector, double from, double to) throws Exception {
        mouse("mouseMoved", selector, from, 0);
        mouse("mousePressed", selector, from, 1);
        if (from != to) {
            mouse("mouseMoved", selector, to, 1);
        }
        mouse("mouseReleased", selector, to, 1);
        settle();
    }

    /** Moves the mouse to a share of an element's width. */
    public void hover(String selector, double share) throws Exception {
        mouse("mouseMoved", selector, share, 0);
        settle();
    }

    /** Waits until the page has been painted twice. */
    public void settle() throws Exception {
        evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
    }

    private void mouse(String type, String selector, double share, int buttons) throws Exception {
        JsonNode box = evaluate("(e => (e.scrollIntoView({block: 'center'}), e.getBoundingClientRect().toJSON()))"
                + "(document.querySelector(" + JSON.writeValueAsString(selector) + "))");
        call(
                "Input.dispatchMouseEvent",
                Map.of(
                        "type",
                        type,
                        "x",
                        box.path("x").asDouble() + share * box.path("width").asDouble(),
                        "y",
                        box.path("y").asDouble() + box.path("height").asDouble() / 2,
                        "button",
                        buttons == 0 ? "none" : "left",
                        "clickCount",
                        buttons));
    }

    /** Sends a command of the protocol, and gives its result. */
    public JsonNode call(String method, Map<String, Object> parameters) throws Exception {
        CompletableFuture<JsonNode> reply = new CompletableFuture<>();
        replies.put(++calls, reply);
        ObjectNode message = JSON.createObjectNode().put("id", calls).put("method", method);
        message.putPOJO("params", parameters);
        if (!session.isEmpty()) {
            message.put("sessionId", session);
        }
        socket.sendText(JSON.writeValueAsString(message), true).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        JsonNode answer = reply.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        if (answer.has("error")) {
            throw new IOException(method + ": " + answer.get("error"));
        }
        return answer.path("result");
    }

    private void receive(JsonNode message) {
        JsonNode details = message.path("params");
        switch (message.path("method").asText()) {
            case "" ->
                Optional.ofNullable(replies.remove(message.path("id").asInt()))
                        .ifPresent(reply -> reply.complete(message));
            case "Page.loadEventFired" -> loaded.complete(true);
            case "Runtime.exceptionThrown", "Runtime.consoleAPICalled" -> faults.add(details.toString());
            case "Log.entryAdded" -> {
                if (Set.of("error", "warning")
                        .contains(details.at("/entry/level").asText())) {
                    faults.add(details.toString());
                }
            }
            case "Network.requestWillBeSent" -> {
                String url = details.at("/request/url").asText();
                if (!url.equals(address) && !url.startsWith("data:")) {
                    faults.add("request for " + url);
                }
            }
            default -> {}
        }
    }

    @Override
    public void close() {
        List<ProcessHandle> started = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        started.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private final class Listener implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            text.append(part);
            if (last) {
                try {
                    receive(JSON.readTree(text.toString()));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                text.setLength(0);
            }
            from.request(1);
            return CompletableFuture.completedFuture(last);
        }
    }
}
