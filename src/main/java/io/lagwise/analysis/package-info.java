/** What a method tells the runner: the columns it needs, the tables it gives, and a station's rows. */
@NullMarked
package io.lagwise.analysis;

import org.jspecify.annotations.NullMarked;
