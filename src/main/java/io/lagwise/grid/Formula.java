package io.lagwise.grid;

import io.lagwise.analysis.ColumnNames;
import io.lagwise.fault.StationException;
import io.lagwise.fault.UsageException;
import io.lagwise.series.Numbers;
import io.lagwise.series.TimeAxis;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.function.Function;

/**
 * The definition of a derived column. The library sees only numbers, operators, the known functions and variables
 * named by position, so no column's name can mean anything else to it.
 *
 * @param arithmetic the formula, with {@code vN} in place of the N-th term
 */
record Formula(String name, String arithmetic, List<Term> terms) implements Serializable {
    private static final int LONGEST = 1000;
    private static final Set<String> FUNCTIONS = Set.of("log", "exp", "sqrt", "abs", "min", "max");
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?(?![\\p{L}\\d_.])");
    private static final Pattern WORD = Pattern.compile("([\\p{L}\\d_.]+)(\\s*\\()?");
    private static final Pattern QUOTED = Pattern.compile("([\"'`])(.+?)\\1");
    private static final Pattern LAG = Pattern.compile("\\s*@\\s*(-?\\d{1,9}(?:(?:\\.\\d+)?[a-z]+)?)");

    /** A column, and how much earlier: a count of steps or a duration. */
    record Term(String column, String lag) implements Serializable {
        private static final int FARTHEST = 100_000;

        boolean counted() {
            return lag.matches("-?\\d+");
        }

        int steps(TimeAxis axis) {
            if (!counted() && !axis.calendar()) {
                throw new StationException("--derive: the times are no dates, so count the steps of " + this);
            }
            double exact =
                    counted() ? Double.parseDouble(lag) : Durations.length("--derive", lag) / Durations.step(axis);
            long steps = Math.round(exact);
            if (Math.abs(steps) > FARTHEST || (steps == 0 && exact != 0)) {
                throw new StationException("--derive: " + this + " must reach from 1 to "
                        + Numbers.counted(FARTHEST, "step") + " of " + axis.describeLag(1));
            }
            return (int) steps;
        }

        @Override
        public String toString() {
            return column + "@" + lag;
        }
    }

    /** Reads {@code NAME=FORMULA}. */
    static Formula parse(String definition, ColumnNames columns) {
        int equals = definition.indexOf('=');
        if (equals < 0 || definition.substring(0, equals).isBlank() || definition.length() > LONGEST) {
            throw new UsageException("--derive: write NAME=FORMULA in at most " + LONGEST + " characters, not '"
                    + definition.substring(0, Math.min(80, definition.length())) + "'");
        }
        String name = definition.substring(0, equals).strip();
        Scanner scanner = new Scanner(definition, equals + 1, columns);
        while (scanner.at < definition.length()) {
            scanner.token();
        }
        Formula formula =
                new Formula(columns.find(name).orElse(name), scanner.arithmetic.toString(), List.copyOf(scanner.terms));
        if (formula.terms.isEmpty()) {
            throw scanner.refusal("it uses no column");
        }
        boolean valid;
        try {
            valid = scanner.calls.isEmpty()
                    && formula.expression().validate(false).isValid();
        } catch (RuntimeException e) {
            valid = false;
        }
        if (!valid) {
            throw scanner.refusal("a bracket, an operator or a value is missing");
        }
        return formula;
    }

    private Expression expression() {
        return new ExpressionBuilder(arithmetic)
                .implicitMultiplication(false)
                .variables(variables())
                .functions(ofTwo("min", Math::min), ofTwo("max", Math::max))
                .build();
    }

    private String[] variables() {
        return IntStream.range(0, terms.size()).mapToObj(term -> "v" + term).toArray(String[]::new);
    }

    private static Function ofTwo(String name, DoubleBinaryOperator operator) {
        return new Function(name, 2) {
            @Override
            public double apply(double... pair) {
                return operator.applyAsDouble(pair[0], pair[1]);
            }
        };
    }

