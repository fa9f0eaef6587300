/** The smallest ARX model of a station and its delays, by parameter reduction (Perrott and Cohen 1996). */
@NullMarked
package io.lagwise.arx;

import org.jspecify.annotations.NullMarked;
