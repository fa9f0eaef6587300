package io.lagwise.model;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.ModelMethod;
import io.lagwise.analysis.Need;
import io.lagwise.fault.StationException;
import io.lagwise.grid.Durations;
import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import io.lagwise.series.Layout;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import io.lagwise.series.TimeAxis;
import io.lagwise.watch.Event;
import io.lagwise.watch.Norms;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A station's model as a plain value, which can be stored and applied to other rows. Immutable. */
public final class Model implements Serializable {
    private static final long serialVersionUID = 1;

    private final Provenance provenance;
    private final Simulator simulator;
    private final List<Support> supports;
    private final Errors errors;
    private final Norms norms;

    /**
     * What a model was fitted to.
     *
     * @param command the one that made it
     * @param step in the units of a time
     * @param stepText as {@code --step} takes it
     * @param to the time of the last output that was fitted
     * @param options the values of the options of gridding that it remembers, by their keys
     */
    record Provenance(
            String command,
            String output,
            boolean calendar,
            double step,
            String stepText,
            double from,
            double to,
            Map<String, List<String>> options)
            implements Serializable {}

    Model(Provenance provenance, Simulator simulator, List<Support> supports, Errors errors, Norms norms) {
        this.provenance = provenance;
        this.simulator = simulator;
        this.supports = List.copyOf(supports);
        this.errors = errors;
        this.norms = norms;
    }

    /**
     * Measures the errors of a simulator.
     *
     * @param responses the average one to each input's column
     * @param simulated at each row of the excerpt
     * @param widening of the bands: 1 if the simulation has not seen those rows
     */
    static Model calibrated(
            String command,
            Excerpt excerpt,
            Simulator simulator,
            List<Filter> responses,
            double[] simulated,
            double widening) {
        TimeAxis axis = excerpt.layout().axis();
        List<Support> supports = Support.of(responses, excerpt);
        return new Model(
                new Provenance(
                        command,
                        excerpt.outputName(),
                        axis.calendar(),
                        stepOf(axis),
                        axis.describeStep(),
                        axis.timeAt(excerpt.firstStep()),
                        axis.timeAt(excerpt.lastStep()),
                        Map.of()),
                simulator,
                supports,
                Errors.of(excerpt, simulated, widening),
                Watcher.norms(excerpt, supports, simulated));
    }

    /**
     * Reads what {@link #toJson} wrote.
     *
     * @throws StationException if the text is damaged, or of a later format
     */
    public static Model fromJson(String json) {
        return ModelReader.read(json);
    }

    /** Plain JSON on one line, with a format version. */
    public String toJson() {
        return ModelWriter.write(this, provenance.options());
    }

    public String output() {
        return provenance.output();
    }

    public List<String> inputs() {
        return supports.stream().map(Support::column).toList();
    }

    /** One step ahead, with 90% bands, for arrays of one length at the model's step. The output may be left out. */
    public Predictions predict(Map<String, double[]> columns) {
        Map<String, double[]> all = new HashMap<>(columns);
        all.putIfAbsent(
                output(), Predictions.gaps(columns.values().stream().findAny().orElse(new double[0]).length));
        return predict(Series.of(all), 1, 0.9);
    }

    /**
     * Estimates every step of a series that fits in memory.
     *
     * @param horizon a forecast uses the output up to so many steps earlier
     * @param level the share of the observations that a band is to hold
     */
    public Predictions predict(Series series, int horizon, double level) {
        Layout layout = series.layout();
        needs().forEach(need -> new ColumnNames(layout.names()).require("the model", need.name()));
        Blocks blocks = series.blocks(Predictor.overlap(this));
        Predictor predictor = new Predictor(this, layout, blocks, layout.start(), horizon, level);
        Predictions whole = Predictions.empty(Math.toIntExact(layout.steps()));
        record Piece(long start, Predictions predictions) implements Serializable {}
        for (Piece piece : blocks.collect(block -> new Piece(predictor.start(block), predictor.predict(block)))) {
            List<double[]> columns = piece.predictions().columns();
            for (int c = 0; c < columns.size(); c++) {
                System.arraycopy(
                        columns.get(c),
                        0,
                        whole.columns().get(c),
                        (int) (piece.start() - layout.start()),
                        columns.get(c).length);
            }
        }
        blocks.release();
        return whole;
    }

