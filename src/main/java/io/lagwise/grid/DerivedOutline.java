package io.lagwise.grid;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.analysis.DataOutline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Data as an analysis sees it: with the columns of {@code --derive}. */
record DerivedOutline(DataOutline read, List<Formula> formulas, ColumnNames columns) implements DataOutline {
    static DerivedOutline of(DataOutline read, List<String> definitions) {
        List<Formula> formulas = new ArrayList<>();
        ColumnNames columns = read.columns();
        for (String definition : definitions) {
            Formula formula = Formula.parse(definition, columns);
            formulas.add(formula);
            columns = new ColumnNames(Stream.concat(columns.names().stream(), Stream.of(formula.name()))
                    .distinct()
                    .toList());
        }
        return new DerivedOutline(read, formulas, columns);
    }

    @Override
    public boolean calendar() {
        return read.calendar();
    }

    @Override
    public List<String> numericColumns() {
        return Stream.concat(read.numericColumns().stream(), formulas.stream().map(Formula::name))
                .distinct()
                .toList();
    }

    @Override
    public List<String> describe() {
        return read.describe();
    }
}
