package io.lagwise.spark;

import io.lagwise.analysis.Analysis;
import io.lagwise.grid.GridOptions;
import io.lagwise.grid.Origin;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All that a task needs to take a station through one analysis. */
record Plan(
        Analysis analysis,
        Origin origin,
        GridOptions grid,
        int blockRows,
        HashMap<String, Map<String, List<String>>> labels)
        implements Serializable {}
