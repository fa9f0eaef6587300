package io.lagwise.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The options of a call, as run.json records them. */
final class GivenOptions {
    private GivenOptions() {}

    /** Those that the user gave, by long name. Of settings and variables only the keys are kept: values may be secrets. */
    static Map<String, Object> of(CommandSpec command) {
        Map<String, Object> given = new TreeMap<>();
        for (CommandLine.Model.OptionSpec option :
                command.commandLine().getParseResult().matchedOptions()) {
            List<String> values = option.originalStringValues();
            if (List.of("--conf", "--set").contains(option.longestName())) {
                values =
                        values.stream().map(setting -> setting.split("=", 2)[0]).toList();
            }
            given.put(
                    option.longestName().substring(2),
                    option.typeInfo().isBoolean()
                            ? Boolean.TRUE.equals(option.getValue())
                            : option.isMultiValue() ? values : values.get(0));
        }
        return given;
    }
}
