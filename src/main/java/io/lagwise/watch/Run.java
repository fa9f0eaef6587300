package io.lagwise.watch;

import io.lagwise.series.Block;
import io.lagwise.series.Blocks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Successive values of a column that belong together by some rule. Gaps between them do not count.
 *
 * @param first the step of the first value
 * @param value the first value
 */
record Run(long first, long last, long count, double value) implements Serializable {
    /** Where runs are cut, and which of them matter. */
    interface Rule extends Serializable {
        /** Whether a value carries on the run of the one before, which lies so many steps earlier. */
        boolean joins(double before, double value, long steps);

        boolean matters(double value, long count);
    }

    /** The runs of a block's own steps that matter, in order. Its first and last are always there. */
    static List<Run> of(Block block, int column, Rule rule) {
        double[] values = block.column(column);
        List<Run> runs = new ArrayList<>();
        int first = 0;
        int last = 0;
        int count = 0;
        for (int j = block.from(); j < block.to(); j++) {
            if (Double.isNaN(values[j])) {
                continue;
            }
            if (count > 0 && !rule.joins(values[first], values[j], j - last)) {
                if (runs.isEmpty() || rule.matters(values[first], count)) {
                    runs.add(new Run(block.indexAt(first), block.indexAt(last), count, values[first]));
                }
                count = 0;
            }
            first = count++ == 0 ? j : first;
            last = j;
        }
        if (count > 0) {
            runs.add(new Run(block.indexAt(first), block.indexAt(last), count, values[first]));
        }
        return runs;
    }

    /** The runs of a whole series that matter, in order. */
    static List<Run> of(Blocks blocks, int column, Rule rule) {
        List<Run> runs = new ArrayList<>();
        blocks.collect(block -> new ArrayList<>(of(block, column, rule))).stream()
                .filter(part -> !part.isEmpty())
                .sorted(Comparator.comparingLong(part -> part.get(0).first()))
                .forEach(part -> {
                    Run next = part.get(0);
                    Run open = runs.isEmpty() ? null : runs.get(runs.size() - 1);
                    boolean joined = open != null && rule.joins(open.value, next.value, next.first - open.last);
                    if (open != null && joined) {
                        runs.set(runs.size() - 1, new Run(open.first, next.last, open.count + next.count, open.value));
                    }
                    runs.addAll(part.subList(joined ? 1 : 0, part.size()));
                });
        runs.removeIf(run -> !rule.matters(run.value, run.count));
        return runs;
    }
}