    /** The events in arrays of one length at the model's step, which hold the output and the inputs. */
    public List<Event> events(Map<String, double[]> columns) {
        Series series = Series.of(columns);
        return events(series, 0, series.layout().end());
    }

    /**
     * The events that are under way in the steps {@code [first, end)} of a series, in order of their starts. Earlier
     * steps are the warm-up, in which an event may have begun. Steps past the end of the series count as missing.
     */
    public List<Event> events(Series series, long first, long end) {
        return Watcher.events(this, series, first, end);
    }

    /** The simulation on a block that has this model's {@link #reach}, where there is an output to compare it with. */
    public double[] simulate(Block block, Layout layout) {
        return Watcher.simulate(this, block, layout);
    }

    /** Whether the output is an amount, which is held against its simulation by ratios and not by differences. */
    public boolean ratios() {
        return norms.ratios();
    }

    /** Hands a whole record and its simulation to the report, if the station is drawn. */
    public void sketch(Series series, Findings findings) {
        if (findings.sketched()) {
            Layout layout = series.layout();
            Blocks blocks = series.blocks(Predictor.overlap(this));
            findings.sketch(blocks, new Predictor(this, layout, blocks, layout.start(), 1, 0.9)::sketch);
            blocks.release();
        }
    }

    /** Adds it to the table of models, with the options of gridding that it is to remember. */
    public void store(Map<String, List<String>> remembered, Findings findings) {
        findings.rows(ModelMethod.MODELS).add(ModelWriter.write(this, remembered));
    }

    /** The columns without which nothing can be simulated. */
    List<Need> needs() {
        return supports.isEmpty()
                ? List.of(Need.number(output()))
                : supports.stream()
                        .flatMap(support -> support.weights().signal().needs())
                        .distinct()
                        .toList();
    }

    /** What its user must know, if its simulation does not rest on the inputs alone. */
    public Optional<String> caveat() {
        return Optional.of("the model is split by the observed '" + output()
                        + "', so its simulation uses that too, and stops in its gaps")
                .filter(text -> !supports.isEmpty() && needs().contains(Need.number(output())));
    }

    Provenance provenance() {
        return provenance;
    }

    Simulator simulator() {
        return simulator;
    }

    List<Support> supports() {
        return supports;
    }

    Norms norms() {
        return norms;
    }

    Errors errors() {
        return errors;
    }

    /** The longest lag of an average response. */
    int memory() {
        return supports.stream().mapToInt(support -> support.weights().last()).reduce(0, Math::max);
    }

    /** The steps that a simulation looks back and ahead. */
    public Overlap reach() {
        Overlap reach = simulator.reach();
        return new Overlap(Math.max(memory(), reach.before()), reach.after());
    }

    static double stepOf(TimeAxis axis) {
        return axis.calendar() ? Durations.step(axis) : axis.stepInUnits();
    }

    /** Fails a series on another grid. A single row has no step. */
    void requireStep(Layout layout) {
        TimeAxis axis = layout.axis();
        if (axis.calendar() != provenance.calendar()) {
            throw new StationException(
                    axis.calendar()
                            ? "its times are dates, and those of its model are numbers"
                            : "its times are numbers, and those of its model are dates");
        }
        if (layout.steps() > 1 && Math.abs(stepOf(axis) / provenance.step() - 1) > 0.02) {
            throw new StationException(
                    "its step is " + axis.describeStep() + ", and its model's is " + provenance.stepText()
                            + ": resample with --step " + provenance.stepText()
                            + " (and --aggregate COL=sum for amounts), or fit again",
                    List.of("--step", provenance.stepText()));
        }
    }
}
