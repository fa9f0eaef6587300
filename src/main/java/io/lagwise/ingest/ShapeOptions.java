package io.lagwise.ingest;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.shape.NameRule;
import io.lagwise.ingest.shape.Shape;
import io.lagwise.ingest.text.Shown;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refuses options of shape that fit no file, since a slip in one would else change nothing and go unseen. */
final class ShapeOptions {
    private ShapeOptions() {}

    static void requireUsed(List<Input> inputs, List<Shape> shapes, ReadOptions options) {
        ColumnNames all = new ColumnNames(inputs.stream()
                .flatMap(input -> input.valueColumns().stream())
                .distinct()
                .toList());
        for (String argument : Shape.neverLong(options) ? List.<String>of() : options.variable()) {
            List<String> keys = all.requireAll("--variable", List.of(argument));
            if (shapes.stream().noneMatch(shape -> shape.keys().containsAll(keys))) {
                throw new UsageException("--variable: no one long table has all of the columns " + argument
                        + ". Repeat --variable, once for each kind of file");
            }
        }
        if (!options.value().isEmpty()
                && shapes.stream().allMatch(shape -> shape.keys().isEmpty())) {
            throw new UsageException("--value needs --variable, the column that says which variable each row holds");
        }
        for (String argument : options.wide()) {
            String part = NameRule.wide(argument).part();
            if (inputs.stream().noneMatch(input -> input.name().contains(part))) {
                throw new UsageException("--wide: no file has '" + part + "' in its path");
            }
        }
        options.rename().forEach(argument -> requireRenamed(argument, inputs, shapes));
        String sharedBy = options.sharedBy();
        if (sharedBy != null) {
            all.require("--shared-by", sharedBy);
            if (IntStream.range(0, inputs.size())
                            .noneMatch(i -> !inputs.get(i).hasStation()
                                    && !shapes.get(i).group().isEmpty())
                    || IntStream.range(0, inputs.size())
                            .noneMatch(i -> inputs.get(i).hasStation()
                                    || !shapes.get(i).wide().isEmpty())) {
                throw new UsageException("--shared-by needs a file with '" + sharedBy
                        + "' and no station, and another with stations. Check --station");
            }
        }
    }

    private static void requireRenamed(String argument, List<Input> inputs, List<Shape> shapes) {
        Set<String> known = new LinkedHashSet<>();
        for (NameRule rule : NameRule.renames(argument)) {
            for (int i = 0; i < inputs.size(); i++) {
                List<String> own = Stream.concat(
                                shapes.get(i).names().keySet().stream(), inputs.get(i).allColumns().stream())
                        .toList();
                if (inputs.get(i).name().contains(rule.part()) && own.stream().anyMatch(rule::matches)) {
                    return;
                }
                known.addAll(own);
            }
        }
        throw new UsageException("--rename: '" + argument + "' matches no column"
                + (argument.contains(":") ? " of a file with that part in its path" : "") + ". The columns are: "
                + Shown.some(List.copyOf(known)));
    }
}
