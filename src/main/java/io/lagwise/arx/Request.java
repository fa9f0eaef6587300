package io.lagwise.arx;

import io.lagwise.fault.UsageException;
import io.lagwise.regression.Design;
import io.lagwise.regression.Term;
import io.lagwise.series.LagRange;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a caller asked for. It refuses what the options alone show to be wrong. */
record Request(String output, List<String> inputs, ArxOptions options) implements Serializable {
    Request {
        inputs = List.copyOf(inputs);
        Set<String> seen = new HashSet<>();
        long coefficients = 1L + options.maxArOrder();
        for (String input : inputs) {
            if (input.equals(output)) {
                throw new UsageException(
                        "--x: '" + input + "' is the output, whose own lags --max-ar-order sets: leave it out");
            }
            if (!seen.add(input)) {
                throw new UsageException("--x: '" + input + "' is named twice");
            }
            coefficients += options.lagsOf(input).count();
        }
        for (String named : options.inputsWithOwnLags()) {
            if (!seen.contains(named)) {
                throw new UsageException("--lags: '" + named + "' is no input: "
                        + (named.equals(output) ? "--max-ar-order sets the output's own lags" : "add it to --x"));
            }
        }
        if (options.keepAll() && options.refine()) {
            throw new UsageException("--keep-all reports the maximal model, so --refine has nothing to do: drop one");
        }
        Design.requireRoom(coefficients, Long.MAX_VALUE);
    }

    /** The inputs, then the output. */
    List<String> columns() {
        return Stream.concat(inputs.stream(), Stream.of(output)).toList();
    }

    /** The maximal model, on blocks that hold {@link #columns()}. */
    Design design() {
        List<Term> terms = new ArrayList<>();
        for (String input : inputs) {
            LagRange lags = options.lagsOf(input);
            terms.add(Term.of("'" + input + "'", terms.size(), lags.first(), lags.last()));
        }
        terms.add(Term.of("'" + output + "'", terms.size(), 0, options.maxArOrder()));
        return new Design(terms);
    }
}
