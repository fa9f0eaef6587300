package io.lagwise.cli;

import io.lagwise.fault.Spelling;
import io.lagwise.fault.UsageException;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The words after a command's name. No library reads them, since loading one would be a tenth of a small run.
 *
 * @param operands the words that belong to no option, and all after {@code --}
 */
record Words(List<String> operands, Arguments arguments) {
    /** Reads {@code --name VALUE}, {@code --name=VALUE} and {@code --flag}, or refuses them. */
    static Words of(Command command, List<String> words) {
        Map<String, Option<?>> known = new TreeMap<>();
        command.options().forEach(option -> known.put(option.name(), option));
        List<String> operands = new ArrayList<>();
        Map<String, List<String>> given = new HashMap<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            String[] parts = word.split("=", 2);
            Option<?> option = known.get(parts[0]);
            if (word.equals("--")) {
                rest.forEachRemaining(operands::add);
            } else if (option != null) {
                List<String> values = given.computeIfAbsent(option.key(), key -> new ArrayList<>());
                if (!values.isEmpty() && !option.isRepeatable()) {
                    throw wrong(command, option.name() + " is given twice, and takes one value");
                }
                values.add(value(command, option, parts, rest, known.keySet()));
            } else if (word.startsWith("-") && word.length() > 1) {
                throw wrong(
                        command,
                        "Unknown option: '" + word + "'\nThe nearest is "
                                + Spelling.nearest(parts[0], known.keySet(), 1).get(0));
            } else {
                operands.add(word);
            }
        }
        Arguments arguments = new Arguments(given);
        requireWhole(command, operands, arguments);
        return new Words(operands, arguments.checked(command.options()));
    }

    private static String value(
            Command command, Option<?> option, String[] parts, Iterator<String> rest, Set<String> names) {
        if (option.kind() == Option.Kind.FLAG) {
            String value =
                    parts.length == 1 ? "true" : parts[1].isEmpty() ? "false" : parts[1].toLowerCase(Locale.ROOT);
            if (!value.equals("true") && !value.equals("false")) {
                throw wrong(command, option.name() + " takes no value but true or false, not '" + parts[1] + "'");
            }
            return value;
        }
        if (parts.length == 2) {
            return parts[1];
        }
        String value = rest.hasNext() ? rest.next() : "--";
        if (value.equals("--") || names.contains(value.split("=", 2)[0])) {
            throw wrong(command, option.name() + " needs a value: " + option.label());
        }
        return value;
    }

    private static void requireWhole(Command command, List<String> operands, Arguments arguments) {
        List<String> missing = new ArrayList<>(
                operands.isEmpty() && command.needsOperand(arguments)
                        ? List.of(command.operand().label())
                        : List.of());
        for (Option<?> option : command.options()) {
            if (option.isRequired() && !arguments.has(option)) {
                missing.add(option.name() + " " + option.label());
            }
        }
        if (!missing.isEmpty()) {
            throw wrong(command, command.name() + " needs " + String.join(" and ", missing));
        }
        if (operands.size() > 1 && !command.operand().many()) {
            throw wrong(
                    command,
                    command.name() + " takes one " + command.operand().label() + ", and '" + operands.get(1)
                            + "' is a second");
        }
    }

    private static UsageException wrong(Command command, String message) {
        return new UsageException(message + "\nSee 'lagwise " + command.name() + " --help'.");
    }
}
