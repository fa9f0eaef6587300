package io.lagwise.cli.job;

import io.lagwise.analysis.Method;
import io.lagwise.cli.job.JobText.Mapping;
import io.lagwise.cli.job.JobText.Setting;
import io.lagwise.cli.job.JobText.Text;
import io.lagwise.cli.job.JobText.Value;
import io.lagwise.fault.Secrets;
import io.lagwise.fault.UsageException;
import io.lagwise.option.Arguments;
import io.lagwise.option.Option;
import io.lagwise.output.Manifest;
import io.lagwise.report.Page;
import io.lagwise.run.Methods;
import io.lagwise.run.RunKeys;
import io.lagwise.run.Step;
import io.lagwise.storage.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a job file, and makes a step of each of its analyses. Its keys are the commands' own long options. */
public final class Job {
    /** The version of the layout of job files. */
    static final int FORMAT_VERSION = 1;

    static final int MOST_ANALYSES = 200;

    private static final String DATA = "data";
    private static final String COMMAND = "command";
    private static final String ANALYSES = "analyses";
    private static final String VERSION = "version";
    private static final Set<String> WHOLE_RUN =
            RunKeys.WHOLE_JOB.stream().map(Option::key).collect(Collectors.toSet());
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{N}_. -]{0,98}[\\p{L}\\p{N}])?");
    private static final Pattern OPTION = Pattern.compile("--([a-z][a-z-]*)");

    private final Arguments caller;
    private final JobFaults faults;
    private final JobArguments arguments;
    private final Map<String, Method> commands = new LinkedHashMap<>();

    /** Options on the caller's command line win over the file. */
    public Job(String file, List<Method> methods, Arguments caller, Secrets secrets) {
        this.caller = caller;
        this.faults = new JobFaults(file);
        this.arguments = new JobArguments(faults, secrets);
        methods.forEach(method -> commands.put(method.name(), method));
    }

    /** The content of a job file. */
    public static String text(String file, Storage storage) {
        try (InputStream in = storage.open(storage.resolve(file), 0)) {
            byte[] bytes = in.readNBytes(JobText.LARGEST + 1);
            if (bytes.length > JobText.LARGEST) {
                throw new UsageException(file + " is larger than a job file may be, which is 1 MiB");
            }
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            throw new UsageException(file + " is not text in UTF-8. Save it in that encoding");
        } catch (FileNotFoundException e) {
            throw new UsageException("there is no job file that can be read at " + file);
        } catch (IOException e) {
            throw new UsageException("cannot read the job file " + file + ": " + e.getMessage());
        }
    }

    /** The analyses in the file's order, or a refusal that lists every fault. */
    public List<Step> steps(String text, Map<String, String> variables) {
        Value document = JobText.parse(text, variables, faults);
        if (!(document instanceof Mapping top)) {
            throw faults.fatal(document.line(), "a job file is a mapping with the keys data and analyses");
        }
        Map<String, Setting> shared = new LinkedHashMap<>(top.entries());
        checkVersion(shared.remove(VERSION));
        List<Setting> analyses = analyses(shared.remove(ANALYSES), top.line());
        Set<String> used = new HashSet<>(WHOLE_RUN);
        List<Step> steps = new ArrayList<>();
        boolean allKnown = !analyses.isEmpty();
        for (Setting analysis : analyses) {
            Method command = command(analysis);
            allKnown &= command != null;
            if (command != null) {
                used.addAll(keys(command).keySet());
                step(analysis, command, shared).ifPresent(steps::add);
            }
        }
        Set<String> known = new HashSet<>(List.of(DATA, ANALYSES, VERSION));
        commands.values().forEach(command -> known.addAll(keys(command).keySet()));
        for (Setting setting : shared.values()) {
            if (!known.contains(setting.key())) {
                faults.add(
                        setting.line(),
                        "there is no key '" + setting.key() + "'." + JobFaults.nearest(setting.key(), known));
            } else if (allKnown && !setting.key().equals(DATA) && !used.contains(setting.key())) {
                faults.add(setting.line(), "no analysis of this job takes '" + setting.key() + "'");
            }
        }
        faults.check();
        return steps;
    }

    private void checkVersion(@Nullable Setting version) {
        if (version != null
                && !(version.value() instanceof Text text && text.text().equals("" + FORMAT_VERSION))) {
            throw faults.fatal(version.line(), "this release reads job files of version " + FORMAT_VERSION + " only");
        }
    }

    private List<Setting> analyses(@Nullable Setting setting, int top) {
        if (setting == null
                || !(setting.value() instanceof Mapping mapping)
                || mapping.entries().isEmpty()) {
            faults.add(
                    setting == null ? top : setting.line(),
                    "a job needs 'analyses', a mapping of names to options, such as response: {command: irf, x: rain, y: flow}");
            return List.of();
        }
        if (mapping.entries().size() > MOST_ANALYSES) {
            throw faults.fatal(setting.line(), "a job may have " + MOST_ANALYSES + " analyses at most");
        }
        // Some file systems ignore case.
        Set<String> taken = new HashSet<>(List.of(Manifest.FILE, Page.FILE));
        for (Setting analysis : mapping.entries().values()) {
            if (!NAME.matcher(analysis.key()).matches()) {
                faults.add(
                        analysis.line(),
                        "'" + analysis.key() + "' cannot name a folder."
                                + " Use letters and digits, with _ . - or blanks between them");
            } else if (!taken.add(analysis.key().toLowerCase(Locale.ROOT))) {
                faults.add(analysis.line(), "the name '" + analysis.key() + "' is taken, apart from case");
            }
        }
        return List.copyOf(mapping.entries().values());
    }

    private @Nullable Method command(Setting analysis) {
        String choice = "one of " + String.join(", ", commands.keySet()) + ".";
        Setting setting =
                analysis.value() instanceof Mapping own ? own.entries().get(COMMAND) : null;
        if (setting == null || !(setting.value() instanceof Text name)) {
            faults.add(analysis.line(), "'" + analysis.key() + "' needs a mapping with the key 'command', " + choice);
            return null;
        }
        if (name.complete() && !commands.containsKey(name.text())) {
            faults.add(
                    setting.line(),
                    "'command' is '" + name.text() + "', and must be " + choice
                            + JobFaults.nearest(name.text(), commands.keySet()));
        }
        return commands.get(name.text());
    }

    private static Map<String, Option<?>> keys(Method command) {
        Map<String, Option<?>> keys = new HashMap<>();
        Methods.options(command).forEach(option -> keys.put(option.key(), option));
        return keys;
    }

    /** The analysis's own settings, over those at the top that its command takes. */
    private Map<String, Setting> settings(Setting analysis, Method command, Map<String, Setting> shared) {
        Set<String> known = new HashSet<>(keys(command).keySet());
        known.add(DATA);
        Map<String, Setting> settings = new LinkedHashMap<>(shared);
        settings.keySet().retainAll(known);
        for (Setting own : ((Mapping) analysis.value()).entries().values()) {
            if (WHOLE_RUN.contains(own.key())) {
                faults.add(own.line(), "'" + own.key() + "' holds for the whole job. Put it at the top");
            } else if (known.contains(own.key())) {
                settings.put(own.key(), own);
            } else if (!own.key().equals(COMMAND)) {
                faults.add(
                        own.line(),
                        command.name() + " has no key '" + own.key() + "'." + JobFaults.nearest(own.key(), known));
            }
        }
        return settings;
    }

    private Optional<Step> step(Setting analysis, Method command, Map<String, Setting> shared) {
        Map<String, Option<?>> keys = keys(command);
        Map<String, Setting> settings = settings(analysis, command, shared);
        Stream.concat(
                        Stream.of(DATA),
                        keys.entrySet().stream()
                                .filter(key -> key.getValue().isRequired())
                                .map(Map.Entry::getKey)
                                .sorted())
                .filter(key -> !settings.containsKey(key))
                .forEach(key -> faults.add(analysis.line(), "'" + analysis.key() + "' needs the key '" + key + "'"));
        Map<String, List<String>> given = new HashMap<>();
        List<String> data = new ArrayList<>();
        settings.forEach((key, setting) -> {
            Option<?> option = keys.get(key);
            if (option == null) {
                arguments.texts(setting, true, false).forEach(location -> data.add(location.text()));
            } else {
                given.put(key, arguments.of(option, setting));
            }
        });
        for (Option<?> option : RunKeys.GROUP.options()) {
            if (caller.has(option)) {
                // Settings add to the file's, and later ones win.
                given.merge(
                        option.key(),
                        caller.texts(option),
                        (own, typed) -> option.isRepeatable()
                                ? Stream.concat(own.stream(), typed.stream()).toList()
                                : typed);
            }
        }
        given.values().removeIf(List::isEmpty);
        if (faults.count() > 0) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Step(
                    analysis.key(), command, data, new Arguments(given).checked(Methods.options(command)), refusal -> {
                        String message = String.valueOf(refusal.getMessage());
                        return faults.fatal(lineOf(message, analysis, settings), analysis.key() + ": " + message);
                    }));
        } catch (UsageException e) {
            String message = String.valueOf(e.getMessage());
            faults.add(lineOf(message, analysis, settings), analysis.key() + ": " + message);
            return Optional.empty();
        }
    }

    /** The line of the first option that a message names, or of the data that it names, or else of the analysis. */
    private static int lineOf(String message, Setting analysis, Map<String, Setting> settings) {
        Setting data = settings.getOrDefault(DATA, analysis);
        boolean aboutData = message.matches("(?s)(there is no file|cannot read).*");
        return OPTION.matcher(message)
                .results()
                .map(option -> settings.get(option.group(1)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(aboutData ? data : analysis)
                .line();
    }
}
