/** The engine of threads and local files. It loads no class of Spark or Hadoop. */
@NullMarked
package io.lagwise.engine.local;

import org.jspecify.annotations.NullMarked;
