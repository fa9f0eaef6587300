package io.lagwise.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.lagwise.analysis.Method;
import io.lagwise.run.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A quick call of every method, for tests that must leave none out. A method without one fails them. */
public record QuickCalls(Path data) {
    private static final Map<String, String> OPTIONS = Map.of(
            "inspect", "",
            "irf", "--x rain --y flow --lags 0..24",
            "arx", "--x rain --y flow --lags 0..4 --max-ar-order 3",
            "nsmap", "--y flow --embedding 1 --surrogates 0",
            "noise", "--y flow --x flow@1,rain",
            "pulse", "--y flow --max-order 1",
            "diagnose", "--x rain --y flow --lags 0..24",
            "fit", "--x rain --y flow",
            "predict", "--model MODEL",
            "watch", "--model MODEL --from -4d");

    /** On the first 400 hours of so many stations. */
    public static QuickCalls in(Path folder, int stations) throws IOException {
        List<String> lines = Files.readAllLines(SparkHome.CATCHMENTS);
        return new QuickCalls(Files.write(
                folder.resolve("some stations.csv"),
                Stream.of(lines.subList(0, 401), lines.subList(4001, 4401))
                        .limit(stations)
                        .flatMap(List::stream)
                        .toList()));
    }

    public static List<String> methods() {
        return Methods.ALL.stream().map(Method::name).toList();
    }

    /** The words of the call, without {@code --out}. */
    public List<String> words(String method) {
        assertThat(OPTIONS).as("a quick call of each method").containsKey(method);
        return Child.flatten(
                method,
                data,
                Arrays.stream(OPTIONS.get(method).split(" "))
                        .filter(word -> !word.isEmpty())
                        .map(word -> word.equals("MODEL") ? model() : word)
                        .toList());
    }

    private Path model() {
        Path folder = data.resolveSibling("model");
        if (!Files.exists(folder)) {
            Call.of(Child.flatten(words("fit"), "--out", folder).toArray()).succeeded();
        }
        return folder;
    }
}
