package io.lagwise.run;

import java.util.List;
import java.util.Optional;

/**
 * How a run ended.
 *
 * @param lines what to tell the user
 * @param next a command that the user could run next
 * @param succeeded whether the work was done
 * @param published whether the results replaced the earlier ones
 * @param alert whether they hold something of which the user asked to be alerted
 */
public record Outcome(List<String> lines, Optional<String> next, boolean succeeded, boolean published, boolean alert) {}
