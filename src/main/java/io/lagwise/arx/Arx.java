package io.lagwise.arx;

import io.lagwise.regression.Design;
import io.lagwise.regression.Response;
import io.lagwise.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The smallest ARX model and its delays, by parameter reduction (Perrott and Cohen 1996).
 *
 * <pre>{@code
 * ArxResult fit = Arx.fit(flow, Map.of("rain", rain), ArxOptions.lags(0, 12).withMaxArOrder(6));
 * }</pre>
 */
public final class Arx {
    private Arx() {}

    /**
     * Fits arrays of one length on a regular grid, with NaN for gaps. The output is named {@code y}, with a prime
     * added while an input has that name. With no input, the model is purely autoregressive.
     *
     * @throws StationException if the values cannot be fitted; the message says why
     * @throws UsageException if the call is wrong
     */
    public static ArxResult fit(double[] output, Map<String, double[]> inputs, ArxOptions options) {
        String name = Stream.iterate("y", taken -> taken + "'")
                .filter(free -> !inputs.containsKey(free))
                .findFirst()
                .orElseThrow();
        Map<String, double[]> columns = new LinkedHashMap<>(inputs);
        columns.put(name, output);
        Request request = new Request(name, List.copyOf(inputs.keySet()), options);
        Design.requireRoom(request.design().width() - 1, Runtime.getRuntime().maxMemory());
        return fit(Series.of(columns), request);
    }

    /** Fits a station, wherever its blocks are. */
    public static ArxResult fit(Series series, String output, List<String> inputs, ArxOptions options) {
        return fit(series, new Request(output, inputs, options));
    }

    static ArxResult fit(Series series, Request request) {
        ArxOptions options = request.options();
        Design.requireRoomHere(request.design().width() - 1, false);
        ArxSample sample = ArxSample.of(series, request);
        Maximal maximal = sample.maximal();
        List<String> warnings = new ArrayList<>();

        TermSearch first =
                Refinement.untangled(maximal, TermSearch.of(maximal, maximal.lastLags(), options, 1), options);
        List<ArxCandidate> candidates = new ArrayList<>(first.candidates());
        Optional<TermSearch> better =
                options.refine() ? refine(maximal, first, options, candidates, warnings) : Optional.empty();
        TermSearch search = better.orElse(first);
        ArxModel model = new ArxModel(maximal, search);
        ArxWarnings.ofSearch(maximal, search, model, options, warnings::add);

        Uncertainty errors = new Uncertainty(
                sample.frame(), maximal, search, model, first.judge().variance());
        sample.frame().blocks().release();
        double[] centres = sample.frame().centres();
        ArxSimulator.Scored simulated = ArxSimulator.run(
                new Stepper(model, centres), sample.blocks(), series.layout().start());

        boolean stable = model.stable();
        List<ArxTerm> terms = new ArrayList<>();
        for (int i = 1; i <= model.order(); i++) {
            terms.add(errors.term(request.output(), i));
        }
        List<ArxResult.Effect> effects = new ArrayList<>();
        for (int input = 0; input < model.inputs(); input++) {
            String name = request.inputs().get(input);
            List<ArxTerm> own = Arrays.stream(model.parametersOf(input))
                    .mapToObj(p -> errors.term(name, p))
                    .toList();
            terms.addAll(own);
            effects.add(new ArxResult.Effect(
                    name,
                    own.size(),
                    delay(own, options, maximal.rows()),
                    errors.response(input, Math.min(0, options.lagsOf(name).first()), options.horizon()),
                    stable ? errors.estimate(model.steadyGain(input)) : new Response.Estimate(Double.NaN, Double.NaN)));
            ArxWarnings.ofHorizon(model, input, effects.get(input), options.horizon(), warnings::add);
        }
        return new ArxResult(
                new ArxResult.Equation(
                        List.copyOf(terms),
                        errors.estimate(model.intercept(centres)),
                        model.order(),
                        stable,
                        better.isPresent()),
                effects,
                new ArxResult.Quality(maximal.rows(), errors.rss(), maximal.variation(), simulated.r2(), errors.acf()),
                candidates,
                new ArxResult.Prediction(simulated.simulator(), sample.blocks(), series.layout()),
                warnings);
    }

    /** The search on shortened ranges, if it beats the first. Its candidates and warnings are added either way. */
    private static Optional<TermSearch> refine(
            Maximal maximal,
            TermSearch first,
            ArxOptions options,
            List<ArxCandidate> candidates,
            List<String> warnings) {
        Refinement refinement = new Refinement(maximal, first);
        Optional<TermSearch> second = refinement.search(options);
        Optional<TermSearch> better = second.filter(search -> search.beats(first));
        second.ifPresent(search -> {
            candidates.addAll(search.candidates());
            refinement.compare(search, better.isPresent(), warnings::add);
        });
        return better;
    }

    /** Where nothing was dropped, the first term that would pay its way under the MDL stands for the first kept. */
    private static OptionalInt delay(List<ArxTerm> terms, ArxOptions options, long rows) {
        double least = Math.sqrt(Math.log((double) rows));
        return terms.stream()
                .filter(term -> !options.keepAll() || Math.abs(term.coefficient()) > least * term.seClassic())
                .mapToInt(ArxTerm::lag)
                .findFirst();
    }
}
