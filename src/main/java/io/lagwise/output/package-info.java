/** Writes tables and the manifest through Hadoop's file API. */
@NullMarked
package io.lagwise.output;

import org.jspecify.annotations.NullMarked;