    /**
     * The value at each position: NaN where a term has a gap, and infinite where the result is undefined.
     *
     * @param inputs the column of each term
     * @param lags the steps of each term
     */
    double[] evaluate(double[][] inputs, int[] lags) {
        Expression expression = expression();
        String[] variables = variables();
        double[] values = new double[inputs[0].length];
        for (int i = 0; i < values.length; i++) {
            boolean present = true;
            for (int term = 0; term < inputs.length && present; term++) {
                int from = i - lags[term];
                present = from >= 0 && from < values.length && Double.isFinite(inputs[term][from]);
                expression.setVariable(variables[term], present ? inputs[term][from] : 0);
            }
            values[i] = present ? value(expression) : Double.NaN;
        }
        return values;
    }

    private static double value(Expression expression) {
        try {
            double value = expression.evaluate();
            return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
        } catch (ArithmeticException divisionByZero) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Finds the columns in a formula. */
    private static final class Scanner {
        private final String text;
        private final ColumnNames columns;
        private final StringBuilder arithmetic = new StringBuilder();
        private final List<Term> terms = new ArrayList<>();

        /** For each open bracket, the commas that are still due in it. */
        private final ArrayDeque<Integer> calls = new ArrayDeque<>();

        private int at;

        Scanner(String text, int start, ColumnNames columns) {
            this.text = text;
            this.at = start;
            this.columns = columns;
        }

        UsageException refusal(String cause) {
            return new UsageException("--derive '" + text + "': " + cause);
        }

        private Matcher here(Pattern pattern) {
            return pattern.matcher(text).region(at, text.length());
        }

        void token() {
            Matcher quoted = here(QUOTED);
            Matcher number = here(NUMBER);
            Matcher word = here(WORD);
            String column = longestColumn();
            boolean call = word.lookingAt() && word.group(2) != null;
            if (quoted.lookingAt()) {
                term(columns.require("--derive", quoted.group(2)), quoted.end());
            } else if (number.lookingAt() && at + column.length() <= number.end()) {
                if (at + column.length() == number.end()) {
                    throw refusal(column + " is both a number and a column: write \"" + column
                            + "\" for the column, or " + column + "e0 for the number");
                }
                arithmetic.append(number.group()).append(' ');
                at = number.end();
            } else if (!column.isEmpty() && !(call && at + column.length() < word.end())) {
                term(column, at + column.length());
            } else if (call) {
                open(word.group(1).toLowerCase(Locale.ROOT), word.end());
            } else if (word.lookingAt()) {
                term(columns.require("--derive", word.group(1)), word.end());
            } else {
                symbol(text.charAt(at++));
            }
        }

        /** A name may hold blanks, brackets and signs, as {@code prcp(mm/day)} does. */
        private String longestColumn() {
            return columns.names().stream()
                    .filter(name -> text.regionMatches(true, at, name, 0, name.length())
                            && !WORD.matcher(text)
                                    .region(at + name.length(), text.length())
                                    .lookingAt())
                    .max(Comparator.comparingInt(String::length).thenComparing(name -> text.startsWith(name, at)))
                    .orElse("");
        }

        private void open(String function, int end) {
            if (!FUNCTIONS.contains(function)) {
                throw refusal("there is no function '" + function + "'. There are log, exp, sqrt, abs, min and max");
            }
            calls.push(function.startsWith("m") ? 1 : 0);
            arithmetic.append(function).append('(');
            at = end;
        }

        private void symbol(char symbol) {
            if (symbol == '(') {
                calls.push(0);
            } else if (symbol == ',' || symbol == ')') {
                if (calls.isEmpty() || calls.pop() != (symbol == ',' ? 1 : 0)) {
                    throw refusal("a bracket or a comma is out of place. min and max take two values, the other"
                            + " functions one, and the decimal mark is a point");
                }
                if (symbol == ',') {
                    calls.push(0);
                }
            } else if ("+-*/^ \t".indexOf(symbol) < 0) {
                throw refusal("'" + symbol + "' means nothing here. There are + - * / ^ and COL@K, and a column's name"
                        + " may stand in quotes");
            }
            arithmetic.append(symbol);
        }

        private void term(String column, int end) {
            at = end;
            Matcher lag = here(LAG);
            Term term = new Term(column, lag.lookingAt() ? lag.group(1) : "0");
            at = lag.lookingAt() ? lag.end() : at;
            if (!term.counted()) {
                Durations.length("--derive", term.lag());
            }
            arithmetic.append('v').append(terms.size()).append(' ');
            terms.add(term);
        }
    }
}
