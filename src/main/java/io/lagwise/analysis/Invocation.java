package io.lagwise.analysis;

import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One call of a method. The locations, the carried words and the folder are for showing: they hold no secret.
 *
 * @param data what is known of the data before its rows are read
 * @param locations the data as the user named it; none for a DataFrame
 * @param carried the words of each option of reading and gridding that the user gave, by its name
 * @param remembered the values of the options of gridding that a model made by this call must keep, by their keys
 * @param modelled the columns that the stored models read, for a {@link ModelMethod}
 * @param out the result folder
 */
public record Invocation(
        Arguments arguments,
        DataOutline data,
        List<String> locations,
        Map<String, List<String>> carried,
        Map<String, List<String>> remembered,
        List<Need> modelled,
        String out,
        long seed)
        implements Serializable {

    public ColumnNames columns() {
        return data.columns();
    }

    /** The column that an option names. */
    public String column(Option<String> option) {
        return columns().require(option.name(), arguments.get(option));
    }

    /** The columns that a repeatable option names. */
    public List<String> columns(Option<String> option) {
        return columns().requireAll(option.name(), arguments.all(option));
    }

    /** The words with which another command reads the same data in the same way, but for the options left out. */
    public List<String> sameData(Set<String> leftOut) {
        List<String> words = new ArrayList<>();
        locations.forEach(path -> words.add(path.startsWith("-") ? "./" + path : path));
        carried.forEach((name, own) -> words.addAll(leftOut.contains(name) ? List.of() : own));
        return words;
    }

    /** The same call with other arguments. It knows only the data's columns, and so can travel. */
    public Invocation with(Arguments others) {
        return new Invocation(
                others, new Names(columns(), data.calendar()), locations, carried, remembered, modelled, out, seed);
    }

    private record Names(ColumnNames columns, boolean calendar) implements DataOutline, Serializable {}
}
