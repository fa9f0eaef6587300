package io.lagwise.bench;

import io.lagwise.testing.Child;
import io.lagwise.testing.SparkHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** {@code lagwise.irf} from a pandas frame to all its tables as frames, against the launcher on the same rows. */
final class PythonBenchmark {
    static final String HEAP = "64m";

    private static final Path PYTHON = Path.of("target/python/bin/python").toAbsolutePath();

    private PythonBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        if (Files.exists(PYTHON)) {
            compare(10_000, 9, 1.3);
            compare(1_000_000, 5, 1.5);
        } else {
            System.out.println("Not run: .ci/python has yet to make the Python environment");
        }
    }

    private static void compare(int rows, int runs, double target) throws IOException {
        String[] seconds = Child.run(
                        SparkHome.ROOT,
                        Map.of("PYTHONPATH", "src/main/python"),
                        PYTHON,
                        "src/test/python/timing.py",
                        rows,
                        runs)
                .succeeded()
                .out()
                .strip()
                .split(" ");
        Timing.atMost(
                String.format(Locale.ROOT, "irf on a pandas frame of %,d rows", rows),
                Double.parseDouble(seconds[0]),
                "the command on their file",
                Double.parseDouble(seconds[1]),
                target);
    }
}
