package io.lagwise.diagnose;

import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Shell;
import io.lagwise.analysis.StationRow;
import io.lagwise.series.Layout;
import io.lagwise.storage.Places;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Completes a command's name and options to a line that runs from any folder, and has its own results.
 *
 * @param program the words that start lagwise; none where the data are no files, and the line stays bare
 * @param sameData the words that read the data as this run did
 * @param folder the results of this run
 */
record Advice(List<String> program, List<String> sameData, String folder) implements Serializable {
    static final Advice BARE = new Advice(List.of(), List.of(), "");

    private static final int LONGEST_NAME = 60;

    static Advice of(Invocation call) {
        // The Python package sets the property, since its files and folders do not outlive it.
        if (call.locations().isEmpty() || Boolean.getBoolean("lagwise.temporary")) {
            return BARE;
        }
        List<String> words = new ArrayList<>();
        call.locations().forEach(location -> words.add(absolute(location)));
        for (Map.Entry<String, List<String>> option : call.carried().entrySet()) {
            List<String> own = option.getValue();
            words.addAll(
                    option.getKey().equals("--stations")
                            ? List.of(
                                    option.getKey(),
                                    absolute(own.get(own.size() - 1).replaceFirst("^--stations=", "")))
                            : own);
        }
        return new Advice(launcher(), List.copyOf(words), absolute(call.out()).replaceFirst("/+$", ""));
    }

    /** A URI, a catalog table and a path on a cluster's default file system stay as they are. */
    private static String absolute(String location) {
        if (Places.hasScheme(location) || location.startsWith("table:") || System.getenv("HADOOP_CONF_DIR") != null) {
            return location.startsWith("-") ? "./" + location : location;
        }
        try {
            return Path.of(location.replaceFirst("^(\\./+)+", ""))
                    .toAbsolutePath()
                    .toString();
        } catch (InvalidPathException notLocal) {
            return location;
        }
    }

    /** The launcher beside the jar or above its build folder, or else the jar alone. */
    private static List<String> launcher() {
        Path jar;
        try {
            jar = Path.of(Advice.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException notAFile) {
            return List.of("./lagwise");
        }
        if (!Files.isRegularFile(jar)) {
            return List.of("./lagwise");
        }
        return Stream.of(
                        jar.resolveSibling("lagwise"),
                        jar.resolveSibling("../lagwise").normalize())
                .filter(script -> Files.isRegularFile(script) && Files.isExecutable(script))
                .findFirst()
                .map(script -> List.of(script.toString()))
                .orElse(List.of("java", "-jar", jar.toString()));
    }

    /** Sets the column {@code advice} of the stations that were tested, from each one's command and options. */
    void give(List<StationRow> stations, Function<StationRow, List<String>> command) {
        Map<String, Long> spellings = stations.stream()
                .map(StationRow::station)
                .distinct()
                .collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT), Collectors.counting()));
        for (StationRow row : stations) {
            if (row.ok()) {
                List<String> words = new ArrayList<>(command.apply(row));
                if (stations.size() > 1) {
                    words.addAll(Shell.option("--only", row.station()));
                }
                if (!program.isEmpty()) {
                    boolean unique = spellings.getOrDefault(row.station().toLowerCase(Locale.ROOT), 1L) == 1;
                    words.addAll(1, sameData);
                    words.addAll(0, program);
                    words.addAll(Shell.option("--out", folder + "/closer/" + folderName(row, unique)));
                }
                row.set("advice", Shell.line(words));
            }
        }
    }

    /** The station's name if any file system can hold it and tell it apart; else its plain part and a hash. */
    private static String folderName(StationRow row, boolean unique) {
        String name = row.station();
        String plain = name.replaceAll("[^A-Za-z0-9_-]+", "-").replaceAll("^[_-]+", "");
        String own = unique && plain.equals(name) && !name.isEmpty() && name.length() <= LONGEST_NAME
                ? name
                : plain.substring(0, Math.min(LONGEST_NAME, plain.length())) + "+"
                        + Long.toString((long) Layout.code(name), Character.MAX_RADIX);
        return row.window() == 0 ? own : own + ".window" + row.window();
    }
}
