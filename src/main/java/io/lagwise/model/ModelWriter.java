package io.lagwise.model;

import io.lagwise.storage.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A model as JSON. Signals are listed once, each after its sources, and named by their position. */
final class ModelWriter {
    static final int FORMAT_VERSION = 1;

    private final Map<Signal, Integer> positions = new HashMap<>();
    private final List<Object> signals = new ArrayList<>();

    private ModelWriter() {}

    static String write(Model model, Map<String, List<String>> options) {
        ModelWriter writer = new ModelWriter();
        Model.Provenance fitted = model.provenance();
        Errors errors = model.errors();
        return Json.compact(object(
                "format_version",
                FORMAT_VERSION,
                "command",
                fitted.command(),
                "output",
                fitted.output(),
                "grid",
                object(
                        "calendar",
                        fitted.calendar(),
                        "step",
                        fitted.stepText(),
                        "step_length",
                        fitted.step(),
                        "from",
                        fitted.from(),
                        "to",
                        fitted.to()),
                "options",
                new TreeMap<>(options),
                "inputs",
                model.supports().stream()
                        .map(support -> object(
                                "lowest",
                                support.lowest(),
                                "highest",
                                support.highest(),
                                "weights",
                                writer.filter(support.weights())))
                        .toList(),
                "members",
                model.simulator().members().stream().map(writer::member).toList(),
                "signals",
                writer.signals,
                "never_negative",
                model.simulator().floor() == 0,
                "errors",
                object(
                        "size", curve(errors.size()),
                        "percentiles", curve(errors.percentiles()),
                        "surprises", curve(errors.surprises()),
                        "partial_correlations", list(errors.persistence().partial()),
                        "fresh", errors.persistence().fresh(),
                        "reach", errors.persistence().reach(),
                        "spread", errors.spread()),
                "norms",
                model.norms().stored()));
    }

    private Object member(Member member) {
        return object(
                "weight",
                member.weight(),
                "root_knee",
                member.scale().knee(),
                "constant",
                member.constant(),
                "filters",
                member.filters().stream().map(this::filter).toList());
    }

    private Object filter(Filter filter) {
        return object("signal", position(filter.signal()), "lags", filter.lags(), "values", list(filter.values()));
    }

    private int position(Signal signal) {
        Integer known = positions.get(signal);
        if (known != null) {
            return known;
        }
        Map<String, Object> written = object(
                "kind", signal.kind().name().toLowerCase(Locale.ROOT),
                "column", signal.column(),
                "of", signal.sources().stream().map(this::position).toList(),
                "with", signal.numbers());
        written.values().removeAll(List.of("", List.of()));
        signals.add(written);
        positions.put(signal, signals.size() - 1);
        return signals.size() - 1;
    }

    private static Object curve(Curve curve) {
        return object("x", list(curve.x()), "y", list(curve.y()));
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }
}
