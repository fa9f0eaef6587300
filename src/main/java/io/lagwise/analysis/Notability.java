package io.lagwise.analysis;

import java.util.List;
import java.util.function.Predicate;

/**
 * How a method's stations are ranked in the report, which plots the most notable. Failures and warnings need no rule.
 *
 * @param fits columns of the stations table in which a low value is a poor fit
 * @param rank the column in which the method orders its stations itself, from 1 on; empty for none
 */
public record Notability(List<Rule> rules, List<String> fits, String rank) {
    /** No station stands out by its figures. */
    public static final Notability NONE = new Notability(List.of(), List.of());

    public Notability(List<Rule> rules, List<String> fits) {
        this(rules, fits, "");
    }

    /** The poorest fits, by these columns, stand out. */
    public static Notability ofFits(String... columns) {
        return new Notability(List.of(), List.of(columns));
    }

    /**
     * When a row earns a mark.
     *
     * @param strength the column whose size ranks the rows that have the mark; empty for none
     * @param urgent whether all those rows are plotted before any other
     */
    public record Rule(Mark mark, Predicate<Figures> earned, String strength, boolean urgent) {
        public Rule(Mark mark, Predicate<Figures> earned, String strength) {
            this(mark, earned, strength, false);
        }
    }

    /** A row of the stations table. */
    public interface Figures {
        /** NaN for an empty cell, and 0 or 1 for a flag. */
        double number(String column);

        /** Empty for an empty cell. */
        String text(String column);
    }
}
