package io.lagwise.analysis;

import io.lagwise.fault.Spelling;
import io.lagwise.fault.UsageException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The columns of a data set, and the rules by which users' arguments name them. */
public record ColumnNames(List<String> names) implements Serializable {
    private static final Pattern LAGGED = Pattern.compile("(.*)@\\s*([+-]?\\d{1,7})\\s*", Pattern.DOTALL);

    public ColumnNames {
        names = List.copyOf(names);
    }

    /** The column with this name, regardless of case and surrounding blanks. An exact match wins. */
    public Optional<String> find(String name) {
        if (names.contains(name)) {
            return Optional.of(name);
        }
        return names.stream()
                .filter(known -> known.strip().equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    /** As {@link #find}, or a refusal that names the option and the nearest columns. */
    public String require(String option, String name) {
        return find(name)
                .orElseThrow(() -> new UsageException(option + ": there is no column '" + name + "'. The nearest are: "
                        + String.join(", ", Spelling.nearest(name, names, 6))));
    }

    /** Splits arguments at commas, except one that is a whole column name, with or without a lag. */
    public List<String> split(List<String> arguments) {
        List<String> parts = new ArrayList<>();
        for (String argument : arguments) {
            Matcher lagged = LAGGED.matcher(argument);
            boolean whole = find(argument).isPresent()
                    || (lagged.matches() && find(lagged.group(1)).isPresent());
            parts.addAll(whole ? List.of(argument) : List.of(argument.split(",", -1)));
        }
        return parts;
    }

    /** The columns that the arguments of a repeatable option such as {@code --x} name. */
    public List<String> requireAll(String option, List<String> arguments) {
        return split(arguments).stream().map(name -> require(option, name)).toList();
    }

    /** Reads {@code COL} or {@code COL@K}. */
    public Lagged requireLagged(String option, String argument) {
        Matcher lagged = LAGGED.matcher(argument);
        if (find(argument).isEmpty() && lagged.matches()) {
            return new Lagged(require(option, lagged.group(1)), Integer.parseInt(lagged.group(2)));
        }
        return new Lagged(require(option, argument), 0);
    }

    /** A column, so many steps earlier. */
    public record Lagged(String column, int lag) implements Serializable {
        @Override
        public String toString() {
            return lag == 0 ? column : column + "@" + lag;
        }
    }
}
