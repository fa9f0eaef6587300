package io.lagwise.output;

import io.lagwise.storage.Json;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The content of {@code run.json}: what was run, on what, and how it went. */
public final class Manifest {
    /** The version of the layout of results. */
    public static final int FORMAT_VERSION = 1;

    /** The file's name. */
    public static final String FILE = "run.json";

    private final Map<String, Object> content = new LinkedHashMap<>();

    public Manifest(String command, Map<String, Object> options) {
        content.put("format_version", FORMAT_VERSION);
        content.put("program_version", programVersion());
        content.put("created", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        content.put("command", command);
        content.put("options", options);
    }

    /** The version in the jar's manifest. */
    public static String programVersion() {
        return Objects.requireNonNullElse(Manifest.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    public Manifest put(String key, Object value) {
        content.put(key, value);
        return this;
    }

    /** Adds the manifests of a job's analyses by name, and the inputs and warnings of them all. */
    public Manifest gather(Map<String, Manifest> analyses) {
        Set<Object> inputs = new LinkedHashSet<>();
        List<String> warnings = new ArrayList<>();
        Map<String, Object> each = new LinkedHashMap<>();
        analyses.forEach((name, analysis) -> {
            Map<String, Object> own = new LinkedHashMap<>(analysis.content);
            inputs.addAll((List<?>) own.getOrDefault("inputs", List.of()));
            ((List<?>) own.getOrDefault("warnings", List.of())).forEach(warning -> warnings.add(name + ": " + warning));
            own.keySet().retainAll(List.of("command", "options", "defaults", "tables", "counts"));
            each.put(name, own);
        });
        return put("inputs", inputs).put("analyses", each).put("warnings", warnings);
    }

    /** The text of the file. */
    public String toJson() {
        return Json.indented(content) + "\n";
    }
}
