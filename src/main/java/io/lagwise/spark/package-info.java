/** The DataFrame API, and the runner that takes any analysis through every station. */
@NullMarked
package io.lagwise.spark;

import org.jspecify.annotations.NullMarked;
