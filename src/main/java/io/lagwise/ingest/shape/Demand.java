package io.lagwise.ingest.shape;

import io.lagwise.analysis.Need;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is to be read from one table.
 *
 * @param variables the table's variable for each need, or nothing where it has none
 * @param source the first of the table's positions in the data set, of which it has one for each of its {@link #series}
 * @param station the station of rows that name none
 * @param counted the stations whose cells are told of in notes; none for all
 */
public record Demand(
        Shape shape, List<String> variables, List<Need> needs, int source, String station, List<String> counted)
        implements Serializable {
    /**
     * The needs that share their stamps: all that the table holds, or those of each variable of a long table. There the
     * last series holds none, and keeps stations from vanishing that have only other variables.
     */
    public List<int[]> series() {
        int[] held = IntStream.range(0, needs.size())
                .filter(need -> !variables.get(need).isEmpty())
                .toArray();
        if (shape.keys().isEmpty()) {
            return List.of(held);
        }
        Stream<int[]> each = Arrays.stream(held)
                .mapToObj(variables::get)
                .distinct()
                .map(name -> Arrays.stream(held)
                        .filter(need -> variables.get(need).equals(name))
                        .toArray());
        return Stream.concat(each, Stream.of(new int[0])).toList();
    }
}
