/** Files by URI, whether java.nio or Hadoop is behind them. */
@NullMarked
package io.lagwise.storage;

import org.jspecify.annotations.NullMarked;
