package io.lagwise.model;

import io.lagwise.fault.StationException;
import io.lagwise.storage.Json;
import io.lagwise.watch.Norms;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads what {@link ModelWriter} wrote, and trusts none of it. */
final class ModelReader {
    /** No model looks further, so a number beyond this is damage, and must not size an array. */
    static final int FARTHEST = 4_000_000;

    private static final int MOST_NESTED = 2500;

    private final List<Signal> signals = new ArrayList<>();

    /** For each signal, how many it is made of, counting repeats. */
    private final List<Integer> sizes = new ArrayList<>();

    private ModelReader() {}

    static Model read(String json) {
        try {
            JsonNode root = new JsonNode("model", Json.readObject(json.getBytes(StandardCharsets.UTF_8)));
            int version = root.get("format_version").whole(1, Integer.MAX_VALUE);
            if (version > ModelWriter.FORMAT_VERSION) {
                throw new StationException("its model has format " + version + ", and this lagwise reads up to format "
                        + ModelWriter.FORMAT_VERSION + ": use a later lagwise, or fit again");
            }
            return new ModelReader().model(root);
        } catch (IOException e) {
            throw damaged("it is not whole JSON");
        } catch (IllegalArgumentException e) {
            throw damaged(String.valueOf(e.getMessage()));
        }
    }

    private static StationException damaged(String cause) {
        return new StationException("its model is damaged (" + cause + "): fit again");
    }

    private Model model(JsonNode root) {
        root.get("signals").list(node -> signals.add(signal(node)));
        JsonNode grid = root.get("grid");
        Map<String, List<String>> options = new TreeMap<>();
        root.get("options")
                .keys()
                .forEach(key -> options.put(key, root.get("options").get(key).list(JsonNode::text)));
        List<Member> members = root.get("members")
                .list(node -> new Member(
                        node.get("weight").number(0, 1),
                        new Scale(node.get("root_knee").number(0, Double.MAX_VALUE)),
                        node.get("constant").number(),
                        node.get("filters").list(this::filter)));
        if (Math.abs(members.stream().mapToDouble(Member::weight).sum() - 1) > 1e-6) {
            throw new IllegalArgumentException("the weights of its members do not add up to 1");
        }
        return new Model(
                new Model.Provenance(
                        root.get("command").text(),
                        root.get("output").text(),
                        grid.get("calendar").flag(),
                        grid.get("step_length").number(Double.MIN_NORMAL, Double.MAX_VALUE),
                        grid.get("step").text(),
                        grid.get("from").number(),
                        grid.get("to").number(),
                        options),
                new Simulator(members, root.get("never_negative").flag() ? 0 : Double.NEGATIVE_INFINITY),
                root.get("inputs")
                        .list(node -> new Support(
                                filter(node.get("weights")),
                                node.get("lowest").number(),
                                node.get("highest").number())),
                errors(root.get("errors")),
                Norms.read(
                        name -> root.get("norms").get(name).numbers(),
                        1 + root.get("inputs").list(node -> node).size()));
    }

    private Signal signal(JsonNode node) {
        String kind = node.get("kind").text();
        List<Integer> sources = node.get("of").or(List.of()).list(source -> source.whole(0, signals.size() - 1));
        sizes.add(1 + sources.stream().mapToInt(sizes::get).sum());
        Signal signal = new Signal(
                Arrays.stream(Signal.Kind.values())
                        .filter(known -> known.name().equalsIgnoreCase(kind))
                        .findFirst()
                        .orElseThrow(() -> node.get("kind").wrong("a kind of signal")),
                node.get("column").or("").text(),
                sources.stream().map(signals::get).toList(),
                node.get("with").or(List.of()).list(JsonNode::number));
        if (sizes.get(sizes.size() - 1) > MOST_NESTED
                || signal.ownReach() > FARTHEST
                || signal.ownReach() < (signal.kind() == Signal.Kind.LAGGED ? -FARTHEST : 0)
                || signal.reach() + signal.ahead() > FARTHEST) {
            throw node.wrong("within its limits");
        }
        return signal;
    }

    private Filter filter(JsonNode node) {
        List<Integer> lags = node.get("lags").list(lag -> lag.whole(-FARTHEST, FARTHEST));
        double[] values = node.get("values").numbers();
        if (lags.isEmpty()
                || lags.size() != values.length
                || IntStream.range(1, lags.size()).anyMatch(i -> lags.get(i) <= lags.get(i - 1))) {
            throw node.get("lags").wrong("a rising list as long as its values");
        }
        return new Filter(signals.get(node.get("signal").whole(0, signals.size() - 1)), lags, values);
    }

    private static Errors errors(JsonNode node) {
        return new Errors(
                curve(node.get("size")),
                curve(node.get("percentiles")),
                curve(node.get("surprises")),
                new Persistence(
                        node.get("partial_correlations").list(value -> value.number(-1, 1)).stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        node.get("fresh").number(0, 1),
                        node.get("reach").whole(0, Persistence.FARTHEST)),
                node.get("spread").number());
    }

    private static Curve curve(JsonNode node) {
        Curve curve = new Curve(node.get("x").numbers(), node.get("y").numbers());
        if (curve.x().length == 0 || curve.x().length != curve.y().length) {
            throw node.wrong("two lists of one length");
        }
        return curve;
    }
}
