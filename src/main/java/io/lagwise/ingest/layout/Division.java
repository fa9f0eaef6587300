package io.lagwise.ingest.layout;

import io.lagwise.analysis.Shell;
import io.lagwise.fault.UsageException;
import io.lagwise.ingest.text.Shown;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The finding that a table's rows are of several series, which would be mixed.
 *
 * @param remedy the options that keep them apart
 * @param leftOut the columns of numbers that those options do not read
 */
public record Division(String file, List<String> columns, List<String> remedy, List<String> leftOut)
        implements Serializable {
    /** What is so, and what to do. */
    public String advice() {
        return "the rows are of several series, which "
                + columns.stream().map(name -> "'" + name + "'").collect(Collectors.joining(" and "))
                + (columns.size() > 1 ? " tell" : " tells") + " apart. To read each, add " + Shell.line(remedy)
                + (leftOut.isEmpty() ? "" : "; that leaves out " + Shown.some(leftOut));
    }

    public UsageException refusal() {
        return new UsageException(file + ": " + advice() + ". If they are one series, give --variable none", remedy);
    }
}
