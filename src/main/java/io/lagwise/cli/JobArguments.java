package io.lagwise.cli;

import io.lagwise.cli.JobText.Items;
import io.lagwise.cli.JobText.Mapping;
import io.lagwise.cli.JobText.Setting;
import io.lagwise.cli.JobText.Text;
import io.lagwise.cli.JobText.Value;
import io.lagwise.output.Secrets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;

/** Turns a key of a job file into arguments, by the definition of its option, and checks the value's type. */
final class JobArguments {
    private static final Map<String, Boolean> FLAGS = Map.of("true", true, "yes", true, "false", false, "no", false);

    private final JobFaults faults;
    private final Secrets secrets;

    JobArguments(JobFaults faults, Secrets secrets) {
        this.faults = faults;
        this.secrets = secrets;
    }

    /** The arguments that say the same as the setting; none if it is at fault. */
    List<String> of(OptionSpec option, Setting setting) {
        int before = faults.count();
        String label = option.paramLabel();
        boolean takesList = option.isMultiValue() || label.contains("LIST") || label.contains(",");
        List<Text> values = texts(setting, takesList, option.isMultiValue() && label.contains("="));
        if (faults.count() > before || !values.stream().allMatch(Text::complete)) {
            return List.of();
        }
        if (option.typeInfo().isBoolean()) {
            Boolean on = FLAGS.get(values.get(0).text().toLowerCase(Locale.ROOT));
            if (on == null) {
                wrong(
                        setting,
                        values.get(0),
                        "true or false." + JobFaults.nearest(values.get(0).text(), List.of("true", "false")));
            }
            return Boolean.TRUE.equals(on) ? List.of(option.longestName()) : List.of();
        }
        values.forEach(value -> checkType(option, setting, value));
        Stream<String> each = values.stream().map(Text::text);
        Stream<String> given = option.isMultiValue() ? each : Stream.of(each.collect(Collectors.joining(",")));
        return faults.count() > before
                ? List.of()
                : given.map(value -> option.longestName() + "=" + value).toList();
    }

    /** The setting's values. A mapping gives {@code KEY=VALUE} for each entry. */
    List<Text> texts(Setting setting, boolean takesList, boolean takesMapping) {
        Value value = setting.value();
        if (value instanceof Text text) {
            secrets.learn(text.text());
            return List.of(text);
        }
        List<Text> texts = new ArrayList<>();
        if (value instanceof Items list && takesList && !list.items().isEmpty()) {
            list.items()
                    .forEach(item -> texts.addAll(texts(new Setting(setting.key(), item.line(), item), false, false)));
        } else if (value instanceof Mapping mapping && takesMapping) {
            for (Setting entry : mapping.entries().values()) {
                // In KEY=LIST the list is written with commas.
                List<Text> parts = texts(entry, entry.value() instanceof Items, false);
                texts.add(new Text(
                        entry.key() + "=" + parts.stream().map(Text::text).collect(Collectors.joining(",")),
                        entry.line(),
                        parts.stream().allMatch(Text::complete)));
            }
        } else {
            String found = value instanceof Mapping
                    ? "a mapping"
                    : value instanceof Items list && !list.items().isEmpty() ? "a list" : "nothing";
            faults.add(
                    setting.line(),
                    "'" + setting.key() + "' takes one value" + (takesList ? " or a list of them" : "") + ", and has "
                            + found);
        }
        return texts;
    }

    /** Says in plain words what picocli would refuse. Types that are not known here are left to it. */
    private void checkType(OptionSpec option, Setting setting, Text value) {
        Class<?> type = option.auxiliaryTypes()[0];
        String text = value.text();
        if (option.typeInfo().isMap()) {
            if (!text.contains("=")) {
                faults.add(value.line(), "'" + setting.key() + "' takes a mapping of keys to values");
            }
        } else if (type.isEnum()) {
            List<String> names = Arrays.stream(type.getEnumConstants())
                    .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                    .toList();
            if (names.stream().noneMatch(text::equalsIgnoreCase)) {
                wrong(setting, value, "one of " + String.join(", ", names) + "." + JobFaults.nearest(text, names));
            }
        } else if (Set.of(int.class, Integer.class, long.class, Long.class).contains(type)) {
            if (option.splitRegex().isEmpty() && !text.matches("[+-]?\\d+")) {
                wrong(setting, value, "a whole number");
            }
        } else if (Set.of(double.class, Double.class).contains(type)) {
            if (option.splitRegex().isEmpty() && !text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
                wrong(setting, value, "a number");
            }
        }
    }

    private void wrong(Setting setting, Text value, String expected) {
        faults.add(value.line(), "'" + setting.key() + "' is '" + value.text() + "', and must be " + expected);
    }
}
