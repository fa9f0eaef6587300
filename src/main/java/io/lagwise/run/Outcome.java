package io.lagwise.run;

import java.util.List;
import java.util.Optional;

/**
 * How a run ended.
 *
 * @param lines what to tell the user
 * @param next a command that the user could run next
 * @param succeeded whether the exit code is 0
 * @param published whether the results replaced the earlier ones
 */
public record Outcome(List<String> lines, Optional<String> next, boolean succeeded, boolean published) {}
