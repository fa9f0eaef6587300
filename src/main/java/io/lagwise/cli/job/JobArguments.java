package io.lagwise.cli.job;

import io.lagwise.cli.job.JobText.Items;
import io.lagwise.cli.job.JobText.Mapping;
import io.lagwise.cli.job.JobText.Setting;
import io.lagwise.cli.job.JobText.Text;
import io.lagwise.cli.job.JobText.Value;
import io.lagwise.fault.Secrets;
import io.lagwise.option.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a key of a job file into arguments, by the definition of its option, and checks the value's type. */
final class JobArguments {
    private static final Map<String, Boolean> FLAGS = Map.of("true", true, "yes", true, "false", false, "no", false);

    private final JobFaults faults;
    private final Secrets secrets;

    JobArguments(JobFaults faults, Secrets secrets) {
        this.faults = faults;
        this.secrets = secrets;
    }

    /** The values of the setting; none if it is at fault. */
    List<String> of(Option<?> option, Setting setting) {
        int before = faults.count();
        List<Text> values = texts(
                setting,
                option.takesList(),
                option.isRepeatable() && option.label().contains("="));
        if (faults.count() > before || !values.stream().allMatch(Text::complete)) {
            return List.of();
        }
        if (option.kind() == Option.Kind.FLAG) {
            Boolean on = FLAGS.get(values.get(0).text().toLowerCase(Locale.ROOT));
            if (on == null) {
                wrong(
                        setting,
                        values.get(0),
                        "true or false." + JobFaults.nearest(values.get(0).text(), List.of("true", "false")));
            }
            return Boolean.TRUE.equals(on) ? List.of("true") : List.of();
        }
        values.forEach(value -> checkType(option, setting, value));
        Stream<String> each = values.stream().map(Text::text);
        Stream<String> given = option.isRepeatable() ? each : Stream.of(each.collect(Collectors.joining(",")));
        return faults.count() > before ? List.of() : given.toList();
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

    private void checkType(Option<?> option, Setting setting, Text value) {
        String text = value.text();
        Option.Kind kind = option.kind();
        if (kind == Option.Kind.SETTING && !text.contains("=")) {
            faults.add(value.line(), "'" + setting.key() + "' takes a mapping of keys to values");
        } else if (kind == Option.Kind.CHOICE && !option.offers(text)) {
            wrong(
                    setting,
                    value,
                    "one of " + String.join(", ", option.choices()) + "." + JobFaults.nearest(text, option.choices()));
        } else if (kind == Option.Kind.WHOLE && !text.matches("[+-]?\\d+")) {
            wrong(setting, value, "a whole number");
        } else if (kind == Option.Kind.NUMBER && !text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
            wrong(setting, value, "a number");
        }
    }

    private void wrong(Setting setting, Text value, String expected) {
        faults.add(value.line(), "'" + setting.key() + "' is '" + value.text() + "', and must be " + expected);
    }
}
