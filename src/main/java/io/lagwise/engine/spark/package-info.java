/** The engine of RDDs, blocks across a cluster, Parquet, ORC and Hadoop's file systems. */
@NullMarked
package io.lagwise.engine.spark;

import org.jspecify.annotations.NullMarked;
