package io.lagwise.toy;

import io.lagwise.analysis.Analysis;
import io.lagwise.analysis.Field;
import io.lagwise.analysis.Findings;
import io.lagwise.analysis.Invocation;
import io.lagwise.analysis.Method;
import io.lagwise.analysis.Need;
import io.lagwise.analysis.Table;
import io.lagwise.option.Option;
import io.lagwise.series.ColumnStats;
import io.lagwise.series.Overlap;
import io.lagwise.series.Series;
import java.util.List;

/** A toy method: the highest value of a column. */
public final class PeakCommand implements Method {
    private static final long serialVersionUID = 1;
    private static final Option<String> Y =
            Option.text("y", "COL", "The series.").required();
    private static final Option<Double> SCALE =
            Option.number("scale", "F", "A factor.").byDefault(1.0);
    private static final Table EXTREMES = Table.of("extremes", Field.text("kind"), Field.real("value"));

    @Override
    public String name() {
        return "peak";
    }

    @Override
    public String purpose() {
        return "How high does it get?";
    }

    @Override
    public String example() {
        return "data.csv --y flow";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Y, SCALE);
    }

    @Override
    public Analysis analysis(Invocation call) {
        return new Peak(
                "peak",
                List.of(Need.number(call.column(Y))),
                List.of(Field.real("highest")),
                List.of(EXTREMES),
                call.arguments().get(SCALE));
    }

    private record Peak(String name, List<Need> needs, List<Field> stationFields, List<Table> tables, double scale)
            implements Analysis {
        @Override
        public void analyse(Series series, Findings findings) {
            ColumnStats stats = ColumnStats.of(series.blocks(Overlap.NONE))[0];
            findings.station().set("highest", scale * stats.max());
            findings.rows(EXTREMES).add("lowest", scale * stats.min());
            findings.rows(EXTREMES).add("highest", scale * stats.max());
        }
    }
}
