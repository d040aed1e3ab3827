package dev.lifefit.integration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One page in headless Chromium, driven through the DevTools protocol. The variable CHROMIUM overrides the PATH. */
final class Browser implements AutoCloseable, WebSocket.Listener {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int PATIENCE_SECONDS = 120;

    private final Program program;
    private final Map<Integer, CompletableFuture<JsonNode>> replies = new ConcurrentHashMap<>();
    private final List<String> complaints = new CopyOnWriteArrayList<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final StringBuilder incoming = new StringBuilder();
    private WebSocket socket;
    private String session;
    private int lastId;

    private Browser(Program program) {
        this.program = program;
    }

    /** Starts a browser whose profile is this empty folder. */
    static Browser start(Path profile) throws Exception {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1280,900",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to start as root with its sandbox.
            flags.add("--no-sandbox");
        }
        Browser browser = new Browser(Program.start(profile, Map.of(), executable(), flags, "about:blank"));
        try {
            browser.connect(profile.resolve("DevToolsActivePort"));
            return browser;
        } catch (Exception | AssertionError e) {
            browser.close();
            throw e;
        }
    }

    private static String executable() {
        String set = System.getenv("CHROMIUM");
        return set != null
                ? set
                : Stream.of("chromium", "chromium-browser", "google-chrome")
                        .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                                .map(folder -> Path.of(folder, name)))
                        .filter(Files::isExecutable)
                        .findFirst()
                        .orElseThrow(() -> new AssertionError("no chromium on the PATH; install it, or set CHROMIUM"))
                        .toString();
    }

    private void connect(Path portFile) throws Exception {
        program.await(
                () -> Files.exists(portFile) && Files.readAllLines(portFile).size() > 1);
        URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile)));
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(address, this)
                .join();
        JsonNode target =
                call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
        session = call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
                .get("sessionId")
                .asText();
        for (String domain : List.of("Runtime", "Log", "Network", "Page")) {
            call(domain + ".enable", Map.of());
        }
    }

    JsonNode call(String method, Map<String, ?> parameters) throws Exception {
        CompletableFuture<JsonNode> reply = new CompletableFuture<>();
        replies.put(++lastId, reply);
        var message =
                JSON.createObjectNode().put("id", lastId).put("method", method).putPOJO("params", parameters);
        socket.sendText((session == null ? message : message.put("sessionId", session)).toString(), true)
                .join();
        JsonNode answer = reply.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        if (answer.has("error") || answer.path("result").has("exceptionDetails")) {
            throw new AssertionError(method + " " + parameters + ": " + answer + complaints);
        }
        return answer.get("result");
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        incoming.append(part);
        if (last) {
            try {
                receive(JSON.readTree(incoming.toString()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            incoming.setLength(0);
        }
        from.request(1);
        return null;
    }

    private void receive(JsonNode message) {
        switch (message.path("method").asText()) {
            case "" -> replies.remove(message.get("id").asInt()).complete(message);
            case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded" ->
                complaints.add(message.toString());
            case "Network.requestWillBeSent" ->
                requests.add(message.at("/params/request/url").asText());
            default -> {}
        }
    }

    void open(Path page) throws Exception {
        call("Page.navigate", Map.of("url", page.toUri().toString()));
        program.await(
                () -> value("document.readyState + location.protocol").asText().equals("completefile:"));
    }

    /** An expression's value, once the page has drawn what was asked of it before. */
    JsonNode value(String expression) throws Exception {
        String later = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done))).then(() => "
                + expression + ")";
        return call("Runtime.evaluate", Map.of("expression", later, "awaitPromise", true, "returnByValue", true))
                .at("/result/value");
    }

    /** The text of each visible element that the selector finds. */
    List<String> texts(String selector) throws Exception {
        List<String> texts = new ArrayList<>();
        value(visible(selector) + ".map(found => found.textContent)").forEach(text -> texts.add(text.asText()));
        return texts;
    }

    /** Moves the pointer to the middle of the first visible element that the selector finds. */
    JsonNode pointAt(String selector) throws Exception {
        value(visible(selector) + "[0].scrollIntoView({block: 'center'})");
        JsonNode point = value("(box => ({x: box.x + box.width / 2, y: box.y + box.height / 2}))(" + visible(selector)
                + "[0].getBoundingClientRect())");
        call("Input.dispatchMouseEvent", Map.of("type", "mouseMoved", "x", point.get("x"), "y", point.get("y")));
        return point;
    }

    void click(String selector) throws Exception {
        JsonNode point = pointAt(selector);
        for (String type : List.of("mousePressed", "mouseReleased")) {
            call(
                    "Input.dispatchMouseEvent",
                    Map.of("type", type, "x", point.get("x"), "y", point.get("y"), "button", "left", "clickCount", 1));
        }
    }

    void type(String selector, String text) throws Exception {
        click(selector);
        call("Input.insertText", Map.of("text", text));
    }

    private static String visible(String selector) throws IOException {
        return "[...document.querySelectorAll(" + JSON.writeValueAsString(selector)
                + ")].filter(found => found.checkVisibility())";
    }

    /** Every exception, console message and refused request so far. */
    List<String> complaints() {
        return List.copyOf(complaints);
    }

    /** The address of everything that was asked for so far. */
    List<String> requests() {
        return List.copyOf(requests);
    }

    @Override
    public void close() {
        if (socket != null) {
            socket.abort();
        }
        program.close();
    }
}
