package org.cmalang.interpreter.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A headless Chromium with one page, driven by its DevTools protocol over a pipe. It can look up no host. */
final class Browser implements AutoCloseable {
    private static final List<String> PROGRAMS = List.of("chromium", "chromium-browser", "google-chrome");

    /** Chromium reads commands from descriptor 3 and answers on 4, which Java cannot set up without a shell. */
    private static final String WITH_PIPE = "exec \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1";

    private final Process process;
    private final InputStream answers;
    private final List<String> events = new ArrayList<>();
    private String session = "";
    private int lastId;

    Browser(Path program, Path profile) throws IOException {
        process = new ProcessBuilder(
                        "sh",
                        "-c",
                        WITH_PIPE,
                        "sh",
                        program.toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--remote-debugging-pipe",
                        "--window-size=1100,900",
                        "--user-data-dir=" + profile)
                .start();
        answers = new BufferedInputStream(process.getInputStream());
        String target = member("targetId", send("Target.createTarget", "{\"url\":\"about:blank\"}"));
        session = member(
                "sessionId", send("Target.attachToTarget", "{\"flatten\":true,\"targetId\":\"" + target + "\"}"));
        for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
            send(domain + ".enable", "{}");
        }
    }

    static Optional<Path> find() {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> PROGRAMS.stream().map(program -> Path.of(folder, program)))
                .filter(program -> File.separatorChar == '/' && Files.isExecutable(program))
                .findFirst();
    }

    void open(Path page) throws IOException {
        events.clear();
        send("Page.navigate", "{\"url\":\"" + page.toUri() + "\"}");
        while (events("Page.loadEventFired").isEmpty()) {
            events.add(read());
        }
    }

    /** Lays the page out for this medium, such as "print", at this width in pixels. */
    void emulate(String medium, int width) throws IOException {
        send("Emulation.setEmulatedMedia", "{\"media\":\"" + medium + "\"}");
        send(
                "Emulation.setDeviceMetricsOverride",
                "{\"width\":" + width + ",\"height\":900,\"deviceScaleFactor\":1,\"mobile\":false}");
    }

    /** The value of a JavaScript expression without double quotes, as a JSON string's contents. */
    String evaluate(String expression) throws IOException {
        return member("value", send("Runtime.evaluate", "{\"expression\":\"String(" + expression + ")\"}"));
    }

    /** Presses the mouse on the middle of an element, moves it this far to the right, and lets go. */
    void drag(String selector, int distance) throws IOException {
        String[] middle = evaluate(
                        "(e => { e.scrollIntoView({block: 'center'}); const r = e.getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2] })"
                                + "(document.querySelector('" + selector + "'))")
                .split(",", -1);
        for (String type : List.of("mousePressed", "mouseMoved", "mouseReleased")) {
            double x = Double.parseDouble(middle[0]) + (type.equals("mousePressed") ? 0 : distance);
            send(
                    "Input.dispatchMouseEvent",
                    "{\"type\":\"" + type + "\",\"button\":\"left\",\"clickCount\":1,\"x\":" + x + ",\"y\":" + middle[1]
                            + "}");
        }
    }

    /** The events of one kind since the page was opened, as JSON. */
    List<String> events(String method) {
        return events.stream()
                .filter(event -> event.startsWith("{\"method\":\"" + method + "\""))
                .toList();
    }

    private String send(String method, String parameters) throws IOException {
        String start = "{\"id\":" + ++lastId + ",";
        String command = start + (session.isEmpty() ? "" : "\"sessionId\":\"" + session + "\",") + "\"method\":\""
                + method + "\",\"params\":" + parameters + "}\0";
        process.getOutputStream().write(command.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        String message = read();
        for (; !message.startsWith(start); message = read()) {
            events.add(message);
        }
        assertThat(message).startsWith(start + "\"result\"");
        return message;
    }

    private String read() throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int next = answers.read(); next != 0; next = answers.read()) {
            if (next < 0) {
                throw new IOException("the browser has quit");
            }
            message.write(next);
        }
        return message.toString(StandardCharsets.UTF_8);
    }

    private static String member(String name, String json) {
        String key = "\"" + name + "\":\"";
        assertThat(json).contains(key);
        int start = json.indexOf(key) + key.length();
        return json.substring(start, json.indexOf('"', start));
    }

    /** The browser quits when its pipe closes. */
    @Override
    public void close() throws IOException {
        process.getOutputStream().close();
        process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join().destroyForcibly();
    }
}
