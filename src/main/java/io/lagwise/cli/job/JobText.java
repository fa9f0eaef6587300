package io.lagwise.cli.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads a job file as plain data: texts, lists and mappings, each with its line. It takes the parser's events, so YAML
 * builds no objects and guesses no types, and {@code 007} or {@code no} stay as they were written.
 */
final class JobText {
    static final int LARGEST = 1 << 20;
    static final int DEEPEST = 8;
    static final int MOST_ALIASES = 100;

    /** A variable is wrapped in these while YAML is parsed, to which its braces would mean a mapping. */
    private static final String OPEN = "\uE000";

    private static final String CLOSE = "\uE001";
    private static final Pattern VARIABLE = Pattern.compile("(\\$?)\\$\\{([^{}\\n]*)}");
    private static final Pattern WRAPPED = Pattern.compile(OPEN + "(\\d{1,7})" + CLOSE);

    private final JobFaults faults;
    private final Map<String, String> variables;
    private final List<MatchResult> uses = new ArrayList<>();
    private final Map<String, Value> anchors = new HashMap<>();
    private final Iterator<Event> events;
    private int aliases;

    private JobText(String text, Map<String, String> variables, JobFaults faults) {
        this.faults = faults;
        this.variables = variables;
        String wrapped = VARIABLE.matcher(text.replace(OPEN, "\uFFFD")).replaceAll(use -> {
            uses.add(((Matcher) use).toMatchResult());
            return OPEN + (uses.size() - 1) + CLOSE;
        });
        this.events =
                new Parse(LoadSettings.builder().build()).parseString(wrapped).iterator();
    }

    /** The file's one document, with its variables filled in. */
    static Value parse(String text, Map<String, String> variables, JobFaults faults) {
        try {
            return new JobText(text, variables, faults).document();
        } catch (MarkedYamlEngineException e) {
            String hint = String.valueOf(e.getMessage()).contains("alias") ? ". Put a glob in quotes" : "";
            throw faults.fatal(
                    e.getProblemMark().map(Mark::getLine).orElse(0) + 1, "this is not YAML: " + e.getProblem() + hint);
        } catch (YamlEngineException e) {
            throw faults.fatal(1, "this is not YAML: " + e.getMessage());
        }
    }

    private Value document() {
        Value document = null;
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof DocumentStartEvent) {
                if (document != null) {
                    throw faults.fatal(line(event), "a job file has one document, and a second starts here");
                }
                document = value(events.next(), 1);
            }
        }
        return document == null ? new Blank(1) : document;
    }

    private Value value(Event event, int depth) {
        int line = line(event);
        if (event instanceof AliasEvent alias) {
            Value named = anchors.get(alias.getAlias().getValue());
            if (++aliases > MOST_ALIASES) {
                throw faults.fatal(line, "a job file may use " + MOST_ALIASES + " aliases at most");
            }
            if (named == null) {
                throw faults.fatal(
                        line, "the alias *" + alias.getAlias() + " names nothing above it. Put a glob in quotes");
            }
            return named;
        }
        Value value;
        if (event instanceof ScalarEvent scalar) {
            requireNoTag(scalar.getTag(), line);
            value = scalar.isPlain() && scalar.getValue().isEmpty() ? new Blank(line) : filled(scalar.getValue(), line);
        } else {
            requireNoTag(((CollectionStartEvent) event).getTag(), line);
            if (depth > DEEPEST) {
                throw faults.fatal(line, "a job file may nest " + DEEPEST + " levels at most");
            }
            List<Value> items = new ArrayList<>();
            for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
                items.add(value(next, depth + 1));
            }
            value = event instanceof MappingStartEvent ? mapping(items, line) : new Items(items, line);
        }
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), value));
        return value;
    }

    private void requireNoTag(Optional<String> tag, int line) {
        if (tag.isPresent()) {
            throw faults.fatal(line, "a job file is plain data, and takes no tag such as " + tag.get());
        }
    }

    /** The key {@code <<} brings in the entries of another mapping, under the mapping's own. */
    private Mapping mapping(List<Value> items, int line) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        Map<String, Setting> merged = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i += 2) {
            if (!(items.get(i) instanceof Text key)) {
                throw faults.fatal(items.get(i).line(), "a key must be a word");
            }
            if (key.text().equals("<<") && items.get(i + 1) instanceof Mapping other) {
                merged.putAll(other.entries());
                continue;
            }
            Setting first = entries.putIfAbsent(key.text(), new Setting(key.text(), key.line(), items.get(i + 1)));
            if (first != null) {
                faults.add(key.line(), "'" + key.text() + "' is already set on line " + first.line());
            }
        }
        merged.putAll(entries);
        return new Mapping(merged, line);
    }

    /** Values go in after parsing, so nothing in them can change the file's structure. */
    private Text filled(String text, int line) {
        int before = faults.count();
        String filled = WRAPPED.matcher(text).replaceAll(mark -> Matcher.quoteReplacement(variable(mark, line)));
        return new Text(filled, line, faults.count() == before);
    }

    private String variable(MatchResult mark, int line) {
        int index = Integer.parseInt(mark.group(1));
        if (index >= uses.size()) {
            return mark.group();
        }
        MatchResult use = uses.get(index);
        String name = use.group(2);
        if (!use.group(1).isEmpty()) {
            return use.group().substring(1);
        }
        if (!variables.containsKey(name)) {
            faults.add(
                    line,
                    use.group() + " is not set. Give --set " + name + "=VALUE, or set it in the environment."
                            + JobFaults.nearest(name, variables.keySet()));
        }
        return variables.getOrDefault(name, use.group());
    }

    private static int line(Event event) {
        return event.getStartMark().map(Mark::getLine).orElse(0) + 1;
    }

    /** A part of the file. */
    sealed interface Value {
        int line();
    }

    /** A key with nothing after it. */
    record Blank(int line) implements Value {}

    /** A word or number. It is incomplete if one of its variables is not set. */
    record Text(String text, int line, boolean complete) implements Value {}

    /** A list. */
    record Items(List<Value> items, int line) implements Value {}

    /** Keys with values, in the file's order. */
    record Mapping(Map<String, Setting> entries, int line) implements Value {}

    /** One key with its value. */
    record Setting(String key, int line, Value value) {}
}
