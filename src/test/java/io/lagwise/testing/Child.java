package io.lagwise.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A process that a test started. Closing it kills it with its descendants, and so does the end of the test's JVM. */
public final class Child implements AutoCloseable {
    /** Long enough for a machine that is busy with much else. */
    public static final Duration PATIENCE = Duration.ofMinutes(15);

    private final Process process;
    private final Path out;
    private final Path err;
    private final Thread hook = new Thread(this::kill);

    private Child(ProcessBuilder builder) throws IOException {
        out = Files.createTempFile("lagwise-out", ".log");
        err = Files.createTempFile("lagwise-err", ".log");
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Starts a command. A list among the words is spread, and anything else is passed as its string. */
    public static Child start(Path folder, Map<String, String> environment, Object... words) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(flatten(words)).directory(folder.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        return new Child(builder);
    }

    /** Runs a command to its end. */
    public static Call run(Path folder, Map<String, String> environment, Object... words) throws IOException {
        try (Child child = start(folder, environment, words)) {
            return child.finish();
        }
    }

    public static List<String> flatten(Object... words) {
        return Arrays.stream(words)
                .flatMap(word ->
                        word instanceof List<?> list ? flatten(list.toArray()).stream() : Stream.of(word.toString()))
                .toList();
    }

    /** So many ports of loopback that are free now. */
    public static List<Integer> freePorts(int count) throws IOException {
        if (count == 0) {
            return List.of();
        }
        try (ServerSocket held = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return Stream.concat(Stream.of(held.getLocalPort()), freePorts(count - 1).stream())
                    .toList();
        }
    }

    /** The java of this JVM. */
    public static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    /** Waits for the end, and reads the output at once. */
    public Call finish() {
        await("its end", () -> !process.isAlive());
        return new Call(process.exitValue(), read(out), read(err));
    }

    /** Waits for a condition, and fails the test if the process ends first. */
    public void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean hopeless = !process.isAlive() || System.nanoTime() > deadline;
            if (condition.getAsBoolean()) {
                return;
            }
            if (hopeless) {
                throw new AssertionError("waited in vain for " + what + " of a process that printed:\n" + output());
            }
            java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
        }
    }

    /** All that it has printed so far. */
    public String output() {
        return read(out) + read(err);
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of the processes that it started. */
    public Optional<ProcessHandle> descendant(long id) {
        return process.descendants().filter(found -> found.pid() == id).findFirst();
    }

    /** Asks it to end, as a scheduler first does. */
    public void terminate() {
        process.destroy();
    }

    /** Ends it with no chance to clean up. */
    public void kill() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    @Override
    public void close() throws IOException {
        kill();
        Runtime.getRuntime().removeShutdownHook(hook);
        Files.delete(out);
        Files.delete(err);
    }
}
