/** From rows in any order to a station's regular time grid. Plain Java, shared by both ways of running. */
@NullMarked
package io.lagwise.grid;

import org.jspecify.annotations.NullMarked;
