package io.lagwise.option;

import java.util.List;

/** Options that stand together in the help, under a title. */
public record OptionGroup(String title, List<Option<?>> options) {}
