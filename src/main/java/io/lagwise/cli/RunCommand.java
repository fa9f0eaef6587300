package io.lagwise.cli;

import io.lagwise.fault.UsageException;
import io.lagwise.output.Manifest;
import io.lagwise.output.Secrets;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command {@code run}. */
@Command(
        name = "run",
        description = "Do several analyses on one reading of the data, as a job file lists them.",
        footer = {
            "",
            "The keys of a job file are the commands' long options. Options given here win over the file.",
            "",
            "Example:",
            "  lagwise run jobs/catchments.yaml"
        })
final class RunCommand implements Callable<Integer> {
    @Parameters(paramLabel = "JOB", description = "A YAML file, local or by Hadoop URI.")
    private String file = "";

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Fills $${NAME} in the file, before the environment does. Repeatable.")
    private Map<String, String> set = new LinkedHashMap<>();

    @Option(names = "--dry-run", description = "Check the file and the columns, and stop.")
    private boolean dryRun;

    @Mixin
    private RunFlags run = new RunFlags();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Map<String, String> variables = new HashMap<>(System.getenv());
        variables.putAll(set);
        Secrets secrets = Main.secrets(spec);
        JobFaults faults = new JobFaults(file);
        List<Step> steps = new Job(spec, faults).steps(JobText.parse(text(), variables, faults));
        RunFlags flags = steps.get(0).command().run;
        flags.conf.forEach(secrets::learn);
        Outcome outcome;
        try (Engine engine = new Engine(flags, spec.commandLine().getErr())) {
            Pipeline pipeline = new Pipeline(steps, engine, secrets);
            if (dryRun) {
                if (!flags.quiet) {
                    pipeline.describe().forEach(spec.commandLine().getOut()::println);
                    spec.commandLine().getOut().println(file + " is sound. Its results would go to " + flags.out);
                }
                return 0;
            }
            outcome = pipeline.run(analyses -> new Manifest("run", GivenOptions.of(spec), secrets)
                    .put("job", file)
                    .gather(analyses));
        }
        return outcome.tell(spec.commandLine(), flags);
    }

    private String text() {
        try (InputStream in = open()) {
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

    /** A plain path is local even where HDFS is the default, as for a file that came by spark-submit's --files. */
    private InputStream open() throws IOException {
        if (!file.matches("[a-zA-Z][\\w+.-]*:/.*")) {
            return new FileInputStream(file);
        }
        try (Engine engine = new Engine(run, spec.commandLine().getErr())) {
            Path path = new Path(file);
            return path.getFileSystem(engine.hadoop()).open(path);
        }
    }
}
